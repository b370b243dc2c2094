import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { parseConll } from "../../../data/conll/reader.js";
import { collectSentences, createSentence } from "../../../data/conll/sentence.js";
import { formatSentence } from "../../../data/conll/writer.js";
import { readTreebank } from "../../../data/files/treebank.js";
import { resolveOptions } from "../../../data/options/values.js";
import { surfaceTokens, textOf } from "../../../data/text/surface.js";
import { evaluate } from "../../../experiments/evaluation/evaluate.js";
import { examples, withWords } from "../../../testing/examples.js";
import { hasRealData, realData } from "../../../testing/real-data.js";
import { failedChecks, formsOf, runningText } from "../../../testing/text.js";
import { Model } from "../../engine/model/model.js";
import { textReader } from "../../engine/model/text-input.js";
import { train } from "../../engine/training/train.js";
import { evaluateTokenizer } from "./evaluation.js";
import { collectExpansions, expansionFinder, restoreSpelling } from "./expansions.js";
import { TOKENIZER_OPTIONS } from "./options.js";
import { TextCollector } from "./running-text.js";
import { trainTokenizer } from "./tokenizer-learner.js";

const test = examples("test");
const SPACED = parseConll(
  "1\tHe\the\tPRON\t_\t_\t2\tnsubj\t_\t_\n2\tsold\tsell\tVERB\t_\t_\t0\troot\t_\t_\n3\t10 000\t10 000\tNUM\t_\t_\t2\tobj\t_\t_\n",
);

const PIECES = [
  ...[
    "The",
    "cat",
    "doesn't",
    "Anna's",
    "'s",
    "10 000",
    "_",
    "#",
    "|",
    "\\s",
    "=",
    ".",
    "?!",
    "é",
    "漢字",
    "שלום",
  ],
  ...[
    " ",
    " ",
    " ",
    "  ",
    "\t",
    "\n",
    "\n\n",
    "\r\n",
    "\u00a0",
    "\u2028",
    "\u3000",
    "\0",
    "\u0085",
    "\ufeff",
  ],
  ...[
    "👩‍👩‍👧",
    "🇸🇪",
    "👍🏽",
    "\u200d",
    "\u200b",
    "\u00ad",
    "\u200f",
    "“",
    "’",
    "—",
    "…",
    "https://example.org/a?b=c",
    "a@example.org",
    "__proto__",
  ],
];
const anyText = fc
  .array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...PIECES), weight: 5 },
      fc.string({ unit: "binary", maxLength: 3 }),
    ),
    {
      size: "medium",
    },
  )
  .map((pieces) => `${pieces.join("")}.`);

