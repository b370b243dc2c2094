import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { strToU8, zipSync } from "fflate";
import { afterAll, beforeAll, expect, it } from "vitest";
import { STEMMA, scratchFolder, stemma } from "../../../testing/command-line.js";
import { examplePath, examples } from "../../../testing/examples.js";
import { loadModel } from "../model/storage.js";
import { train } from "./train.js";
import { trainOnTreebank } from "./train-on-treebank.js";

const README = `# Summary\n\n=== TransitionModel-readable metadata ===\nLicense: CC BY-SA 4.0\nContributors: The Toy project\n`;
const files = (...parts) =>
  Object.fromEntries(parts.map((part) => [`repo/en_toy-ud-${part}.conllu`, readFileSync(examplePath(part))]));
const served = {
  "/docs-automation/raw/master/codes_and_flags.yaml": "English:\n  lcode: en\n",
  "/UD_English-toy/archive/refs/tags/r2.16.zip": zipSync({
    ...files("train", "dev", "test"),
    "repo/README.md": strToU8(README),
    "repo/LICENSE.txt": strToU8("Share alike.\n"),
  }),
  "/UD_English-tiny/archive/refs/tags/r2.16.zip": zipSync(files("test")),
};
const server = createServer(({ url }, response) =>
  response.writeHead(served[url] ? 200 : 404).end(served[url]),
);
const options = { cache: scratchFolder(), release: "2.16", mirror: "" };

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  options.mirror = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => server.close());

it("one command makes a model for raw text, which keeps the treebank's licence and credit", {
  tags: ["slow"],
}, async () => {
  const path = join(options.cache, "toy.stemma");
  const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);
  await promisify(execFile)(process.execPath, [
    STEMMA,
    "train",
    "--treebank",
    "en_toy",
    ...flags,
    "-o",
    path,
  ]);
  expect(stemma(["info", path]).stdout).toMatch(
    /Treebank +en_toy 2\.16\nLicence +CC BY-SA 4\.0\nCredit +The Toy project\n.*100 sentences.*\nDev data +20 sentences/,
  );
  const model = await loadModel(path);
  const [{ words }] = await model.parseText("The cat sleeps.");
  expect(words.map(({ lemma, deprel }) => `${lemma} ${deprel}`)).toEqual([
    "the det",
    "cat nsubj",
    "sleep root",
    ". punct",
  ]);
  const further = await train(examples("dev"), { from: model, epochs: 1 });
  expect(further.info.sources).toMatchObject([{ treebank: "en_toy", licenceText: "Share alike.\n" }]);
});

it("a treebank with only a test set is refused, with a way to train on that", async () => {
  await expect(trainOnTreebank("en_tiny", options)).rejects.toThrow(
    /no training set.*stemma download en_tiny/,
  );
});

it.each([
  [["--treebank", "en_toy", "train.conllu"], "takes the place of training files"],
  [["--release", "2.16", "train.conllu"], "need --treebank"],
])("train %j is bad usage", (flags, message) => {
  expect(stemma(["train", ...flags, "-o", "-"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
