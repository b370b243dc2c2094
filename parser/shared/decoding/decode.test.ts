import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { AnnotatedTree } from "../../../data/conll/guidelines/annotated-tree.js";
import { findViolations } from "../../../data/conll/guidelines/guidelines.js";
import { RuleSet } from "../../../data/conll/guidelines/rule-set.js";
import { chuLiuEdmonds } from "../../../data/tree/chu-liu-edmonds.js";
import { allTrees, isTree } from "../../../testing/all-trees.js";
import { anyTree } from "../../../testing/random-trees.js";
import { PARSER_RULES } from "../guidelines/rules.js";
import { costsFromArcs } from "./alternatives.js";
import { constrained } from "./arc-scores.js";
import { decode } from "./decode.js";
import { LabelChooser } from "./labels.js";

const NAMES = "root nsubj obj nmod case det conj punct obl aux fixed goeswith".split(" ");
const TAGS = ["NOUN", "DET", "PUNCT"];
const rules = new RuleSet(PARSER_RULES);

/** A parser whose arcs and labels are scored one by one. It chooses among the first `count` labels. */
function parserOf(size, arcScore, labelScore, count = NAMES.length) {
  const values = Float64Array.from({ length: size * size }, (_, i) =>
    i % (size + 1) === 0 ? -Infinity : arcScore(Math.floor(i / size), i % size),
  );
  const scoresOf = (word, head) => Float32Array.from(NAMES, (_, label) => labelScore(word, head, label));
  return {
    labels: new LabelChooser({ names: NAMES, root: [0], inner: [...NAMES.keys()].slice(1, count) }),
    labelOf: (id) => NAMES[id],
    read: (_, constraints?) => ({
      search: () => ({ heads: chuLiuEdmonds(constrained({ size, values }, constraints)) }),
      scoreTree({ heads }, choose) {
        for (let word = 1; word < size; word++) choose(word, heads[word], scoresOf(word, heads[word]));
      },
      alternatives:
        ({ heads }) =>
        (word) => ({
          margin: 0,
          headCosts: () => costsFromArcs({ size, values }, heads, word),
          labelScores: (head) => scoresOf(word, head),
        }),
    }),
  };
}

const wordsWith = (tags) => tags.map((upos) => ({ form: "1", lemma: "_", upos, feats: "_" }));
const faultsOf = (words, tree) =>
  findViolations(new AnnotatedTree(words, tree), PARSER_RULES).map(({ rule }) => rule.name);

/** Decodes words whose best tag is the first of `tags`, and returns the tree with the words as they are then. */
function decoded(parser, tags, tagCost?, given?) {
  const words = wordsWith(tags);
  const choices = (i) =>
    TAGS.map((upos) => ({
      cells: () => ({ upos }),
      cost: tagCost(i, upos),
      write: () => Object.assign(words[i], { upos }),
    }));
  const { newTags = [], ...tree } = decode(parser, [], given, { rules, words, tags: tagCost && choices });
  for (const tag of newTags) tag.write();
  return { words, ...tree };
}

/** A table of scores from 0 to 4, by any numbers. */
const anyScores = fc.integer().map((seed) => (...keys) => {
  const hash = keys.reduce((sum, key) => Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d) + key, seed);
  return (Math.imul(hash ^ (hash >>> 13), 0x297a2d39) >>> 0) / 2 ** 30;
});

describe("given arcs", () => {
  it("leave the tree that brute force finds among those that have them", () => {
    const trees = allTrees(4);
    fc.assert(
      fc.property(anyScores, fc.constantFrom(...trees), fc.nat(4), (score, one, given) => {
        const heads = one.map((head, word) => (word === given ? head : -1));
        const total = (tree) => tree.reduce((sum, head, word) => sum + (word && score(word, head)), 0);
        const found = decode(parserOf(5, score, score), [], { heads }).heads;
        expect(total(found)).toBeCloseTo(
          Math.max(...trees.filter((tree) => tree[given] === one[given]).map(total)),
        );
      }),
      { seed: 1 },
    );
  });

  it("keep the predicted arcs that agree with them, where the search ignored them", () => {
    const exact = parserOf(
      6,
      (word, head) => Number([-1, 5, 5, 5, 1, 0][word] === head),
      () => 0,
    );
    const stubborn = { ...exact, read: () => exact.read([]) };
    const heads = Int32Array.of(-1, -1, 3, -1, -1, -1);
    expect([...decode(stubborn, [], { heads }).heads]).toEqual([-1, 5, 3, 5, 1, 0]);
  });
});

