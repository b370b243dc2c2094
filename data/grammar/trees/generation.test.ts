import { describe, expect, it } from "vitest";
import { generate } from "./generation.js";
import { estimateProbabilities, parseProbabilities } from "./probabilities.js";
import { formatTree } from "./tree.js";

const functions = Object.entries({ a: [], b: [], One: ["T"], Two: ["T", "T"] }).map(([name, args]) => ({
  name,
  args,
  category: "T",
}));
const abstract = {
  name: "Toy",
  start: "T",
  functions: new Map(functions.map((fun) => [fun.name, fun])),
  categories: new Map([["T", functions]]),
};
const probabilities = (text) => parseProbabilities(text, abstract, "toy.probs");
const draw = (text, options) => [...generate(abstract, probabilities(text), options, (tree) => tree)];
const depthOf = ({ args }) => 1 + Math.max(0, ...args.map(depthOf));

function allTrees(depth, model) {
  if (depth === 0) return [];
  const below = allTrees(depth - 1, model);
  return functions.flatMap(({ name, args }) =>
    args.reduce(
      (partials) =>
        partials.flatMap((tree) =>
          below.map((arg) => ({ name, args: [...tree.args, arg], p: tree.p * arg.p })),
        ),
      [{ name, args: [], p: model.get(name) }],
    ),
  );
}

describe("generation", () => {
  it.each([
    [1, 3],
    [2, 3],
    [3, 3],
    [1, 1],
  ])("at depths %i to %i gives each tree its conditional probability", (minDepth, maxDepth) => {
    const [text, n] = ["a 0.3\nb 0.1\nOne 0.2\nTwo 0.4", 40_000];
    const expected = allTrees(maxDepth, probabilities(text)).filter((tree) => depthOf(tree) >= minDepth);
    const total = expected.reduce((sum, { p }) => sum + p, 0);
    const counts = new Map(expected.map((tree) => [formatTree(tree), 0]));
    for (const tree of draw(text, { n, minDepth, maxDepth }))
      counts.set(formatTree(tree), counts.get(formatTree(tree)) + 1);
    expect(counts.size).toBe(expected.length);
    for (const tree of expected) {
      const mean = (n * tree.p) / total;
      expect(Math.abs(counts.get(formatTree(tree)) - mean)).toBeLessThan(5 * Math.sqrt(mean) + 1);
    }
  });

  it("ends on a grammar that would nearly always recurse for ever, and finds the deep trees of one that hardly recurses", () => {
    expect(draw("a 0.001\nTwo 0.999", { n: 100, maxDepth: 200 })).toHaveLength(100);
    expect(draw("a 0.99\nOne 0.01", { n: 3, minDepth: 50, maxDepth: 50 }).map(depthOf)).toEqual([50, 50, 50]);
    expect(() => draw("Two 1", {})).toThrow("no tree of the category T");
  });

  it("repeats by seed, and a shorter run is the start of a longer one", () => {
    expect(draw("a 0.5", { n: 20, seed: 4 }).slice(0, 10)).toEqual(draw("a 0.5", { n: 10, seed: 4 }));
    expect(draw("a 0.5", { n: 10, seed: 5 })).not.toEqual(draw("a 0.5", { n: 10, seed: 4 }));
  });

  it("without duplicates gives every tree once, and says when there are no more", () => {
    expect(new Set(draw("a 0.5", { n: 8, maxDepth: 2, unique: true }).map(formatTree)).size).toBe(8);
    expect(() => draw("a 0.5", { n: 9, maxDepth: 2, unique: true })).toThrow("only 8 distinct trees");
  });
});

describe("probabilities", () => {
  it("that are left out share the rest, and weights are scaled", () => {
    expect([...probabilities("a 0.5 -- a comment\r\n'b' 2.5e-1\nother 1\n").values()]).toEqual([
      0.5, 0.25, 0.125, 0.125,
    ]);
    expect([...probabilities("a 3\nb 1").values()]).toEqual([0.75, 0.25, 0, 0]);
  });

  it.each([
    ["a 0.5\nb", "toy.probs:2: expected a function and its probability"],
    ["a -1", "toy.probs:1"],
    ["x 1", "no function of Toy"],
  ])("are not %j", (text, message) => expect(() => probabilities(text)).toThrow(message));

  it("are estimated as relative frequencies", async () => {
    const leaf = { name: "a", args: [] };
    const trees = [{ name: "Two", args: [leaf, leaf] }, leaf];
    expect([...(await estimateProbabilities(abstract, trees, 0)).values()]).toEqual([0.75, 0, 0, 0.25]);
    expect([...(await estimateProbabilities(abstract, trees, 1)).values()]).toEqual([
      0.5, 0.125, 0.125, 0.25,
    ]);
  });
});
