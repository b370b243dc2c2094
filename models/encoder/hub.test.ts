import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, afterEach, beforeEach, expect, it, vi } from "vitest";
import { locate } from "../../parser/encoder/loading.js";
import { scratchFolder } from "../../testing/command-line.js";
import { writeTinyEncoder } from "../../testing/tiny-encoder.js";
import { checksumsOf, findEncoder } from "./sources.js";

const scratch = scratchFolder();
const source = writeTinyEncoder(join(scratch, "source"), "bert");
const contentOf = (file) => (existsSync(join(source, file)) ? readFileSync(join(source, file)) : undefined);
const weights = contentOf("model.safetensors");
const sha256 = createHash("sha256").update(weights).digest("hex");
const COMMIT = "a".repeat(40);

let [home, requests, hub] = ["", [], {}];
const cache = (...path) => join(home, "hub/models--org--tiny", ...path);

async function listen(name, answer) {
  const server = createServer((request, response) => {
    requests.push({
      server: name,
      file: request.url.split("/").at(-1),
      ...request.headers,
      method: request.method,
    });
    answer(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterAll(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Its ETag is no checksum of the file, as with the hub's own storage. */
const storage = await listen("storage", ({ headers }, response) => {
  const body = hub.weights ?? weights;
  const first = Number(/\d+/.exec(headers.range ?? "0")[0]);
  const range = first > 0 && { "content-range": `bytes ${first}-${body.length - 1}/${body.length}` };
  response.writeHead(range ? 206 : 200, {
    etag: `"${"b".repeat(64)}"`,
    "content-length": body.length - first,
    ...range,
  });
  response.end(body.subarray(first));
});

const endpoint = await listen("hub", ({ url }, response) => {
  const [, name, file] = /^\/(.*)\/resolve\/main\/(.*)/.exec(url);
  if (name === "tiny") return response.writeHead(307, { location: `/org${url}` }).end();
  if (name !== "org/tiny") return response.writeHead(401).end();
  const own = (headers) => (hub.isBare ? {} : { "x-repo-commit": hub.commit ?? COMMIT, ...headers });
  const content = hub.files && file in hub.files ? hub.files[file] : contentOf(file);
  if (content === undefined) return response.writeHead(404, own({ "x-error-code": "EntryNotFound" })).end();
  if (file === "model.safetensors") {
    const linked = own({ "x-linked-etag": `"${sha256}"`, "x-linked-size": weights.length });
    return response.writeHead(302, { location: `${storage}/blob`, ...linked }).end();
  }
  const etag = createHash("sha1").update(`blob ${content.length}\0`).update(content).digest("hex");
  response.writeHead(200, { ...own({ etag: `"${etag}"` }), "content-length": content.length });
  if (hub.page === file) return response.end("<!DOCTYPE html>".padEnd(content.length));
  response.end(hub.garbled === file ? Buffer.from(content).reverse() : content);
});

let homes = 0;
beforeEach(() => {
  [home, requests, hub] = [join(scratch, `home${homes++}`), [], {}];
  const unset = [
    "HF_HUB_CACHE",
    "HUGGINGFACE_HUB_CACHE",
    "HF_ASSETS_CACHE",
    "HF_TOKEN",
    "HF_TOKEN_PATH",
    "HF_HUB_OFFLINE",
  ];
  for (const name of unset) vi.stubEnv(name, "");
  for (const [name, value] of Object.entries({ HF_HOME: home, HF_ENDPOINT: `${endpoint}/`, no_proxy: "*" }))
    vi.stubEnv(name, value);
});
afterEach(() => vi.unstubAllEnvs());

async function expectWhole(name = "org/tiny", onDownload?) {
  const { paths } = await findEncoder(name, { onDownload });
  expect(Object.keys(paths)).toEqual([
    "config.json",
    "vocab.txt",
    "tokenizer_config.json",
    "model.safetensors",
  ]);
  for (const [file, path] of Object.entries(paths))
    expect(readFileSync(path).equals(contentOf(file))).toBe(true);
  return paths;
}

it("is downloaded into the layout of Python's cache, with progress", async () => {
  const events = [];
  const paths = await expectWhole("org/tiny", (event) => events.push(event));
  expect(paths["model.safetensors"]).toBe(cache("snapshots", COMMIT, "model.safetensors"));
  expect(readlinkSync(paths["model.safetensors"])).toBe(`../../blobs/${sha256}`);
  expect(readFileSync(cache("refs/main"), "utf8")).toBe(COMMIT);
  expect(events.at(-1)).toEqual({
    file: "org/tiny/model.safetensors",
    bytes: weights.length,
    total: weights.length,
  });
});

it.each([false, true])(
  "needs no network once it is cached; with a mirror that sends no commit or ETag: %s",
  async (isBare) => {
    hub = { isBare };
    await expectWhole();
    requests = [];
    await expectWhole();
    expect(requests).toEqual([]);
  },
);

it("is found by its old name", () => expectWhole("tiny"));

it("is taken from a cache that Python filled, also offline", async () => {
  writeTinyEncoder(cache("snapshots", COMMIT), "bert");
  mkdirSync(cache("refs"));
  writeFileSync(cache("refs/main"), COMMIT);
  vi.stubEnv("HF_HUB_OFFLINE", "1");
  await expectWhole();
  await expect(findEncoder("org/other")).rejects.toThrow("HF_HUB_OFFLINE");
  expect(requests).toEqual([]);
});

it("sends the token to the hub alone", async () => {
  vi.stubEnv("HF_TOKEN", "secret");
  await expectWhole();
  const sent = new Set(requests.map(({ server, authorization }) => `${server} ${authorization}`));
  expect(sent).toEqual(new Set(["hub Bearer secret", "storage undefined"]));
});

it("takes up a download that was killed", async () => {
  mkdirSync(cache("blobs"), { recursive: true });
  writeFileSync(cache("blobs", `${sha256}.partial`), weights.subarray(0, 5000));
  await expectWhole();
  expect(requests.at(-1)).toMatchObject({ server: "storage", range: "bytes=5000-" });
});

it.each([
  [{ weights: Buffer.from(weights).reverse() }, "wrong SHA-256"],
  [{ garbled: "vocab.txt" }, "wrong checksum"],
  [{ isBare: true, page: "config.json" }, "a web page"],
])("keeps nothing that arrived damaged (%#)", async (fault, message) => {
  hub = fault;
  await expect(findEncoder("org/tiny")).rejects.toThrow(message);
  hub = {};
  await expectWhole();
});

it("is fetched once by two at a time", async () => {
  await Promise.all([expectWhole(), expectWhole()]);
  expect(requests.filter(({ server, method }) => server === "storage" && method === "GET")).toHaveLength(1);
  expect(readdirSync(cache("blobs"))).toHaveLength(4);
});

it("has all its files from one commit, if main moved during a download", async () => {
  hub = { garbled: "tokenizer_config.json" };
  await findEncoder("org/tiny").catch(() => {});
  hub = { commit: "c".repeat(40) };
  for (const path of Object.values(await expectWhole())) expect(path).toContain(hub.commit);
});

it("of an earlier commit is found in the cache, after main has moved", async () => {
  const paths = await expectWhole();
  const info = { name: "org/tiny", files: await checksumsOf({ paths }) };
  writeTinyEncoder(cache("snapshots", "0".repeat(40)), "bert", { seed: 2 });
  writeFileSync(cache("refs/main"), "0".repeat(40));
  expect((await locate(info, {})).paths).toEqual(paths);
});

it("of another architecture is refused by name, before its weights are asked for", async () => {
  hub = { files: { "config.json": '{"model_type": "t5"}' } };
  await expect(findEncoder("org/tiny")).rejects.toThrow("its architecture is t5");
  expect(new Set(requests.map(({ file }) => file))).toEqual(new Set(["config.json"]));
});

it("with pickled weights alone is refused", async () => {
  hub = { files: { "model.safetensors": undefined, "pytorch_model.bin": "pickle" } };
  await expect(findEncoder("org/tiny")).rejects.toThrow("Pickled");
});

it.each([
  ["org/private", "HF_TOKEN"],
  ["org/../tiny", "not a folder"],
  ["a/b/c", "not a folder"],
])("named %s is refused", (name, message) => expect(findEncoder(name)).rejects.toThrow(message));
