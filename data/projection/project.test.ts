import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isTree } from "../../testing/all-trees.js";
import { arcsOf, sentenceOf } from "../../testing/arcs.js";
import { scratchFolder } from "../../testing/command-line.js";
import { anyTree } from "../../testing/random-trees.js";
import { hasRealData, realData } from "../../testing/real-data.js";
import { collectSentences, createSentence } from "../conll/sentence.js";
import { readTreebank } from "../files/treebank.js";
import { headsOf } from "../tree/heads.js";
import { arcTyper, generalLemma } from "./arc-types.js";
import { Induction } from "./induction.js";
import { readParallel } from "./parallel-text.js";
import { project } from "./project.js";

const projected = (pairs, options?) => collectSentences(project(pairs, options));

describe("induction", () => {
  it.each([1, 0.35])(
    "follows equations 5.6 to 5.9, worked out by hand, to the power of %d",
    async (exponent) => {
      const arc = (label, dependentLink) => ({
        head: 0,
        label,
        dependentLink,
        governorLink: 0,
        frequency: 1,
        weight: 4,
      });
      const typeOf = ({ label }) => label.charCodeAt(0);
      const induction = new Induction();
      const sure = arc("a", 1);
      induction.add([[arc("a", 1)], [arc("b", 3)]], typeOf);
      induction.add([[sure], [sure]], typeOf);
      // First a has 1/4 + 1 and b 3/4. Then the first word gives a 1.25 / (1.25 + 3 × 0.75) = 5/14.
      await induction.estimate({ iterations: 2, exponent, unseenFactor: 0.5 });
      const arcs = ["a", "b", "c"].map((label) => arc(label, 1));
      induction.reweigh([arcs], typeOf);
      expect(arcs.map(({ weight }) => weight)).toEqual(
        [19 / 14, 9 / 14, 9 / 28].map((count) => expect.closeTo(2 * count ** exponent, 5)),
      );
      induction.close();
    },
  );

  it("types an arc by its label, its words, and the side and rough distance of its head", () => {
    const { words } = sentenceOf("a/X b/X c/X d/X e/X f/Y");
    /** Numbers the types in the order in which they come. */
    function typesOf(features, arcs) {
      const types = arcs.map(([head, word, label = "x"]) => arcTyper(words, features)({ head, label }, word));
      return types.map((type) => [...new Set(types)].indexOf(type)).join(" ");
    }
    const byPlace = [
      [1, 2],
      [2, 3],
      [2, 1],
      [1, 3],
      [1, 4],
      [1, 5],
    ];
    expect(typesOf(["upos", "position"], byPlace)).toBe("0 0 1 2 2 3");
    expect(typesOf(["upos"], byPlace)).toBe("0 0 0 0 0 0");
    expect(
      typesOf(
        ["upos"],
        [
          [1, 2],
          [1, 2, "y"],
          [1, 6],
          [6, 1],
          [0, 1],
        ],
      ),
    ).toBe("0 1 2 3 4");
    expect(
      typesOf(
        ["form"],
        [
          [1, 2],
          [1, 3],
          [1, 2],
        ],
      ),
    ).toBe("0 1 0");
  });

  it("generalizes numbers and unknown words as in section 5.2.2", () => {
    const { words } = sentenceOf("2013/NUM PZKosz/X XXI/X xiv/X Roku/NOUN");
    expect(words.map(generalLemma)).toEqual(["dddd", "ul", "R", "r", "roku"]);
  });
});

describe("projection", () => {
  const alignments = join(scratchFolder(), "links");
  const source = sentenceOf(
    "The/DET/2/det president/NOUN/3/nsubj visited/VERB/0/root parliament/NOUN/3/obj ./PUNCT/3/punct",
  );

  it("carries a tree over to another word order, and drops the target's own", async () => {
    const target = sentenceOf(
      "Parlamentet/NOUN/0/root visiterade/VERB/1/acl presidenten/NOUN/1/nmod ./PUNCT/1/punct",
    );
    target.words[0].deps = "0:root";
    target.emptyNodes.push({ ...target.words[0], after: 1, index: 1, head: "_" });
    writeFileSync(alignments, "1-2 2-1 3-0 4-3");
    const [tree] = await projected([{ source, target }], { alignments });
    expect(arcsOf(tree)).toBe(
      "Parlamentet<obj<visiterade visiterade<root presidenten<nsubj<visiterade .<punct<visiterade",
    );
    expect([tree.words[0].deps, tree.emptyNodes]).toEqual(["_", []]);
  });

  it("gives a tree with one root for any words, at each stage", async () => {
    const tag = fc.constantFrom("NOUN", "VERB", "ADP", "PUNCT", "AUX", "_");
    const word = fc.record({
      form: fc.constantFrom("a", "bb", ",", "__proto__"),
      upos: tag,
      xpos: fc.constantFrom("prep", "fin", "subst"),
    });
    const pair = fc
      .tuple(anyTree(8), fc.array(word, { minLength: 1, maxLength: 9 }))
      .map(([heads, words]) => ({
        source: createSentence(
          [...heads].slice(1).map((head, i) => ({
            ...words[i % words.length],
            head,
            deprel: head ? ["case", "obj"][i % 2] : "root",
          })),
        ),
        target: createSentence(words.toReversed()),
      }));
    const pairs = fc.sample(pair, 200);
    for (const options of [
      { stage: "initial" },
      { stage: "weighted", arcFeatures: ["lemma"], exponent: 1 },
      {},
      { scheme: "polish" },
    ]) {
      const trees = await projected(pairs, options);
      expect(trees.filter((tree) => isTree(headsOf(tree)))).toHaveLength(200);
      expect(
        trees
          .flatMap(({ words }) => words)
          .filter(({ head, deprel }) => (head === 0) !== /^(root|pred|coord\w*)$/.test(deprel)),
      ).toEqual([]);
    }
  });

  it("refuses a source without a tree, and options out of range", async () => {
    await expect(projected([{ source: sentenceOf("a"), target: source }])).rejects.toThrow("`sourceModel`");
    await expect(projected([], { k: 0 })).rejects.toThrow("k is 0");
    await expect(projected([], { arcFeatures: ["tag"] })).rejects.toThrow('unknown arcFeatures "tag"');
  });

  it.skipIf(!hasRealData).each([
    ["sv", 73],
    ["pl", 58],
    ["fi", 58],
  ])("of English PUD to %s passes UAS %d", async (language, floor) => {
    const paths = ["en", language].map((name) => realData(`parallel/pud/${name}.conllu.gz`));
    const [ours, gold] = [
      await projected(readParallel(paths)),
      await collectSentences(readTreebank(paths[1])),
    ].map((trees) => trees.flatMap(({ words }) => words));
    expect((100 * gold.filter(({ head }, i) => head === ours[i].head).length) / gold.length).toBeGreaterThan(
      floor,
    );
  });
});
