import { Tokenizer } from "@huggingface/tokenizers";
import fc from "fast-check";
import { expect, it } from "vitest";
import { openTokenizer } from "./unigram.js";

const textOf = (characters, maxLength) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength: 1, maxLength });

it("splits as the library does with its own trie", () =>
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.tuple(textOf("abc😀", 4), fc.integer({ min: -30, max: -1 })), {
        selector: ([piece]) => piece,
        maxLength: 40,
        size: "max",
      }),
      textOf("abcd😀", 15),
      (pieces, text) => {
        const vocab = [["<s>", 0], ["<unk>", 0], ...pieces];
        const definition = {
          ...{ normalizer: null, pre_tokenizer: null, post_processor: null, decoder: null },
          added_tokens: [{ id: vocab.length, content: "cd", special: true }],
          model: { type: "Unigram", unk_id: 1, vocab },
        };
        expect(openTokenizer(definition).encode(text).ids).toEqual(
          new Tokenizer(definition, {}).encode(text).ids,
        );
      },
    ),
    { numRuns: 300 },
  ));
