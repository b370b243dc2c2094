import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseConll } from "../../data/conll/reader.js";
import { createSentence, type Sentences } from "../../data/conll/sentence.js";
import { alignPassages } from "./aligned-passages.js";
import { Passage } from "./passage.js";
import { alignWords } from "./word-alignment.js";

/** Sentences end at "|", and `du=de+le` is a multiword token. */
function read(text: string, file = "input") {
  const row = (id: number | string, form: string) => `${id}\t${form}${"\t_".repeat(8)}\n`;
  const sentences = text.split("|").map((sentence) => {
    let id = 0;
    return sentence
      .trim()
      .split(" ")
      .flatMap((token) => {
        const [form, ...words] = token.split(/[=+]/);
        if (words.length === 0) return row(++id, form);
        return [row(`${id + 1}-${id + words.length}`, form), ...words.map((word) => row(++id, word))];
      });
  });
  return parseConll(sentences.map((rows) => rows.join("")).join("\n"), { file });
}

/** For each gold word, the number of its partner among all system words, or -1. */
async function partners(gold: Sentences, system: Sentences) {
  const passages = [];
  for await (const pair of alignPassages(gold, system)) passages.push(pair);
  const systemNodes = passages.flatMap((pair) => pair.system.nodes);
  return passages.flatMap((pair) =>
    pair.gold.nodes.map(({ partner }) => (partner ? systemNodes.indexOf(partner) : -1)),
  );
}

it.each([
  ["a b c", "a | b c", [0, 1, 2]],
  ["a b c", "ab c", [-1, -1, 1]],
  ["du=de+le pain", "du pain", [-1, -1, 1]],
  ["Du=De+le pain", "Du=de+la pain", [0, -1, 2]],
  ["don't=do+n't go", "do n't go", [0, 1, 2]],
  ["ab=a+b cd=c+d", "a bc=b+c d", [0, 1, 2, 3]],
  ["New\u00a0York", "NewYork", [0]],
  ["é", "e \u0301", [-1]],
  // As in UD's scorer, a leftover word is drawn into the next sentence's multiword token.
  ["xa | au=a+le", "x a | au", [-1, 1, -1]],
])("aligns %s with %s", async (gold, system, expected) => {
  expect(await partners(read(gold), read(system))).toEqual(expected);
});

it("aligns passage by passage as it would align whole files", async () => {
  const boundary = fc.constantFrom("", " ", " ", " | ", "=a+aa ", "=a+a | ");
  const tokenization = fc
    .array(boundary, { minLength: 12, maxLength: 12 })
    .map((boundaries) => read(`a${boundaries.join("a")}a`));
  await fc.assert(
    fc.asyncProperty(tokenization, tokenization, async (gold, system) => {
      const [goldNodes, systemNodes] = [gold, system].map((sentences) => {
        const whole = new Passage();
        for (const sentence of sentences) whole.add(sentence);
        return whole.nodes;
      });
      alignWords(goldNodes, systemNodes);
      const expected = goldNodes.map(({ partner }) => (partner ? systemNodes.indexOf(partner) : -1));
      expect(await partners(gold, system)).toEqual(expected);
    }),
    { numRuns: 500 },
  );
});

it("reads no further than it must, and closes its sources", async () => {
  const log: string[] = [];
  function* endless() {
    try {
      for (;;) {
        log.push("read");
        yield createSentence([{ form: "a" }]);
      }
    } finally {
      log.push("closed");
    }
  }
  for await (const _ of alignPassages(endless(), endless())) break;
  expect(log).toEqual(["read", "read", "closed", "closed"]);
});

describe("where the texts differ", () => {
  it("shows the line and context in both files", async () => {
    await expect(
      partners(read("Oui | il a du=de+le pain", "g"), read("Oui il a des pains", "s")),
    ).rejects.toThrow("  gold    g:5: Oui il a >>du<< pain\n  system  s:4: Oui il a >>des<< pains\n");
  });

  it("says which file ends early", async () => {
    await expect(partners(read("a | b", "g"), read("a"))).rejects.toThrow(
      "  gold    g:3: >>b<<\n  system  has no more text\n",
    );
    await expect(partners([], read("a", "s"))).rejects.toThrow(
      "  gold    has no more text\n  system  s:1: >>a<<\n",
    );
  });
});