describe("a model with a tokenizer", () => {
  let model: Model;
  beforeAll(async () => {
    const trees = [...examples("train"), ...SPACED, ...SPACED, ...SPACED];
    model = Model.fromBytes((await train(trees, { tokenizer: true, epochs: 3 })).toBytes());
  });

  it("finds the sentences, tokens and words of unseen text, and tags them", async () => {
    const { metrics } = await evaluate(test, await model.parseText(runningText(test)));
    expect(metrics.Sentences.f1).toBe(100);
    expect(metrics.Words.f1).toBeGreaterThan(99);
    expect(metrics.UPOS.f1).toBeGreaterThan(80);
  });

  it("writes paragraphs, multiword tokens, spaces and offsets as UD and UDPipe do", () => {
    const lines = model
      .tokenize(" You don't\tsing.\n\n🐈 sleeps", { offsets: true })
      .map(formatSentence)
      .join("");
    expect(lines.replaceAll("\t_", "").trimEnd().split("\n")).toEqual([
      "# newpar",
      "# sent_id = 1",
      "# text = You don't sing.",
      "1\tYou\tSpacesBefore=\\s|TokenRange=1:4",
      "2-3\tdon't\tSpacesAfter=\\t|TokenRange=5:10",
      "2\tdo",
      "3\tn't",
      "4\tsing\tSpaceAfter=No|TokenRange=11:15",
      "5\t.\tSpacesAfter=\\n\\n|TokenRange=15:16",
      "",
      "# newpar",
      "# sent_id = 2",
      "# text = 🐈 sleeps",
      "1\t🐈\tTokenRange=18:19",
      "2\tsleeps\tSpaceAfter=No|TokenRange=20:26",
    ]);
  });

  it("keeps emoji and addresses whole, though it saw none", () => {
    const whole = ["👩‍👩‍👧", "🇸🇪", "👍🏽", "https://example.org/a_(b)?c=1,2", "zoë.b@example.org"];
    const forms = formsOf(
      model.tokenize(`Look${whole.slice(0, 3).join("")} at ${whole[3]}, or ${whole[4]}.`),
    );
    expect(forms.join("|").split("|")).toEqual(expect.arrayContaining(whole));
  });

  it("gives CoNLL-U from which any text can be rebuilt, by its spaces or by its offsets", () => {
    fc.assert(
      fc.property(anyText, fc.constantFrom("text", "lines"), (text, input) => {
        const sentences = parseConll(
          model.tokenize(text, { input, offsets: true }).map(formatSentence).join(""),
        );
        expect(sentences.map(textOf).join("")).toBe(text);
        const points = [...text];
        for (const { form, misc } of sentences.flatMap(surfaceTokens)) {
          const [, start, end] = /TokenRange=(\d+):(\d+)/.exec(misc);
          expect(points.slice(start, end).join("").replaceAll("\ufeff", "")).toBe(form);
        }
      }),
      { numRuns: 300 },
    );
  });

  it("gives valid UD for any composed text", async () => {
    await fc.assert(
      fc.asyncProperty(anyText, async (text) => {
        expect(await failedChecks(await model.parseText(text.normalize()))).toEqual([]);
      }),
      { numRuns: 200 },
    );
  });

  it.each(["", " \n\n\t", "\ufeff"])("finds no sentence in %j", (text) => {
    expect(model.tokenize(text)).toEqual([]);
  });

  it.each([
    ["the cat sees ", 2 ** 20],
    ...["a", "漢", "🐈", "\u0301", "http://a"].map((unit) => [unit, 50_000]),
  ])("splits an unbroken run of %j, %d long", async (unit, length) => {
    const text = unit.repeat(length / unit.length);
    const sentences = model.tokenize(text);
    expect(sentences.map(textOf).join("") === text).toBe(true);
    expect(Math.max(...sentences.map(({ words }) => words.length))).toBeLessThanOrEqual(500);
    expect(await failedChecks(sentences.slice(0, 3).map((sentence) => model.parse(sentence)))).toEqual([]);
  });

  it("records only the start of a huge run of spaces, and still counts it all", async () => {
    const sentences = await model.parseText(`Go${"\u3000".repeat(200_000)}home`, { offsets: true });
    expect(sentences.at(-1).words.at(-1).misc).toContain("TokenRange=200002:200006");
    expect(await failedChecks(sentences)).toEqual([]);
  });

  it("does not blame the text for features that the tagger leaves empty", async () => {
    const warnings = [];
    const [{ words }] = await model.parseText(",".repeat(50), {
      input: "lines",
      onWarning: (text) => warnings.push(text),
    });
    expect([words[0].feats, warnings]).toEqual(["_", []]);
  });

  it("reads the same, however the text arrives", () => {
    const text = `${runningText(examples("train")).repeat(8)}\r\n\r\n🐈 ${runningText(test)}`;
    const whole = model.tokenize(text, { offsets: true }).map(formatSentence).join("");
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 30_000 }), (size) => {
        const reader = textReader(model.pipeline, { offsets: true });
        const sentences = [];
        for (let at = 0; at < text.length; at += size)
          sentences.push(...reader.push(text.slice(at, at + size)));
        return [...sentences, ...reader.end()].map(formatSentence).join("") === whole;
      }),
      { numRuns: 8, examples: [[1]] },
    );
  });

  it("takes a sentence a line, or words that are split already", () => {
    const read = (text, input) => formsOf(model.tokenize(text, { input }));
    expect(read("She sings. He sleeps.\nGo", "lines")).toEqual(["She|sings|.|He|sleeps|.", "Go"]);
    expect(read("doesn't  go.\r\n\r\n10\u00a0000\t_\0", "horizontal")).toEqual(["doesn't|go.", "10 000|_"]);
    expect(read("New York\tPROPN\n#\n\n\nGo", "vertical")).toEqual(["New York|#", "Go"]);
  });

  it("keeps its tokenizer when trained further", async () => {
    const further = await train(examples("dev"), { from: model, epochs: 1 });
    expect(further.tokenize(runningText(test))).toEqual(model.tokenize(runningText(test)));
    const warnings = [];
    await train(examples("dev"), {
      from: model,
      epochs: 1,
      tokenizer: true,
      onWarning: (text) => warnings.push(text),
    });
    expect(warnings).toEqual([expect.stringContaining("learnt anew")]);
  });
});

