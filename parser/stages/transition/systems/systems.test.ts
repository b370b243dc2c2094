import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readTreebank } from "../../../../data/files/treebank.js";
import { Random } from "../../../../data/random/random.js";
import { lift } from "../../../../data/transform/pseudo-projective.js";
import { headsOf } from "../../../../data/tree/heads.js";
import { allTrees, isTree } from "../../../../testing/all-trees.js";
import { anyTree } from "../../../../testing/random-trees.js";
import { hasRealData, realData, realTreebanks } from "../../../../testing/real-data.js";
import { Configuration } from "../configuration.js";
import { dependentOf, firstMove, headOf, includes, legalMoves } from "../system.js";
import { SYSTEMS } from "./systems.js";

function apply(system, state, index) {
  const move = system.moves[index];
  if (!move.isLegal(state)) throw new Error(`${move.name} is not legal`);
  if (move.arc) state.tree.attach(headOf(system, move, state), dependentOf(system, move, state));
  move.apply(state);
  if (state.isFinal) state.tree.attach(0, state.at(-1));
}

function run(system, length, choose) {
  const state = new Configuration();
  const moves = [];
  for (state.reset(length); !state.isFinal; ) {
    const move = choose(state);
    moves.push(system.moves[move].name);
    apply(system, state, move);
  }
  return { moves, heads: Int32Array.from({ length: length + 1 }, (_, node) => state.tree.head(node)) };
}

function follow(system, gold) {
  const oracle = system.oracle(gold);
  return run(system, gold.length - 1, (state) => firstMove(oracle(state)));
}

function anyOf(moves, random) {
  const choices = [0, 1, 2, 3].filter((move) => includes(moves, move));
  return choices[Math.floor(random.fraction() * choices.length)];
}

const reachable = (system, heads) => (system.isProjective ? lift(heads) : heads);

describe.each(Object.entries(SYSTEMS))("%s", (_, system) => {
  it("rebuilds every tree of up to five words", () => {
    for (const heads of [1, 2, 3, 4, 5].flatMap((words) => [...allTrees(words)])) {
      const gold = reachable(system, heads);
      expect(follow(system, gold).heads).toEqual(gold);
    }
  });

  it("rebuilds random trees, whichever of the oracle's moves it takes", () => {
    fc.assert(
      fc.property(anyTree(30), fc.nat(), (heads, seed) => {
        const gold = reachable(system, heads);
        const [oracle, random] = [system.oracle(gold), new Random(seed)];
        expect(run(system, gold.length - 1, (state) => anyOf(oracle(state), random)).heads).toEqual(gold);
      }),
    );
  });

  it("ends in a tree with one root after any legal moves", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 15 }), fc.nat(), (length, seed) => {
        const random = new Random(seed);
        return isTree(run(system, length, (state) => anyOf(legalMoves(system, state), random)).heads);
      }),
      { numRuns: 500 },
    );
  });
});

describe("SWAP", () => {
  // "A hearing is scheduled on the issue today ." from Nivre (2009), whose root is on the stack and ours is not.
  const hearing = Int32Array.of(-1, 2, 3, 0, 3, 2, 7, 5, 4, 3);
  const initials = (system) =>
    follow(system, hearing)
      .moves.map((name) => name.slice(0, 2))
      .join(" ");

  it("follows the paper's sequence under the eager oracle", () => {
    expect(initials(SYSTEMS["stack-eager"])).toBe(
      "SH SH LE SH SH SH SW SW SH SH SH SW SW SH SH SH SW SW LE RI RI SH LE SH SH RI RI SH RI",
    );
  });

  it("takes two swaps in place of six under the lazy one", () => {
    expect(initials(SYSTEMS["stack-lazy"]).match(/SW/g)).toHaveLength(2);
  });
});

describe("the dynamic oracle of arc-eager", () => {
  const system = SYSTEMS["arc-eager"];

  it("recovers from a mistake at the cost of that arc alone", () => {
    // "He wrote her a letter ." from Goldberg and Nivre (2012), with "her" shifted where it should be attached.
    const gold = Int32Array.of(-1, 2, 0, 2, 5, 2, 2);
    const oracle = system.oracle(gold);
    const { heads } = run(system, 6, (state) => (state.at(0) === 3 ? 0 : firstMove(oracle(state))));
    expect([...heads.keys()].filter((word) => heads[word] !== gold[word])).toEqual([3]);
  });

  it("has a legal move in every state", () => {
    fc.assert(
      fc.property(anyTree(), fc.nat(), (heads, seed) => {
        const [oracle, random] = [system.oracle(lift(heads)), new Random(seed)];
        run(system, heads.length - 1, (state) => {
          expect(oracle(state) & legalMoves(system, state)).toBeGreaterThan(0);
          return anyOf(legalMoves(system, state), random);
        });
      }),
    );
  });
});

describe.skipIf(!hasRealData)("on real treebanks", () => {
  it("every oracle rebuilds every tree", async () => {
    let trees = 0;
    for await (const sentence of readTreebank(realTreebanks().map(realData))) {
      const heads = headsOf(sentence);
      if (!isTree(heads)) continue;
      trees++;
      for (const [name, system] of Object.entries(SYSTEMS)) {
        const gold = reachable(system, heads);
        if (follow(system, gold).heads.join() !== gold.join())
          expect.fail(`${name}: ${JSON.stringify(sentence.place)}`);
      }
    }
    expect(trees).toBeGreaterThan(10_000);
  });
});
