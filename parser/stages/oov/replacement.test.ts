import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { createSentence } from "../../../data/conll/sentence.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { examples } from "../../../testing/examples.js";
import { Model } from "../../engine/model/model.js";
import { withOovReplacement } from "../../engine/model/with-oov-replacement.js";
import { train } from "../../engine/training/train.js";
import { createOovFilter } from "./filter.js";

const folder = scratchFolder();
function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const sentenceOf = (text) => createSentence(text.split(" ").map((form) => ({ form })));

describe("the example of the thesis's section 5.3.4", () => {
  const training = [sentenceOf("We went to the marine exotic automatic park")];
  const oovThesaurus = file(
    "dt",
    "aquatic\texotic\t8\naquatic\twatery\t90\naquatic\tmarine\t30\npark\tmarine\t9\n",
  );
  const far = Array.from({ length: 60 }, (_, i) => `w${"x".repeat(i)}`);
  const oovVectors = file(
    "vec",
    `aquatic 1 0\nmarine 0.1 0.01\nexotic 9 4\nautomatic -1 0\n${far.map((word) => `${word} 0 1\n`).join("")}`,
  );

  it.each([
    [{ oovThesaurus, oovPick: "similar" }, "marine"],
    [{ oovThesaurus }, "exotic"],
    [{ oovThesaurus, oovThreshold: 10 }, "marine"],
    [{ oovVectors, oovPick: "similar" }, "marine"],
    [{ oovVectors }, "exotic"],
    [{ oovSuffix: true }, "automatic"],
  ])("%j replaces aquatic with %s", async (options, replacement) => {
    const filter = await createOovFilter([...training, sentenceOf(far.join(" "))], options);
    const { words } = filter(sentenceOf("we went to the aquatic Aquatic PARK ★"));
    expect(words.map(({ form }) => form).join(" ")).toBe(
      `we went to the ${replacement} ${replacement} PARK ★`,
    );
  });

  it("refuses a source that shares no words, be they of letters", async () => {
    const known = [sentenceOf("park .")];
    await expect(
      createOovFilter(known, { oovThesaurus: file("de", "Zeit\tJahr\t9\n!\t.\t7\n") }),
    ).rejects.toThrow("the thesaurus shares no words");
    await expect(createOovFilter(known, { oovVectors: file("de", "Zeit 1 0\n. 0 1\n") })).rejects.toThrow(
      "the vectors share no words",
    );
  });
});

describe("inside a model", () => {
  // By its look, "blicked" is a verb.
  const sentence = sentenceOf("Blicked found the blicked");
  const oovThesaurus = file("own", "blicked\tdog\t9\n");
  const oovVectors = file("own.vec", "blicked 1 0\ndog 1 0.1\nfound 0 1\n");
  let plain: Model;
  beforeAll(async () => {
    plain = await train(examples("train"), { tagger: true, epochs: 3 });
  });
  const lastWord = (model, options) => model.parse(sentence, options).words.at(-1);

  it("tags and parses the replacement, and gives back the word with a lemma of its own", async () => {
    const model = await withOovReplacement(plain, { oovThesaurus });
    const expected = plain.parse(sentenceOf("dog found the dog")).words.at(-1);
    expect(lastWord(model)).toEqual({ ...expected, form: "blicked", lemma: "blicked" });
    expect(lastWord(model, { oovNote: true }).misc).toBe("ReplacedBy=dog");
  });

  it("keeps the tags of the original words on request", async () => {
    const alone = sentenceOf("She blicked it");
    const tags = async (oovTags) =>
      (await withOovReplacement(plain, { oovThesaurus, oovTags })).parse(alone).words[1].upos;
    expect([await tags("original"), await tags("retag")]).toEqual(["VERB", "NOUN"]);
  });

  it.each([{ oovThesaurus }, { oovVectors }, { oovSuffix: true }])(
    "survives saving, with %j",
    async (options) => {
      const model = await withOovReplacement(plain, options);
      const word = lastWord(Model.fromBytes(model.toBytes()), { oovNote: true });
      expect(word.misc).toMatch(/^ReplacedBy=/);
      expect(word).toEqual(lastWord(model, { oovNote: true }));
    },
  );

  it("is the same whether added in training or after", async () => {
    const trained = await train(examples("train"), { tagger: true, epochs: 3, oovThesaurus });
    expect(
      Buffer.compare(trained.toBytes(), (await withOovReplacement(plain, { oovThesaurus })).toBytes()),
    ).toBe(0);
  });

  it("is refused by a delexicalized model", async () => {
    await expect(train(examples("dev"), { delex: true, oovSuffix: true })).rejects.toThrow(
      "the model knows no words",
    );
  });
});
