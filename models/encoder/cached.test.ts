import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { filesUnder } from "../../data/files/hub/removal.js";
import { listModels, removeModel } from "../../index.js";
import { stemma } from "../../testing/command-line.js";
import { FIRST, gitHashOf, isLarge, mockHub, SECOND, sha256Of, tinyFiles } from "../../testing/mock-hub.js";
import { findEncoder } from "./sources.js";

const files = tinyFiles();
const { "model.safetensors": weights, ...small } = files;
const hub = await mockHub(files);
const sizeOf = (some) => Object.values(some).reduce((sum, { length }) => sum + length, 0);
const everything = () => filesUnder(hub.home).map((path) => relative(hub.home, path));
const listed = async () => (await listModels()).find(({ name, path }) => name === hub.name && path);

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(relative(dirname(path), target), path);
}

const blobOf = (file, content) => hub.cache("blobs", (isLarge(file) ? sha256Of : gitHashOf)(content));

/** Puts files into the cache as `hf_hub_download` does. */
function addAsPython(some, commit = FIRST) {
  for (const [file, content] of Object.entries(some)) {
    write(blobOf(file, content), content);
    link(blobOf(file, content), hub.cache("snapshots", commit, file));
  }
  write(hub.cache("refs/main"), commit);
}

describe("removing an encoder", () => {
  it.each([{}, { isBare: true }, { lacksChecksums: true }])(
    "leaves no trace of Stemma's download: %j",
    async (kind) => {
      Object.assign(hub, kind);
      await findEncoder("org/tiny");
      expect((await listed()).bytes).toBe(sizeOf(files));
      expect(await removeModel("org/tiny")).toMatchObject({
        bytes: sizeOf(files),
        sharedBytes: 0,
        keptFiles: [],
      });
      expect([everything(), existsSync(hub.cache())]).toEqual([[], false]);
      expect(await removeModel("org/tiny")).toBeUndefined();
    },
  );

  it("leaves Python's other weights with the files that they need", async () => {
    addAsPython({ ...small, "pytorch_model.bin": "Python's" });
    const before = everything();
    addAsPython({ "model.safetensors": weights });
    const { stderr } = stemma(["models", "remove", "org/tiny"]);
    expect(stderr).toContain(
      `freed ${Math.round(weights.length / 1e3)} kB; kept config.json, pytorch_model.bin`,
    );
    expect(everything()).toEqual(before);
    expect(await removeModel("org/tiny")).toBeUndefined();
  });

  it("leaves files that Stemma does not read, and Python's unfinished download", async () => {
    addAsPython({ "README.md": "A card." });
    write(hub.cache("blobs", "1234.incomplete"), "Python's");
    const before = everything();
    addAsPython(files);
    expect(await removeModel("org/tiny")).toMatchObject({ bytes: sizeOf(files), keptFiles: ["README.md"] });
    expect(everything()).toEqual(before);
  });

  it("leaves all that Python fetched for XLM-R's pytorch_model.bin, and says so", () => {
    hub.name = "FacebookAI/xlm-roberta-base";
    addAsPython({ ...small, "pytorch_model.bin": "Python's" });
    write(hub.cache(".no_exist", FIRST, "model.safetensors"), "");
    const before = everything();
    expect(stemma(["models", "remove", "multi"]).stderr).toMatch(/^removed nothing/);
    expect(everything()).toEqual(before);
  });

  it("takes a pytorch_model.bin only once the hub has said that there are no safetensors", async () => {
    const all = { ...small, "pytorch_model.bin": "weights" };
    addAsPython(all);
    expect(await removeModel("org/tiny")).toBeUndefined();
    write(hub.cache(".no_exist", FIRST, "model.safetensors"), "");
    expect((await removeModel("org/tiny")).bytes).toBe(sizeOf(all));
    expect(everything()).toEqual([]);
  });

  it("counts an unfinished download, and cut weights that are not listed as fetched", async () => {
    addAsPython({ ...small, "model.safetensors": weights.subarray(0, 9000) });
    write(hub.cache("blobs", `${sha256Of(weights)}.partial`), weights.subarray(0, 5000));
    expect(await listed()).toBeUndefined();
    expect((await removeModel("org/tiny")).bytes).toBe(sizeOf(small) + 14_000);
    expect(everything()).toEqual([]);
  });

  it("takes both copies that an earlier release made where there are no links", async () => {
    for (const [file, content] of Object.entries(files))
      for (const path of [blobOf(file, content), hub.cache("snapshots", FIRST, file)]) write(path, content);
    expect((await removeModel("org/tiny")).bytes).toBe(2 * sizeOf(files));
    expect(everything()).toEqual([]);
  });

  it.each(["", "1"])(
    "at one revision frees what no other uses; without symbolic links: %s",
    async (isDisabled) => {
      vi.stubEnv("HF_HUB_DISABLE_SYMLINKS", isDisabled);
      await findEncoder("org/tiny");
      hub.moveMain({ "config.json": `${files["config.json"]}\n` });
      await findEncoder(`org/tiny@${SECOND}`);
      const freed = files["config.json"].length;
      expect(await removeModel("org/tiny@main")).toMatchObject({
        bytes: freed,
        sharedBytes: sizeOf(files) - freed,
      });
      expect(filesUnder(hub.cache("refs"))).toEqual([]);
      vi.stubEnv("HF_HUB_OFFLINE", "1");
      await findEncoder(`org/tiny@${SECOND}`);
      expect((await removeModel("org/tiny")).bytes).toBe(sizeOf(files) + 1);
    },
  );

  it("does not follow a link out of the cache", async () => {
    const own = join(hub.home, "mine.safetensors");
    write(own, weights);
    addAsPython(small);
    link(own, hub.cache("snapshots", FIRST, "model.safetensors"));
    expect((await removeModel("org/tiny")).bytes).toBe(sizeOf(small));
    expect(everything()).toEqual(["mine.safetensors"]);
  });
});

describe("a blob that newer huggingface_hub shares between models", () => {
  const store = (...path) => join(hub.home, "hub/blobs", ...path);
  const shared = () => store("de", "de".repeat(32));

  function addShared(name) {
    hub.name = name;
    addAsPython(files);
    const blob = blobOf("model.safetensors", weights);
    write(store(".huggingface-shared-blobs"), "1\n");
    mkdirSync(dirname(shared()), { recursive: true });
    renameSync(blob, shared());
    link(shared(), blob);
    writeFileSync(`${shared()}.refs`, `${relative(dirname(store()), blob)}\n`, { flag: "a" });
  }

  it("goes with the last model that uses it", async () => {
    for (const name of ["org/one", "org/two"]) addShared(name);
    expect(stemma(["models", "remove", "org/one"]).stderr).toContain(
      `${Math.round(weights.length / 1e3)} kB stay on disk`,
    );
    expect(readFileSync(hub.cache("snapshots", FIRST, "model.safetensors")).length).toBe(weights.length);
    expect(await removeModel("org/two")).toMatchObject({ bytes: sizeOf(files), sharedBytes: 0 });
    expect(everything()).toEqual(["hub/blobs/.huggingface-shared-blobs"]);
  });

  it.each([
    ["its list of references is missing", () => rmSync(`${shared()}.refs`)],
    ["the store has a later layout", () => write(store(".huggingface-shared-blobs"), "2\n")],
  ])("stays, and is not counted as freed, if %s", async (_, arrange) => {
    addShared("org/one");
    arrange();
    expect(await removeModel("org/one")).toMatchObject({ bytes: sizeOf(small), sharedBytes: weights.length });
    expect(existsSync(shared())).toBe(true);
  });
});
