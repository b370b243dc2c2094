import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it, vi } from "vitest";
import { align, fetchModel, formatSentence, learningCurve, loadModel, train } from "../../index.js";
import { readModel } from "../../parser/engine/model/storage.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath, examples, withWords } from "../../testing/examples.js";
import { FIRST, mockHub, SECOND, sha256Of, tinyFiles } from "../../testing/mock-hub.js";
import { writeTinyEncoder } from "../../testing/tiny-encoder.js";
import { pinnedCommit } from "./pinned.js";
import { findRecordedEncoder } from "./recorded.js";
import { findEncoder } from "./sources.js";

const scratch = scratchFolder();
const [files, retrained] = [tinyFiles(), tinyFiles(2)];
const hub = await mockHub(files);
const EDITED = { "config.json": `${files["config.json"]}\n` };
/** The weights are listed first, to show that the order of a manifest does not matter. */
const checksums = Object.fromEntries(
  ["model.safetensors", ...Object.keys(files)].map((file) => [file, sha256Of(files[file])]),
);
const record = { name: "org/tiny", revision: FIRST, files: checksums };
const unpinned = { ...record, revision: undefined };
const KINDS = [{}, { isBare: true }, { lacksChecksums: true }];

async function expectFound(given = record, options = {}) {
  const found = await findRecordedEncoder(given, options);
  const sums = Object.entries(found.paths).map(([file, path]) => [file, sha256Of(readFileSync(path))]);
  expect(Object.fromEntries(sums)).toEqual(given.files);
  return found;
}

async function expectCached(given = record) {
  hub.requests = [];
  await expectFound(given);
  expect(hub.requests).toEqual([]);
}

describe.each(KINDS)("a stored model's encoder, from a hub or mirror %j", (kind) => {
  it("is fetched from main, weights last, and no other file is asked for", async () => {
    Object.assign(hub, kind, { servesMainAlone: true });
    await expectFound();
    expect(hub.downloads().at(-1)).toBe("model.safetensors");
    expect(new Set(hub.requests.map(({ file }) => file))).toEqual(new Set(Object.keys(files)));
    await expectCached();
    vi.stubEnv("HF_HUB_OFFLINE", "1");
    expect(Object.keys((await findEncoder("org/tiny")).paths)).toHaveLength(4);
  });

  it.each([
    ["has another config", EDITED],
    ["has a broken config", { "config.json": "{" }],
    ["has other weights", retrained],
    ["lacks a file", { "vocab.txt": undefined }],
  ])("comes from the recorded commit if main %s", async (_, changes) => {
    Object.assign(hub, kind).moveMain(changes);
    await expectFound();
    await expectCached();
  });

  it("comes from main if only files that it does not use have changed there", async () => {
    Object.assign(hub, kind, { servesMainAlone: true }).moveMain({ "tokenizer.json": "{}" });
    await expectFound();
  });

  it.each([record, unpinned])(
    "costs no large download if a small file differs and no commit can be had (%#)",
    async (given) => {
      Object.assign(hub, kind, { servesMainAlone: true }).moveMain(EDITED);
      await expect(findRecordedEncoder(given)).rejects.toThrow(
        /at main, its config.json is not the one.*`encoder`/s,
      );
      expect(hub.requests.filter(({ file }) => file === "model.safetensors")).toEqual([]);
    },
  );

  it("does not displace a later version that is in the cache", async () => {
    Object.assign(hub, kind).moveMain(retrained);
    const later = await findEncoder("org/tiny");
    await expectFound();
    vi.stubEnv("HF_HUB_OFFLINE", "1");
    expect(await findEncoder("org/tiny")).toEqual(later);
    expect(sha256Of(readFileSync(later.paths["model.safetensors"]))).toBe(
      sha256Of(retrained["model.safetensors"]),
    );
  });

  it("is fetched again if the cached weights are cut, and offline that is said", async () => {
    Object.assign(hub, kind);
    writeFileSync(
      (await expectFound()).paths["model.safetensors"],
      files["model.safetensors"].subarray(0, 9000),
    );
    vi.stubEnv("HF_HUB_OFFLINE", "1");
    await expect(findRecordedEncoder(record)).rejects.toThrow(/cannot be read as weights.*HF_HUB_OFFLINE/);
    vi.stubEnv("HF_HUB_OFFLINE", "");
    await expectFound();
  });

  it("is not said to have changed if the server sends an error in its place", async () => {
    Object.assign(hub, kind, { bodies: { "model.safetensors": '{"error": "busy"}' } });
    await expect(findRecordedEncoder(record)).rejects.toThrow(
      /is an error message \("busy"\), and was not kept; try again$/,
    );
  });
});

