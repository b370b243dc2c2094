import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createSentence } from "../../../data/conll/sentence.js";
import { transform } from "../../../data/transform/transforms.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { attachmentScore, examples, unparsed, withWords } from "../../../testing/examples.js";
import { Model } from "../model/model.js";
import { train } from "./train.js";

const [sentences, dev, test] = ["train", "dev", "test"].map(examples);
const folder = scratchFolder();
const saved = async (data, options) => Model.fromBytes((await train(data, options)).toBytes());
const arcs = ({ words }) => words.map(({ head, deprel }) => [head, deprel]);

describe("a delexicalized model", () => {
  it.each([{}, { keepFeats: true, stripSubtypes: true }])(
    "with %j parses as one trained on the filter's output, and keeps the words",
    async (options) => {
      const model = await saved(sentences, { delex: true, ...options });
      const filtered = await train(sentences.map((sentence) => transform("delex", sentence, options)));
      expect(Object.keys(model.info.columns)).toEqual(options.keepFeats ? ["upos", "feats"] : ["upos"]);
      expect(model.info.labels.some((label) => label.includes(":"))).toBe(!options.stripSubtypes);
      for (const sentence of test) {
        const parsed = model.parse(sentence);
        expect(arcs(parsed)).toEqual(arcs(filtered.parse(transform("delex", sentence, options))));
        expect(unparsed([parsed])).toEqual(unparsed([sentence]));
      }
    },
  );
});

describe("a model with function heads", () => {
  it.each([{}, { unmarked: true }])(
    "with %j parses as the filters around a plain model do",
    async (options) => {
      const model = await saved(sentences, { functionHead: true, ...options });
      const plain = await train(sentences.map((sentence) => transform("function-head", sentence, options)));
      // The model applies UD's rules after converting back, which the filters cannot do.
      const parse = (some, sentence) => some.parse(sentence, { guidelines: false });
      for (const sentence of test)
        expect(parse(model, sentence)).toEqual(transform("content-head", parse(plain, sentence), options));
      expect(model.info.labels.join()).not.toContain("↓");
    },
  );

  it.each([{ system: "arc-eager" }, { preset: "accurate" }])(
    "with %j gives content heads, keeps given arcs, and has confidences",
    async (options) => {
      const model = await saved(sentences, { functionHead: true, dev, ...options });
      expect(attachmentScore(model, test)).toBeGreaterThan(80);
      for (const sentence of withWords(test, ({ id }) => (id % 2 ? { head: null, deprel: "_" } : {}))) {
        const { words } = model.parse(sentence, { keepHeads: true, confidence: true });
        for (const [i, { head, deprel }] of sentence.words.entries()) {
          if (head !== null) expect(words[i]).toMatchObject({ head, deprel });
          expect(`${words[i].deprel} ${words[i].misc}`).toMatch(/^[a-z:]+ .*Confidence=[01]\.\d+/);
        }
      }
    },
  );
});

describe("clusters", () => {
  // Only its cluster tells a word's tag and label, and no word comes twice.
  const name = (i) =>
    [...(i * 7919).toString(26)]
      .map((digit) => String.fromCharCode(97 + Number.parseInt(digit, 26)))
      .join("");
  const kindOf = (i) => (i * i + (i >> 2)) % 3;
  const example = (i, upos) =>
    createSentence([
      { form: "go", upos: "VERB", head: 0, deprel: "root" },
      { form: name(i), upos, head: 1, deprel: ["obj", "obl", "iobj"][kindOf(i)] },
    ]);
  const ids = Array.from({ length: 150 }, (_, i) => i + 1);
  const clusters = join(folder, "clusters");
  writeFileSync(clusters, ids.map((i) => `${kindOf(i)}\t${name(i)}\t5\n`).join(""));

  it.each(["transition", "graph"])("tell the %s parser about words that it never saw", async (parser) => {
    const all = ids.map((i) => example(i, "NOUN"));
    expect(attachmentScore(await saved(all.slice(30), { parser, clusters }), all.slice(0, 30))).toBe(100);
    expect(attachmentScore(await saved(all.slice(30), { parser }), all.slice(0, 30))).toBeLessThan(90);
  });

  it("tell the tagger too", async () => {
    const all = ids.map((i) => example(i, ["NOUN", "ADV", "PRON"][kindOf(i)]));
    const { info } = await train(all.slice(30), { tagger: true, clusters, dev: all.slice(0, 30) });
    expect(info.tagger.dev.upos).toBe(100);
  });

  it("of another language are refused", async () => {
    await expect(train(sentences, { clusters })).rejects.toThrow("the clusters share no words");
  });
});

it.each([
  [{ keepFeats: true }, "`keepFeats` needs `delex`"],
  [{ unmarked: true }, "`unmarked` needs `functionHead`"],
  [{ oovPick: "similar" }, "needs one of `oovThesaurus`"],
  [{ oovSuffix: true, oovVectors: "v" }, "needs one of `oovThesaurus`"],
])("%j is refused", async (options, message) => {
  await expect(train(sentences, options)).rejects.toThrow(message);
});
