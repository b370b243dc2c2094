import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chuLiuEdmonds } from "../../../data/tree/chu-liu-edmonds.js";
import { train } from "../../../index.js";
import { allTrees, isTree } from "../../../testing/all-trees.js";
import { examples, SMALL_NETWORK } from "../../../testing/examples.js";
import { constrained } from "./arc-scores.js";
import { decode } from "./decode.js";
import { LabelChooser } from "./labels.js";

const NAMES = ["root", "nsubj", "obj", "dep"];
const labels = new LabelChooser({ names: NAMES, root: [0], inner: [1, 2, 3] });

/** A parser with fixed label scores, which prefers nsubj to obj to dep. */
const parserOf = (search) => ({
  labels,
  labelOf: (id) => NAMES[id],
  read: (_, constraints) => ({
    search: () => ({ heads: search(constraints) }),
    scoreTree({ heads }, choose) {
      for (let word = 1; word < heads.length; word++) choose(word, heads[word], Float32Array.of(9, 3, 2, 1));
    },
  }),
});
const stubborn = (heads) => parserOf(() => Int32Array.of(-1, ...heads));

const hasOnePerHead = (word, label, tree) =>
  label === "dep" || !tree.labels.some((other, i) => other === label && tree.heads[i] === tree.heads[word]);

it("finds the tree that brute force finds among those that the constraints allow", () => {
  const [size, trees] = [5, allTrees(4)];
  const matrix = (cell) => fc.array(cell, { minLength: size * size, maxLength: size * size });
  const scores = matrix(fc.integer({ min: -50, max: 50 }));
  fc.assert(
    fc.property(
      scores,
      matrix(fc.boolean()),
      fc.constantFrom(...trees),
      fc.nat(4),
      (cells, bans, one, given) => {
        // The rule always allows the arcs of one tree, so there is an answer.
        const allowsArc = (word, head) => one[word] === head || !bans[word * size + head];
        const heads = one.map((head, word) => (word === given ? head : -1));
        const obeys = (tree) =>
          tree.every(
            (head, word) => word === 0 || (word === given ? head === one[word] : allowsArc(word, head)),
          );
        const total = (tree) =>
          tree.reduce((sum, head, word) => sum + (word && cells[word * size + head]), 0);
        const values = Float64Array.from(cells, (cell, i) => (i % (size + 1) === 0 ? -Infinity : cell));
        const exact = parserOf((constraints) => chuLiuEdmonds(constrained({ size, values }, constraints)));
        const found = decode(exact, [], { heads, allowsArc }).heads;
        expect(obeys(found)).toBe(true);
        expect(total(found)).toBe(Math.max(...trees.filter(obeys).map(total)));
        expect(obeys(decode(stubborn([2, 3, 4, 0]), [], { heads, allowsArc }).heads)).toBe(true);
      },
    ),
    { seed: 1 },
  );
});

it("keeps the predicted arcs that agree with a given arc, where the search ignored it", () => {
  const heads = Int32Array.of(-1, -1, 3, -1, -1, -1);
  expect([...decode(stubborn([5, 5, 5, 1, 0]), [], { heads }).heads]).toEqual([-1, 5, 3, 5, 1, 0]);
});

it("gives a word its best allowed label, and lets a given label win over the rule", () => {
  const parser = stubborn([2, 0, 2, 2]);
  const labelsWith = (constraints) => decode(parser, [], constraints).labels.slice(1).join(" ");
  expect(labelsWith(undefined)).toBe("nsubj root nsubj nsubj");
  expect(labelsWith({ allowsLabel: hasOnePerHead })).toBe("nsubj root obj dep");
  const given = { heads: Int32Array.of(-1, -1, -1, 2, 2), labels: ["_", "obj", "_", "nsubj", "nsubj"] };
  expect(labelsWith({ ...given, allowsLabel: hasOnePerHead })).toBe("obj root nsubj nsubj");
  expect(labelsWith({ allowsLabel: () => false })).toBe("nsubj root nsubj nsubj");
});

describe.each([
  ["greedy", {}],
  ["projective beam", { system: "arc-eager", beam: 2 }],
  ["second-order", { order: 2 }],
  ["voting", { preset: "accurate" }],
  ["function-head", { functionHead: true }],
  ["neural", { ...SMALL_NETWORK, epochs: 3 }],
])("a trained %s parser", (_, options) => {
  it("obeys rules about arcs and labels that its own trees break", async () => {
    const model = await train(examples("train"), { epochs: 2, ...options });
    const { parser, network, reading } = model.pipeline.steps.at(-1).annotator;
    function decoded(words, constraints?) {
      if (network) reading.output = network.read({ words });
      return decode(parser, words, constraints);
    }
    const allowsArc = (word, head) => head !== word + 1;
    const allowsLabel = (_, label) => label !== "punct";
    const breaksRule = ({ heads, labels }) => [
      heads.some((head, word) => word > 0 && !allowsArc(word, head)),
      labels.includes("punct"),
    ];
    const sentences = examples("dev").map(({ words }) => words);
    expect(sentences.map((words) => breaksRule(decoded(words)))).toContainEqual([true, true]);
    for (const words of sentences) {
      const tree = decoded(words, { allowsArc, allowsLabel });
      expect([isTree(tree.heads), ...breaksRule(tree)]).toEqual([true, false, false]);
      expect(decoded(words, { allowsLabel }).labels).not.toContain("punct");
    }
  });
});
