import fc from "fast-check";
import { expect, it } from "vitest";
import { anyTree } from "../../testing/random-trees.js";
import { createSentence } from "../conll/sentence.js";
import { layOut } from "./tree-layout.js";

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

it("any tree fits the width, with each word and label once, and none on top of another", () => {
  fc.assert(
    fc.property(
      anyTree(),
      fc.integer({ min: 320, max: 900 }),
      fc.constantFrom("word", "מילה"),
      (heads, maxWidth, form) => {
        const words = Array.from(heads.slice(1), (head, i) => ({
          form: form.repeat(1 + (i % 2)),
          head,
          deprel: "nmod",
          misc: "Gloss=a",
        }));
        const layout = layOut({ sentence: createSentence(words) }, { maxWidth });
        const labelled = layout.arcs.filter(({ label }) => label);
        const ids = words.map((_, i) => i + 1);
        expect([layout.words.map(({ word }) => word.id), labelled.map(({ dependent }) => dependent)]).toEqual(
          [ids, ids],
        );
        const boxes = [...layout.words, ...labelled.map(({ label }) => label)].map(({ box }) => box);
        const isOutside = ({ x, y, width, height }) =>
          x < 0 || y < 0 || x + width > layout.width || y + height > layout.height;
        expect([layout.width <= maxWidth, boxes.filter(isOutside)]).toEqual([true, []]);
        expect(boxes.filter((a, i) => boxes.slice(0, i).some((b) => overlap(a, b)))).toEqual([]);
      },
    ),
  );
});
