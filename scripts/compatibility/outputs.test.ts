/** Models and specs of release 0.1.0 give what they gave then. The fixtures come from its build: never regenerate them. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { exportModel, loadModel, runExperiment } from "../../index.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { describeCells, describeExport } from "../../testing/stored-outputs.js";

const folder = scratchFolder();
const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const read = (name) => readFileSync(pathOf(`fixtures/${name}`), "utf8");
const linesOf = (text) => text.trim().replace(/ +/g, " ").split("\n");

describe.each(["transition", "accurate", "preprocessors", "tokenizer", "neural"])("the %s model", (name) => {
  const path = pathOf(`../../parser/model/fixtures/v1-${name}.stemma`);

  it("is described as before", async () => {
    const today = linesOf(stemma(["info", path]).stdout);
    expect(linesOf(read(`models/${name}.info.txt`)).filter((line) => !today.includes(line))).toEqual([]);
    expect((await loadModel(path)).info).toMatchObject(JSON.parse(read(`models/${name}.info.json`)));
  });

  it("is exported as before", async () => {
    const released = JSON.parse(read(`models/${name}.export.json`), (key, value) =>
      key === "sample" ? value.map((number) => expect.closeTo(number, 3)) : value,
    );
    const paths = await exportModel(await loadModel(path), join(folder, name));
    expect(await describeExport(paths)).toMatchObject(released);
  });
});

it("a spec with every kind of source gives the same cells and predictions", async () => {
  const { cells } = await runExperiment(pathOf("fixtures/experiment/spec.yaml"), {
    output: join(folder, "run"),
    threads: 1,
  });
  // An id depends on the code.
  const released = JSON.parse(read("experiment/cells.json"), (key, value) =>
    key === "id" ? undefined : value,
  );
  expect(describeCells(cells)).toMatchObject(released);
});
