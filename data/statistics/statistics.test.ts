import { expect, it } from "vitest";
import { hasRealData, realData } from "../../testing/real-data.js";
import { parseConll } from "../conll/reader.js";
import { readTreebank } from "../files/treebank.js";
import { treebankStatistics } from "./statistics.js";

const TREEBANK = `1-2 ab _ _ _ _ _ _ _ _
1 a a X _ _ 3 nmod:poss _ _
2 b _ X _ _ 0 root _ _
2.1 e _ Y _ _ _ _ 2:dep _
3 c _ Z _ _ 2 __proto__ _ _

1 d _ _ _ _ 0 root _ _
2 e _ _ _ _ _ _ _ _
3 f _ _ _ _ 0 root _ Gloss=f
4 g _ _ _ _ 3 __proto__ _ _
`.replaceAll(" ", "\t");

it("counts sizes, columns, labels and crossing arcs", async () => {
  expect(await treebankStatistics(parseConll(TREEBANK))).toEqual({
    labelEntropy: { summed: 0, conditional: 0 },
    sentences: 2,
    tokens: 6,
    words: 7,
    multiwordTokens: 1,
    emptyNodes: 1,
    longestSentence: 4,
    wordsWithoutHead: 1,
    sentencesWithSeveralRoots: 1,
    nonProjectiveArcs: 1,
    nonProjectiveSentences: 1,
    filledColumns: { form: 7, lemma: 1, upos: 3, xpos: 0, feats: 0, head: 6, deprel: 6, deps: 0, misc: 1 },
    labels: [
      { name: "root", count: 3 },
      { name: "__proto__", count: 2 },
      { name: "nmod:poss", count: 1 },
    ],
    upos: [
      { name: "X", count: 2 },
      { name: "Z", count: 1 },
    ],
  });
});

it.skipIf(!hasRealData)("finds the known figures of Latin-Perseus", async () => {
  const files = ["train", "test"].map((split) => realData(`ud/la_perseus/${split}.conllu.gz`));
  const { sentences, words, nonProjectiveArcs } = await treebankStatistics(readTreebank(files));
  expect([sentences, words]).toEqual([1334 + 939, 18259 + 10964]);
  expect((100 * nonProjectiveArcs) / words).toBeCloseTo(6.1, 2);
});
