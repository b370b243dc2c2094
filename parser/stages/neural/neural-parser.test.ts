import fc from "fast-check";
import { expect, it } from "vitest";
import { createSentence } from "../../../data/conll/sentence.js";
import { probability } from "../../../models/calibration/calibration.js";
import { allTrees } from "../../../testing/all-trees.js";
import { decode } from "../../shared/decoding/decode.js";
import { confidenceFeatures, TYPICAL_CONFIDENCE } from "../../shared/parsing/confidence.js";
import { NeuralParser } from "./neural-parser.js";

const SIZE = 5;
const LABELS = { names: ["root", "obj", "obl"], root: [0], inner: [1, 2] };
const { words } = createSentence(Array.from({ length: SIZE - 1 }, () => ({ form: "a" })));

const matrix = (columns) =>
  fc
    .array(fc.integer({ min: -20, max: 20 }), { minLength: SIZE * columns, maxLength: SIZE * columns })
    .map((values) => ({ rows: SIZE, columns, values: Float32Array.from(values, (value) => value / 10) }));

/** The probability of an arc with its best label, by the definition. */
function chanceOf({ arc_scores, label_queries, label_keys }, word, head) {
  const sum = (values) => values.reduce((a, b) => a + b);
  const heads = Array.from({ length: SIZE }, (_, h) =>
    h === word ? 0 : Math.exp(arc_scores.values[word * SIZE + h]),
  );
  const labels = (head === 0 ? LABELS.root : LABELS.inner).map((label) =>
    Math.exp(label_queries.values[3 * word + label] * label_keys.values[head]),
  );
  return (heads[head] / sum(heads)) * (Math.max(...labels) / sum(labels));
}

it("a minimum-risk parser finds the tree with the best expected LAS, and is as confident as that", () => {
  const outputs = fc.record({ arc_scores: matrix(SIZE), label_queries: matrix(3), label_keys: matrix(1) });
  fc.assert(
    fc.property(outputs, (output) => {
      const parser = new NeuralParser(
        { decoder: "chu-liu-edmonds", minimumRisk: true },
        LABELS,
        () => output,
      );
      const expected = (heads) => words.reduce((sum, { id }) => sum + chanceOf(output, id, heads[id]), 0);
      const tree = decode(parser, words);
      expect(expected(tree.heads)).toBeCloseTo(Math.max(...allTrees(SIZE - 1).map(expected)), 4);
      expect(
        confidenceFeatures(parser, words, tree).map((features) =>
          probability(TYPICAL_CONFIDENCE.minimumRisk, features),
        ),
      ).toEqual(words.map(({ id }) => expect.closeTo(chanceOf(output, id, tree.heads[id]), 3)));
    }),
  );
});
