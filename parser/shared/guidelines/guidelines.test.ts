import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { AnnotatedTree } from "../../../data/conll/guidelines/annotated-tree.js";
import { findViolations } from "../../../data/conll/guidelines/guidelines.js";
import { collectSentences } from "../../../data/conll/sentence.js";
import { treeOf } from "../../../data/tree/tree.js";
import {
  formatSentence,
  loadModel,
  Model,
  parseTreebank,
  readTreebank,
  saveModel,
  train,
} from "../../../index.js";
import { scratchFolder, stemma } from "../../../testing/command-line.js";
import { examples, SMALL_NETWORK, withWords } from "../../../testing/examples.js";
import { hasRealData, realData } from "../../../testing/real-data.js";
import { writeTinyEncoder } from "../../../testing/tiny-encoder.js";
import { readModel } from "../../engine/model/storage.js";
import { examplesOf } from "../corpus/corpus.js";
import { collectTrainingData } from "../corpus/training-data.js";
import { learnRules } from "./learning.js";
import { learntRules, PARSER_RULES } from "./rules.js";

const folder = scratchFolder();
const faultsIn = (sentences) =>
  sentences.flatMap((sentence) =>
    findViolations(new AnnotatedTree(sentence.words, treeOf(sentence)), PARSER_RULES).map(
      ({ rule }) => rule.name,
    ),
  );
const column = (sentences, name) => sentences.flatMap(({ words }) => words.map((word) => word[name]));

/** Sentences with their words in reverse, which make any parser break rules. */
const scrambled = [...examples("dev"), ...examples("test")].map(({ words }) => ({
  comments: [],
  multiwordTokens: [],
  emptyNodes: [],
  words: words.toReversed().map((word, i) => ({ ...word, id: i + 1, head: null, deprel: "_", deps: "_" })),
}));

describe.each([
  ["greedy", {}],
  ["projective beam", { system: "arc-eager", beam: 2 }],
  ["Covington", { system: "covington" }],
  ["first-order", { parser: "graph", order: 1 }],
  ["second-order", { order: 2 }],
  ["voting", { preset: "accurate" }],
  ["function-head", { functionHead: true }],
  ["neural", { ...SMALL_NETWORK, epochs: 6 }],
  ["encoder's", { ...SMALL_NETWORK, epochs: 6, encoder: writeTinyEncoder(join(folder, "tiny")) }],
])("the %s parser", (_, options) => {
  it("breaks rules by its own scores, and none when it is held to them", async () => {
    const model = await train(examples("train").slice(0, 40), { epochs: 2, tagger: true, ...options });
    const parsed = (parsing) => collectSentences(model.parseAll(scrambled, parsing));
    for (const tag of [false, true]) {
      const [free, held] = [
        await parsed({ tag, guidelines: false }),
        await parsed({ tag, confidence: true }),
      ];
      expect(faultsIn(free).length).toBeGreaterThan(0);
      expect(faultsIn(held)).toEqual([]);
      if (!tag) expect(column(held, "upos")).toEqual(column(scrambled, "upos"));
      const wasValid = (_, i) => faultsIn([free[i]]).length === 0;
      for (const name of ["upos", "head", "deprel"])
        expect(column(held.filter(wasValid), name)).toEqual(column(free.filter(wasValid), name));
    }
  });
});

describe("the default parser", async () => {
  const model = await train(examples("train"), { epochs: 2 });

  it("gives the same trees from a file's bytes as from its sentences, and after saving", async () => {
    const [input, output] = [join(folder, "in.conllu"), join(folder, "out.conllu")];
    writeFileSync(input, scrambled.map(formatSentence).join(""));
    await parseTreebank(Model.fromBytes(model.toBytes()), input, output);
    expect(readFileSync(output, "utf8")).toBe(
      scrambled.map((one) => formatSentence(model.parse(one))).join(""),
    );
  });

  it("keeps given arcs that break a rule", () => {
    const given = withWords(examples("dev"), ({ head, deprel }) => ({ deprel: head ? "obj" : deprel }));
    const parsed = given.map((sentence) => model.parse(sentence, { keepHeads: true }));
    expect(faultsIn(parsed)).toContain("too-many-objects");
    expect(parsed).toEqual(given);
  });

  it("is held to no rule if it was trained without them, unless the option asks", async () => {
    const path = join(folder, "free.stemma");
    await saveModel(path, await train(examples("train"), { epochs: 2, guidelines: false }));
    const input = scrambled.map(formatSentence).join("");
    const output = (...flags) => stemma(["parse", "-m", path, ...flags], input).stdout;
    const expected = (guidelines) =>
      scrambled.map((one) => formatSentence(model.parse(one, { guidelines }))).join("");
    expect(expected(true)).not.toBe(expected(false));
    expect([output(), output("--guidelines")]).toEqual([expected(false), expected(true)]);
  });
});