it("a script without spaces is learnt, also from a treebank that does not record its spacing", async () => {
  const trees = ["我们", "老师", "猫"].flatMap((subject) =>
    ["喜欢", "看", "找到"].flatMap((verb) =>
      ["书", "图书馆", "朋友"].map((object) =>
        createSentence(
          [subject, verb, object, "。"].map((form, i) => ({
            form,
            head: i === 1 ? 0 : 2,
            deprel: i === 1 ? "root" : "dep",
          })),
        ),
      ),
    ),
  );
  const model = await train(trees.slice(1), { tokenizer: true, epochs: 1 });
  expect(formsOf(model.tokenize("我们喜欢书。猫找到图书馆。"))).toEqual([
    "我们|喜欢|书|。",
    "猫|找到|图书馆|。",
  ]);
});

it("a treebank without forms cannot train one", async () => {
  const formless = withWords(examples("train").slice(0, 3), () => ({ form: "_" }));
  await expect(train(formless, { tokenizer: true })).rejects.toThrow("no word forms");
});

it("a model without a tokenizer says how to get one", async () => {
  const model = await train(examples("dev"), { epochs: 1 });
  expect(() => model.tokenize("Birds sing.")).toThrow(/no tokenizer.*`tokenizer`.*`input: "horizontal"`/);
});

describe("multiword tokens", () => {
  const find = expansionFinder(
    collectExpansions([
      ["du", ["de", "le"]],
      ["dárselo", ["dar", "se", "lo"]],
      ["verlo", ["ver", "lo"]],
      ["hacerlo", ["hacer", "lo"]],
    ]),
  );

  it("follow a rule that two tokens share, and are otherwise listed", () => {
    const expand = (token) => find(token).map(({ words }) => words.join(" "));
    expect(["du", "comerlo", "dárselo", "dudu", "lo"].map(expand)).toEqual([
      ["de le"],
      ["comer lo"],
      ["dar se lo", "dárse lo"],
      [],
      [],
    ]);
  });

  it.each([
    ["Du", ["de", "le"], ["De", "le"]],
    ["DU", ["de", "le"], ["DE", "LE"]],
    ["McDonald’s", ["mcdonald", "'s"], ["McDonald", "’s"]],
  ])("keep the spelling of %s", (form, words, expected) =>
    expect(restoreSpelling(form, words)).toEqual(expected),
  );
});

it.skipIf(!hasRealData).each([
  ["ud/fr_sequoia", 99.3, 85],
  ["ud-1.3/zh", 90, 95],
])("on the dev set of %s, tokens reach F1 %d and sentences %d", async (treebank, tokens, sentences) => {
  async function read(part) {
    const collector = new TextCollector();
    await collectSentences(collector.tap(readTreebank(realData(`${treebank}/${part}.conllu.gz`))));
    return collector.collected();
  }
  const defaults = resolveOptions(TOKENIZER_OPTIONS, {});
  const hyperparameters = {
    epochs: defaults.tokenizerEpochs,
    learningRate: defaults.tokenizerLearningRate,
    dropout: defaults.tokenizerDropout,
  };
  const state = await trainTokenizer(await read("train"), hyperparameters, 1, () => {});
  const scores = evaluateTokenizer(state, await read("dev"));
  expect(scores.tokens).toBeGreaterThan(tokens);
  expect(scores.sentences).toBeGreaterThan(sentences);
});
