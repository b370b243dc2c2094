import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Model, parseTreebank, train, UsageError } from "../../../index.js";
import { packArchive, unpackArchive } from "../../../models/container/archive.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { examplePath, examples, withWords } from "../../../testing/examples.js";

const folder = scratchFolder();
const sentences = examples("dev");

/** Notes in MISC how many sentences it was trained on. */
const SOURCE = `export default {
  name: "counter", reads: ["head"], writes: ["misc"], module: import.meta.url,
  trainer: () => ({ train: ({ examples }) => ({ state: [...examples()].length }) }),
  annotator: (count) => ({ annotate(batch) { for (const { sentence } of batch) sentence.words[0].misc = "Seen=" + count; } }),
  store: (count, file) => file.json("counter.json", count),
  load: (file) => file.json("counter.json"),
};`;
writeFileSync(join(folder, "counter.mjs"), SOURCE);
const { default: counter } = await import(join(folder, "counter.mjs"));
const model = await train(sentences, { stages: [counter], epochs: 1 });

it("a stage goes before the first that reads what it writes, or else last", async () => {
  expect(model.stages).toEqual(["oov", "transition", "counter"]);
  const early = { ...counter, reads: ["form"], writes: ["upos"] };
  expect((await train(sentences, { stages: [early], epochs: 1 })).stages.at(-1)).toBe("transition");
});

it("a stage whose column nothing provides is named", () =>
  expect(
    train(
      withWords(sentences, () => ({ lemma: "_" })),
      { stages: [{ ...counter, reads: ["lemma"] }] },
    ),
  ).rejects.toThrow('the stage "counter" needs LEMMA'));

it("its model opens with the stage alone, and keeps it when fine-tuned", async () => {
  expect(() => Model.fromBytes(model.toBytes())).toThrow(UsageError);
  const from = Model.fromBytes(model.toBytes(), { stages: [counter] });
  expect(from.parse(sentences[0]).words[0].misc).toBe(`Seen=${sentences.length}`);
  expect((await train(sentences.slice(0, 2), { from })).parse(sentences[0]).words[0].misc).toBe("Seen=2");
});

it("it runs on worker threads", async () => {
  const stage = { ...counter, module: new URL(`file://${join(folder, "counter.mjs")}`).href };
  const [input, output] = [join(folder, "in.conllu"), join(folder, "out.conllu")];
  writeFileSync(input, readFileSync(examplePath("dev"), "utf8").repeat(300));
  await parseTreebank(Model.fromBytes(model.toBytes(), { stages: [stage] }), input, output, {
    threads: 2,
  });
  expect(readFileSync(output, "utf8").match(/Seen=/g)).toHaveLength(300 * sentences.length);
});

it.each([
  [[]],
  [["oov"]],
  [["graph"]],
  [["neural"]],
  [["ensemble", "transition"]],
  [["tagger", "transition"]],
  [["lemmatizer", "transition"]],
])("a manifest that lists the stages %j, and describes others, is damaged", (stages) => {
  const archive = unpackArchive(model.toBytes(), "model");
  archive.manifest.stages = stages;
  expect(() => Model.fromBytes(packArchive(archive))).toThrow("damaged");
});
