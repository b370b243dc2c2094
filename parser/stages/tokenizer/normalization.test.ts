/** Typography, format characters and wrapped lines, through all the stages of a model. */
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { parseConll } from "../../../data/conll/reader.js";
import { formatSentence } from "../../../data/conll/writer.js";
import { textOf } from "../../../data/text/surface.js";
import { evaluate } from "../../../experiments/evaluation/evaluate.js";
import { examples, SMALL_NETWORK } from "../../../testing/examples.js";
import { fuzz } from "../../../testing/fuzz.js";
import { failedChecks, formsOf } from "../../../testing/text.js";
import { Model } from "../../engine/model/model.js";
import { train } from "../../engine/training/train.js";

const fixture = (name) => readFileSync(new URL(name, import.meta.url));
const FRENCH = String(fixture("fixtures/fr-train.conllu"));
const PLAIN = `Le voisin l'écoute.\nL'oiseau d'un voisin dort.\nLe marin trouve une "armoire".\nLe facteur - un artiste - dort.\n`;
const OPTIONS = { tokenizer: true, epochs: 3 };

function typeset(text) {
  let quotes = 0;
  return text
    .replace(/^#.*\n/gm, "")
    .replace(/"\t"|"/g, (match) => match.replaceAll('"', "“”"[quotes++ % 2]))
    .replaceAll("'", "’")
    .replace(/(?<=\s)-(?=\s)/g, "–");
}

const analyses = (sentences) =>
  sentences.map(({ words }) =>
    words.map(({ lemma, upos, feats, head, deprel }) => [lemma, upos, feats, head, deprel].join(" ")),
  );

/** The text is analysed as the clean one is, and can be rebuilt from valid CoNLL-U. */
async function expectSameAnalysis(model, text, clean, input = "text") {
  const parsed = parseConll((await model.parseText(text, { input })).map(formatSentence).join(""));
  expect(analyses(parsed)).toEqual(analyses(await model.parseText(clean, { input })));
  expect(parsed.map(textOf).join("")).toBe(text);
  expect(await failedChecks(parsed)).toEqual([]);
  return parsed;
}

describe("typeset marks", () => {
  it.each([{}, { parser: "graph" }, { ...SMALL_NETWORK, epochs: 2 }, { oovSuffix: true }])(
    "are read as the treebank's straight ones, with %j",
    async (options) => {
      const model = await train(parseConll(FRENCH), { ...OPTIONS, ...options });
      const parsed = await expectSameAnalysis(model, typeset(PLAIN), PLAIN);
      expect(formsOf(parsed).slice(1, 3)).toEqual([
        "L’|oiseau|d’|un|voisin|dort|.",
        "Le|marin|trouve|une|“|armoire|”|.",
      ]);
      await expectSameAnalysis(
        model,
        "Lʼoiseau d´un voisin—un artiste—trouve une «armoire».",
        `L'oiseau d'un voisin - un artiste - trouve une "armoire".`,
      );
    },
  );

  it("of the treebank are found for straight ones", async () => {
    await expectSameAnalysis(await train(parseConll(typeset(FRENCH)), OPTIONS), PLAIN, typeset(PLAIN));
  });

  it("are read so in CoNLL-U, in its lemmas too", async () => {
    const model = await train(parseConll(FRENCH), { epochs: 1 });
    const confidences = (text) =>
      parseConll(text).map((sentence) =>
        model.parse(sentence, { confidence: true }).words.map(({ head, misc }) => [head, misc]),
      );
    expect(confidences(typeset(FRENCH))).toEqual(confidences(FRENCH));
  });

  it("are read so by a model of release 0.1.0, and keep their spelling in multiword tokens", async () => {
    const model = Model.fromBytes(fixture("../../engine/model/fixtures/v1-tokenizer.stemma"));
    const parsed = await expectSameAnalysis(
      model,
      "You don´t sing. It’s here.",
      "You don't sing. It's here.",
    );
    expect(formsOf(parsed)).toEqual(["You|do|n´t|sing|.", "It|’s|here|."]);
  });
});

describe("format characters", () => {
  let model: Model;
  beforeAll(async () => {
    model = await train(examples("train"), OPTIONS);
  });
  const CLEAN = "The cat sleeps in the kitchen.\n\nYou don't sing.\n";
  const MARKED =
    "\u200eThe cat \u200b sleeps \u200d in the kit\u00adchen\u200f. \u200f\n\u200b\nYou do\u2060n't si\ufeffng.\n\u202c\n";

  it.each(["text", "lines"])("make no word, and split none, in %s", async (input) => {
    const parsed = await expectSameAnalysis(model, MARKED, CLEAN, input);
    expect(formsOf(parsed)).toEqual(["The|cat|sleeps|in|the|kit\u00adchen|.", "You|do|n't|sing|."]);
    expect(parsed[1].comments).toContain("# newpar");
    expect(parsed[0].words[5].misc).toBe("SpaceAfter=No|SpacesAfter=\\u200F");
  });

  it("make no word in text that is split already", async () => {
    const [marked, clean] = await Promise.all(
      ["\u200eThe \u200b kit\u00adchen\n\u200f\n", "The kitchen"].map((text) =>
        model.parseText(text, { input: "horizontal" }),
      ),
    );
    expect(analyses(marked)).toEqual(analyses(clean));
    expect((await evaluate(clean, marked)).metrics.Words.f1).toBe(100);
  });

  it("leave a line break between words of a script with spaces as a space", () => {
    expect(formsOf(model.tokenize("She sees 北京\n2\n3"))).toEqual(["She|sees|北京|2|3"]);
  });
});

it.each(["fr", "zh"])(
  "any text gives a model of %s sound CoNLL-U, from which it can be rebuilt",
  async (language) => {
    const trees = language === "fr" ? typeset(FRENCH) : String(fixture("fixtures/zh-train.conllu"));
    const model = await train(parseConll(trees), { ...OPTIONS, epochs: 1 });
    const tokens = [
      ..."“”’«»—–…窗户。ر\u00ad\u200b\u200c\u200d\u200f\u0301",
      "--",
      "...",
      "\r\n",
      "www.a-b.org",
    ];
    async function check(bytes) {
      const text = `${bytes}.`;
      const written = (await model.parseText(text)).map(formatSentence).join("");
      expect(() => parseConll(written)).not.toThrow();
      expect(parseConll(written).map(textOf).join("")).toBe(text);
    }
    await fuzz([PLAIN, "老师打开了窗\n户。"], check, { tokens });
  },
);

it("text without spaces is read the same wherever its lines are wrapped", async () => {
  const model = await train(parseConll(String(fixture("fixtures/zh-train.conllu"))), OPTIONS);
  const line = "老师今天打开了窗户。学生需要朋友的电脑。医生喜欢苹果。";
  for (const [width, lineBreak] of [
    [1, "\n"],
    [2, "\r\n"],
    [3, " \n  "],
    [8, "\n"],
  ]) {
    const parsed = await expectSameAnalysis(
      model,
      line.match(new RegExp(`.{1,${width}}`, "g")).join(lineBreak),
      line,
    );
    expect(formsOf(parsed)).toEqual(formsOf(model.tokenize(line)));
  }
  const [{ words }] = model.tokenize("老师打开了窗\n户。", { offsets: true });
  expect(words.at(-2)).toMatchObject({
    form: "窗户",
    misc: "SpaceAfter=No|SpacesInToken=窗\\n户|TokenRange=5:8",
  });
  expect(model.tokenize("老师打开了窗\n\n户。")).toHaveLength(2);
});