describe("a stored model's encoder", () => {
  it("downloads no weights whose checksum on the hub is not the recorded one", async () => {
    hub.moveMain(retrained);
    await expect(findRecordedEncoder(unpinned)).rejects.toThrow(
      /its model.safetensors is not the one.*`encoder: "org\/tiny@COMMIT"`/s,
    );
    expect(hub.downloads()).not.toContain("model.safetensors");
  });

  it("comes from the recorded commit if there is no main", async () => {
    hub.refs = {};
    await expectFound();
  });

  it("is fetched although an earlier release noted that it has no weights", async () => {
    writeTinyEncoder(hub.cache(".no_exist", FIRST), "bert");
    await expectFound();
    expect(existsSync(hub.cache(".no_exist", FIRST, "model.safetensors"))).toBe(false);
  });

  it("is found at a revision that the user names, if the model records none", async () => {
    hub.moveMain(retrained);
    hub.refs.v1 = FIRST;
    expect((await expectFound(unpinned, { encoder: "org/tiny@v1" })).revision).toBe(FIRST);
  });

  it("is found in a folder that has gained a file, but not in one that has lost one", async () => {
    const encoder = writeTinyEncoder(join(scratch, "folder"), "bert");
    writeFileSync(join(encoder, "tokenizer.json"), "{}");
    await expectFound(record, { encoder });
    rmSync(join(encoder, "vocab.txt"));
    await expect(findRecordedEncoder(record, { encoder })).rejects.toThrow("it has no vocab.txt");
  });
});

it("multi records no commit, and goes to the pinned one when main's config differs", async () => {
  const pin = "e73636d4f797dec63c3081bb6ed5c7b0bb3f2089";
  const { name, files: sums } = (await readModel("multi")).info.encoder;
  expect(pinnedCommit(name, sums)).toBe(pin);
  expect(pinnedCommit(name, { ...sums, "config.json": checksums["config.json"] })).toBeUndefined();
  hub.name = name;
  await expect(fetchModel("multi")).rejects.toThrow(`has no revision ${pin}`);
  expect(hub.requests.map(({ method, revision, file }) => `${method} ${revision} ${file}`)).toEqual([
    "HEAD main config.json",
    "GET main config.json",
    `HEAD ${pin} config.json`,
  ]);
});

describe("a model that is trained on an encoder from the hub", () => {
  const sentences = examples("dev").slice(0, 10);
  const SMALL = { epochs: 1, layers: 1, hidden: 8, arcSize: 8, labelSize: 7, threads: 1 };

  it("records the commit, loads from it elsewhere after main has moved, and keeps it through fine-tuning", async () => {
    const output = join(scratch, "model.stemma");
    const first = await train(sentences, { ...SMALL, encoder: "org/tiny", output });
    expect(first.info.encoder).toMatchObject({ name: "org/tiny", revision: FIRST });
    expect(stemma(["info", output]).stdout).toContain(`org/tiny@${FIRST}`);

    hub.moveMain({ ...retrained, ...EDITED });
    hub.emptyCache();
    const loaded = await loadModel(output);
    expect(loaded.parse(sentences[0])).toEqual(first.parse(sentences[0]));
    const tuned = await train(sentences, { from: await readModel(output), epochs: 1, threads: 1 });
    expect(tuned.info.encoder).toEqual(first.info.encoder);
    const folder = writeTinyEncoder(join(scratch, "copy"), "bert");
    const moved = await train(sentences, {
      from: await readModel(output),
      encoder: folder,
      epochs: 1,
      threads: 1,
    });
    expect(moved.info.encoder).not.toHaveProperty("revision");

    hub.emptyCache();
    hub.isBare = true;
    const again = await train(sentences, { ...SMALL, encoder: `org/tiny@${FIRST}` });
    expect(sha256Of(again.toBytes())).toBe(sha256Of(first.toBytes()));
  });

  it("and was stored with its commit, annotates as it did when it was made", async () => {
    const fixture = (ending) => fileURLToPath(new URL(`fixtures/v1-revision.${ending}`, import.meta.url));
    const bare = withWords(sentences.slice(0, 3), () => ({ upos: "_", head: null, deprel: "_" }));
    hub.moveMain(retrained);
    const model = await loadModel(fixture("stemma.gz"));
    expect(bare.map((one) => formatSentence(model.parse(one))).join("")).toBe(
      readFileSync(fixture("conllu"), "utf8"),
    );
  });

  it("is the same cell of an experiment at any commit that has the same files", {
    tags: ["slow"],
  }, async () => {
    hub.moveMain({ "README.md": "new" });
    const options = {
      ...SMALL,
      test: examplePath("test"),
      sizes: [5],
      seeds: 1,
      output: join(scratch, "curve"),
    };
    const idOf = async (commit) =>
      (await learningCurve(examplePath("train"), { ...options, encoder: `org/tiny@${commit}` })).cells[0].id;
    expect(await idOf(SECOND)).toBe(await idOf(FIRST));
  });
});

it("alignment takes NAME@REVISION", async () => {
  hub.moveMain({ "config.json": '{"model_type": "t5"}' });
  const pairs = examples("dev")
    .slice(0, 3)
    .map((source) => ({ source, target: source }));
  const aligned = [];
  for await (const pair of align(pairs, { encoder: `org/tiny@${FIRST}` })) aligned.push(pair);
  expect(aligned).toHaveLength(3);
  expect(hub.downloads()).toContain("model.safetensors");
});