describe("under UD's rules", () => {
  /** Words 1, 3 and 4 hang on word 2. Each prefers nsubj to obj to nmod, and word 3 does so most clearly. */
  const threeSubjects = parserOf(
    5,
    (word, head) => (head === (word === 2 ? 0 : 2) ? 100 : 0),
    (word, _, label) => -label * [0, 2, 0, 3, 1][word],
  );
  const labelsWith = (given?) =>
    decoded(threeSubjects, Array(4).fill("NOUN"), undefined, given).labels.slice(1).join(" ");

  it("the least sure of several subjects give way", () => expect(labelsWith()).toBe("obj root nsubj nmod"));

  it("given labels win, also against a rule, and the other words still obey", () => {
    const heads = Int32Array.of(-1, 2, -1, -1, 2);
    expect(labelsWith({ heads, labels: ["_", "nsubj", "_", "_", "nsubj"] })).toBe("nsubj root obj nsubj");
  });

  it("a tag that is taken back leaves none of its cells behind", () => {
    // Words 2 and 3 are later parts of word 1, and so need a choice that has no lemma.
    const parser = parserOf(
      4,
      (word, head) => (head === Number(word > 1) ? 100 : 0),
      (_, __, label) => (NAMES[label] === "goeswith" ? 100 : 0),
    );
    const words = ["NOUN", "X", "X"].map((upos, i) => ({
      form: "1",
      lemma: "1",
      upos,
      feats: i ? "_" : "Typo=Yes",
    }));
    const tags = (i) =>
      [{ upos: "X" }, { upos: "X", lemma: "_" }].map((cells, cost) => ({
        cells: () => cells,
        cost,
        write: () => Object.assign(words[i], cells),
      }));
    const { newTags, ...tree } = decode(parser, [], undefined, { rules, words, tags });
    for (const tag of newTags) tag.write();
    expect([tree.labels.join(" "), faultsOf(words, tree)]).toEqual(["_ root goeswith goeswith", []]);
  });

  it("any scores give a valid tree, and given tags stay", () => {
    const sentence = fc.array(fc.constantFrom(...TAGS), { minLength: 1, maxLength: 25, size: "max" });
    fc.assert(
      fc.property(sentence, anyScores, fc.boolean(), (tags, score, isTagged) => {
        const tagCost = (i, tag) => (tag === tags[i] ? 0 : score(i, TAGS.indexOf(tag), -1));
        const { words, ...tree } = decoded(
          parserOf(tags.length + 1, score, score),
          tags,
          isTagged ? undefined : tagCost,
        );
        expect([isTree(tree.heads), faultsOf(words, tree)]).toEqual([true, []]);
        if (isTagged) expect(words.map(({ upos }) => upos)).toEqual(tags);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("given heads stay, whatever they break", () => {
    fc.assert(
      fc.property(anyTree(10), anyScores, (whole, score) => {
        const heads = whole.map((head, word) => (score(word) < 2 ? head : -1));
        const tags = [...whole.keys()].slice(1).map((word) => TAGS[Math.floor(0.75 * score(word, -1))]);
        const tree = decoded(parserOf(whole.length, score, score), tags, undefined, { heads });
        expect(isTree(tree.heads)).toBe(true);
        expect(tree.heads.map((head, word) => (heads[word] < 0 ? -1 : head))).toEqual(heads);
      }),
      { seed: 1 },
    );
  });

  it("on random scores, which break many rules at once, the search finds the best analysis in four of five cases", () => {
    const LABELS = 8;
    const outcomes = fc.sample(anyScores, { seed: 1, numRuns: 150 }).flatMap((score) => {
      const tags = [0, 1, 2].map((i) => TAGS[Math.floor(0.75 * score(i))]);
      const tagCost = (i, tag) => (tag === tags[i] ? 0 : score(i, TAGS.indexOf(tag), -1));
      const parser = parserOf(4, score, score, LABELS);
      const free = decode(parser, []);
      if (faultsOf(wordsWith(tags), free).length === 0) return [];

      const inner = NAMES.slice(1, LABELS);
      const labelScore = (word, head, label) => score(word, head, NAMES.indexOf(label));
      const costOf = (word, head, label, tag) =>
        Math.max(0, score(word, free.heads[word]) - score(word, head)) +
        tagCost(word - 1, tag) +
        (head &&
          Math.max(...inner.map((name) => labelScore(word, head, name))) - labelScore(word, head, label));
      const { words, heads, labels } = decoded(parser, tags, tagCost);
      const found = words.reduce(
        (sum, { upos }, i) => sum + costOf(i + 1, heads[i + 1], labels[i + 1], upos),
        0,
      );

      function hasCheaper(heads, labels, chosen, cost) {
        const word = labels.length;
        if (cost > found - 1e-4) return false;
        if (word === heads.length) return faultsOf(wordsWith(chosen), { heads, labels }).length === 0;
        return (heads[word] === 0 ? ["root"] : inner).some((label) =>
          TAGS.some((tag) =>
            hasCheaper(
              heads,
              [...labels, label],
              [...chosen, tag],
              cost + costOf(word, heads[word], label, tag),
            ),
          ),
        );
      }
      return allTrees(3).some((tree) => hasCheaper(tree, ["_"], [], 0));
    });
    expect(outcomes.length).toBeGreaterThan(100);
    expect(outcomes.filter(Boolean).length / outcomes.length).toBeLessThan(0.2);
  });
});
