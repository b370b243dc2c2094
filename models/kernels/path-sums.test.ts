import fc from "fast-check";
import { expect, it } from "vitest";
import { plainPathSums, simdPathSums } from "./path-sums.js";

const LABELS = 6;
const anyTrie = fc.array(fc.tuple(fc.nat(), fc.nat(LABELS - 1)), { maxLength: 80 }).map((nodes) => ({
  parents: [0, ...nodes.map(([parent], i) => parent % (i + 1))],
  labels: [0, ...nodes.map(([, label]) => label)],
}));
const anyScores = fc.float32Array({ minLength: LABELS, maxLength: LABELS, min: -99, max: 99, noNaN: true });

it.each([plainPathSums, simdPathSums])("%o sums the path to each node, a range at a time", (create) => {
  fc.assert(
    fc.property(anyTrie, anyScores, fc.nat(), (trie, scores, cut) => {
      const { parents, labels } = trie;
      const sumTo = (node) => (node === 0 ? 0 : Math.fround(sumTo(parents[node]) + scores[labels[node]]));
      const expected = parents.map((_, node) => sumTo(node));
      const middle = 1 + (cut % parents.length);
      const paths = create(trie, LABELS);
      paths.scores.set(scores);
      expect(paths.run(1, middle)).toBe(Math.max(...expected.slice(1, middle)));
      expect(paths.run(middle, parents.length)).toBe(Math.max(...expected.slice(middle)));
      expect([...paths.sums]).toEqual(expected);
    }),
  );
});
