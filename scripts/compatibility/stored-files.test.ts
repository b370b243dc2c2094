/** The caches and folders that release 0.2.0 left on users' disks are still used. */
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { collectSentences } from "../../data/conll/sentence.js";
import {
  createSentence,
  distill,
  download,
  formatSentence,
  loadModel,
  train,
  writeReport,
} from "../../index.js";
import { STEMMA, scratchFolder } from "../../testing/command-line.js";
import { examples } from "../../testing/examples.js";
import { readReleased, releasedPath } from "../../testing/releases.js";
import { writeTinyEncoder } from "../../testing/tiny-encoder.js";

const folder = scratchFolder();
const encoder = writeTinyEncoder(join(folder, "encoder"));
const pathOf = (name) => releasedPath("0.2.0", name);
const read = (name) => readReleased("0.2.0", name);

function copyOf(name, copy = name) {
  cpSync(pathOf(name), join(folder, copy), { recursive: true });
  return join(folder, copy);
}

it("an encoder's cached vectors are read in place of running it", async () => {
  const vectorCache = copyOf("vector-cache");
  const model = await loadModel(pathOf("models/encoder.stemma.gz"), { encoder, vectorCache });
  const sentence = createSentence(["Birds", "sing", "."].map((form) => ({ form })));
  const [parsed] = await collectSentences(model.parseAll([sentence]));
  expect(formatSentence(parsed)).toBe(read("vector-cache.conllu"));
  // A sentence that the cache lacked would have added a file.
  const [subfolder, ...others] = readdirSync(vectorCache);
  expect([others, readdirSync(join(vectorCache, subfolder)).length]).toEqual([[], 1]);
});

it.each([
  ["the hub", "encoder"],
  ["a mirror that names no commit", "multilingual"],
])("an encoder that was downloaded from %s is found offline", (_, name) => {
  const home = join(folder, `home-${name}`);
  for (const [file, { text, link, encoderFile }] of Object.entries(JSON.parse(read("hub-cache.json")))) {
    const path = join(home, file);
    mkdirSync(dirname(path), { recursive: true });
    if (link) symlinkSync(link, path);
    else writeFileSync(path, text ?? readFileSync(join(encoder, encoderFile)));
  }
  const caches = { HF_HUB_CACHE: join(home, "hub"), HF_ASSETS_CACHE: join(home, "assets") };
  const { stdout } = spawnSync(
    process.execPath,
    [STEMMA, "parse", "--input", "text", "-m", pathOf(`models/${name}.stemma.gz`), pathOf("models/text.txt")],
    { encoding: "utf8", env: { ...process.env, ...caches, HF_HUB_OFFLINE: "1" } },
  );
  expect(stdout).toBe(read(`models/${name}.conllu`));
});

it("a downloaded treebank is not downloaded again", async () => {
  const cache = copyOf("download-cache");
  let requests = 0;
  const server = createServer((_, response) => response.writeHead(404).end(String(++requests)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const mirror = `http://127.0.0.1:${server.address().port}`;
  const paths = await download("UD_Toy-Example", { cache, release: "2.16", mirror }).finally(() =>
    server.close(),
  );
  expect([paths, requests]).toEqual([[join(cache, "ud/2.16/UD_Toy-Example/xx_toy-ud-train.conllu")], 0]);
});

it("a teacher's annotations are not asked for again", async () => {
  const teacher = fileURLToPath(
    new URL("../../parser/engine/model/fixtures/v1-tokenizer.stemma", import.meta.url),
  );
  const { reusedWords } = await distill(teacher, pathOf("models/text.txt"), {
    ...{ parser: "transition", epochs: 1, jackknife: false, taggerEpochs: 1, tokenizerEpochs: 1 },
    annotations: copyOf("annotations"),
  });
  expect(reusedWords).toBeGreaterThan(20);
});

it("a parser's checkpoint resumes to the model of an unbroken run", async () => {
  const output = join(folder, "resumed.stemma");
  mkdirSync(`${output}.checkpoint`);
  writeFileSync(`${output}.checkpoint/parser-0.state`, gunzipSync(readFileSync(pathOf("parser-0.state.gz"))));
  const [sentences, events] = [examples("train").slice(0, 3), []];
  const resumed = await train(sentences, { epochs: 3, output, onProgress: (event) => events.push(event) });
  expect(events).toContainEqual({ type: "resumed", parser: 0, epoch: 2 });
  expect(Buffer.compare(resumed.toBytes(), (await train(sentences, { epochs: 3 })).toBytes())).toBe(0);
});

// The fixture has no results.json, so only .stemma-files.json can say whose its tables are.
describe("an experiment's folder", () => {
  it("gives the same results, and its recorded files are replaced", async () => {
    const output = copyOf("experiment-folder");
    await writeReport(output);
    for (const name of ["results.csv", "tables/scores.csv"])
      expect(readFileSync(join(output, name), "utf8")).toBe(read(`experiment-folder/${name}`));
  });

  it("keeps a recorded file that the user has changed", async () => {
    const output = copyOf("experiment-folder", "changed");
    appendFileSync(join(output, "tables/scores.md"), "A note.\n");
    const { faults } = await writeReport(output).catch((error) => error);
    expect(faults.map(({ file }) => file)).toEqual([join(output, "tables/scores.md")]);
  });
});
