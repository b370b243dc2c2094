/** Models and specs of earlier releases give what they gave then. */
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { exportModel, formatSentence, loadModel, runExperiment } from "../../index.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { readReleased, releasedPath } from "../../testing/releases.js";
import { describeCells, describeExport } from "../../testing/stored-outputs.js";
import { writeTinyEncoder } from "../../testing/tiny-encoder.js";

const folder = scratchFolder();
const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const encoder = writeTinyEncoder(join(folder, "tiny"));
const linesOf = (text) => text.trim().replace(/ +/g, " ").split("\n");

const WITH_ENCODER = ["encoder", "multilingual"].map((name) => ({
  release: "0.2.0",
  name,
  path: releasedPath("0.2.0", `models/${name}.stemma.gz`),
  options: { encoder },
}));
const MODELS = [
  ...["transition", "accurate", "preprocessors", "tokenizer", "neural"].map((name) => ({
    release: "0.1.0",
    name,
    path: pathOf(`../../parser/engine/model/fixtures/v1-${name}.stemma`),
  })),
  {
    release: "0.2.0",
    name: "pruned",
    path: pathOf("../../parser/engine/model/fixtures/v1-pruned.stemma.gz"),
  },
  ...WITH_ENCODER,
];

describe.each(MODELS)("the $name model of release $release", ({ release, name, path, options }) => {
  const read = (file) => readReleased(release, file);

  it("is described as before", async () => {
    const today = linesOf(stemma(["info", path]).stdout);
    expect(linesOf(read(`models/${name}.info.txt`)).filter((line) => !today.includes(line))).toEqual([]);
    expect((await loadModel(path, options)).info).toMatchObject(JSON.parse(read(`models/${name}.info.json`)));
  });

  it("is exported as before", async () => {
    const released = JSON.parse(read(`models/${name}.export.json`), (key, value) =>
      key === "sample" ? value.map((number) => expect.closeTo(number, 3)) : value,
    );
    const paths = await exportModel(await loadModel(path, options), join(folder, name));
    expect(await describeExport(paths)).toMatchObject(released);
  });
});

it.each(WITH_ENCODER)("the $name model of release $release annotates as before", async (stored) => {
  const { release, name, path, options } = stored;
  const sentences = await (await loadModel(path, options)).parseText(
    readReleased(release, "models/text.txt"),
  );
  expect(sentences.map(formatSentence).join("")).toBe(readReleased(release, `models/${name}.conllu`));
});

it("a spec with every kind of source gives the same cells and predictions", async () => {
  cpSync(releasedPath("0.1.0", "experiment"), join(folder, "experiment"), { recursive: true });
  const spec = join(folder, "experiment/spec.yaml");
  // That release held no parser to UD's rules.
  writeFileSync(spec, readFileSync(spec, "utf8").replaceAll("epochs: 2", "epochs: 2, guidelines: false"));
  const { cells } = await runExperiment(spec, {
    output: join(folder, "run"),
    threads: 1,
  });
  // An id depends on the code.
  const released = JSON.parse(readReleased("0.1.0", "experiment/cells.json"), (key, value) =>
    key === "id" ? undefined : value,
  );
  expect(describeCells(cells)).toMatchObject(released);
});