describe("learning the rules", () => {
  async function droppedBy(sentences, earlier?) {
    const learnt = learnRules(examplesOf((await collectTrainingData(sentences)).train), earlier);
    return PARSER_RULES.map(({ name }) => name).filter((name) => !learnt.includes(name));
  }
  /** Retags the first of the words that have the label `det`. */
  function withNounsAsDet(count, labelOf = (label) => label) {
    let left = count;
    return withWords(examples("train"), ({ deprel, upos }) => ({
      upos: deprel === "det" && left-- > 0 ? "NOUN" : upos,
      deprel: labelOf(deprel),
    }));
  }
  const determiners = column(examples("train"), "deprel").filter((label) => label === "det").length;

  it("keeps a rule that a treebank of UD v2 mostly obeys, and drops one that it often breaks", async () => {
    expect(await droppedBy(examples("train"))).toEqual([]);
    expect(await droppedBy(withNounsAsDet(0.1 * determiners))).toEqual([]);
    expect(await droppedBy(withNounsAsDet(0.3 * determiners))).toEqual(["rel-upos-det"]);
  });

  it("takes the same share for a convention in another scheme", async () => {
    const asVersion1 = (label) => (label === "obj" ? "dobj" : label);
    expect(await droppedBy(withNounsAsDet(0.1 * determiners, asVersion1))).toEqual(["rel-upos-det"]);
    expect(await droppedBy(withNounsAsDet(1, asVersion1))).toEqual([]);
  });

  it("lets a parser reproduce such a convention, also after fine-tuning on trees that have no case of it", async () => {
    const trees = withNounsAsDet(Infinity);
    const from = await train(trees, { ...SMALL_NETWORK, epochs: 8 });
    const tuned = await train(
      trees.filter(({ words }) => words.every(({ deprel }) => deprel !== "det")),
      { from, epochs: 1 },
    );
    for (const model of [from, tuned])
      expect(faultsIn(trees.slice(0, 20).map((sentence) => model.parse(sentence)))).toContain("rel-upos-det");
  });

  it.skipIf(!hasRealData)("finds where Turkish in UD v1 differs from UD v2", async () => {
    const dropped = await droppedBy(readTreebank(realData("ud-1.3/tr/train.conllu.gz")));
    expect(dropped).toEqual(expect.arrayContaining(["right-to-left-conj", "rel-upos-det", "leaf-cc"]));
    expect(await droppedBy(readTreebank(realData("ud/hu_szeged/train.conllu.gz")))).toEqual([]);
  });
});

describe("the ready models", () => {
  it.each(["en", "multi"])(
    "%s is held to every rule, and a user's model on the same data to none",
    async (name) => {
      const { info } = await readModel(name);
      expect(learntRules(info)).toEqual(PARSER_RULES);
      expect(
        learntRules({ ...info, guidelines: undefined, confidence: { coefficients: [-3] } }),
      ).toBeUndefined();
    },
  );

  it("en gives a predicate one subject and one object", async () => {
    const en = await loadModel("en");
    const text = "The soup the cook made tastes of smoke.\n\nThe jury found the man the keys.";
    expect(faultsIn(await en.parseText(text, { guidelines: false }))).toEqual([
      "too-many-subjects",
      "too-many-objects",
    ]);
    expect(faultsIn(await en.parseText(text))).toEqual([]);
  });
});
