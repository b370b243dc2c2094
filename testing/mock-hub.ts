/** Local stand-ins for the Hugging Face hub, its storage and its mirrors, and a cache of its own for each test. */
import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { join } from "node:path";
import { afterAll, afterEach, beforeEach, vi } from "vitest";
import { scratchFolder } from "./command-line.js";
import { writeTinyEncoder } from "./tiny-encoder.js";

export const [FIRST, SECOND] = ["a".repeat(40), "c".repeat(40)];
const SETTINGS =
  `HF_HUB_CACHE HUGGINGFACE_HUB_CACHE HF_ASSETS_CACHE HF_TOKEN HUGGING_FACE_HUB_TOKEN HF_TOKEN_PATH
  HF_HUB_OFFLINE HF_HUB_DISABLE_SYMLINKS HF_HUB_DISABLE_IMPLICIT_TOKEN`.split(/\s+/);

export const sha256Of = (bytes) => createHash("sha256").update(bytes).digest("hex");
export const gitHashOf = (bytes) =>
  createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
export const isLarge = (file) => /\.(safetensors|bin)$/.test(file);

/** The files of a tiny BERT, by name. */
export function tinyFiles(seed = 1): Record<string, Buffer> {
  const folder = writeTinyEncoder(scratchFolder(), "bert", { seed });
  return Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file))]));
}

function send({ headers }, response, body, extra) {
  const first = Number(/\d+/.exec(headers.range ?? "0")[0]);
  const range = first > 0 && { "content-range": `bytes ${first}-${body.length - 1}/${body.length}` };
  response.writeHead(range ? 206 : 200, { ...extra, "content-length": body.length - first, ...range });
  response.end(body.subarray(first));
}

/** Serves `files` as org/tiny, whose main is at the commit FIRST. A test changes the result's fields, which are then reset. */
export async function mockHub(files: Record<string, Buffer>) {
  const scratch = scratchFolder();
  const initial = () => ({
    home: mkdtempSync(join(scratch, "home-")),
    name: "org/tiny",
    commits: { [FIRST]: { ...files } },
    refs: { main: FIRST },
    /** The kinds of mirror: one that sends none of the hub's headers, one that sends no checksums, and one without other revisions. */
    isBare: false,
    lacksChecksums: false,
    servesMainAlone: false,
    /** Bodies to send in place of a file's content. The headers still describe the real file, except for its length. */
    bodies: {},
    /** May answer a request with a status and headers. */
    intercept: (_request) => undefined,
    requests: [],
  });
  const hub = {
    ...initial(),
    cache: (...path) => join(hub.home, "hub", `models--${hub.name.replace("/", "--")}`, ...path),
    assets: (...path) => join(hub.home, "assets/stemma", `models--${hub.name.replace("/", "--")}`, ...path),
    /** The files whose content was asked for. */
    downloads: () =>
      hub.requests
        .filter(({ server, method }) => server === "hub" && method === "GET")
        .map(({ file }) => file),
    /** Makes SECOND from FIRST with these changes, and moves main to it. */
    moveMain(changes) {
      hub.commits[SECOND] = { ...hub.commits[FIRST], ...changes };
      hub.refs.main = SECOND;
    },
    /** Switches to an empty cache, as on another machine. */
    emptyCache() {
      Object.assign(hub, { home: initial().home, requests: [] });
      vi.stubEnv("HF_HOME", hub.home);
    },
    listen,
    endpoint: "",
  };

  async function listen(
    server: string,
    answer: (...given: [...Parameters<RequestListener>, object]) => void,
  ) {
    const listener = createServer((request, response) => {
      const [, name, revision = "", file] = /^\/(.*)\/resolve\/([^/]*)\/(.*)/.exec(request.url) ?? [];
      const { method, headers } = request;
      const asked = { ...headers, server, method, name, revision: decodeURIComponent(revision), file };
      hub.requests.push(asked);
      answer(request, response, asked);
    });
    await once(listener.listen(0, "127.0.0.1"), "listening");
    afterAll(() => void listener.close().closeAllConnections());
    return `http://127.0.0.1:${listener.address().port}`;
  }

  const contentOf = (commit, file) => Buffer.from(hub.bodies[file] ?? hub.commits[commit][file]);
  // The storage's ETag is not a checksum of the file, just as with the real hub.
  const storage = await listen("storage", (request, response, { revision, file }) =>
    send(request, response, contentOf(revision, file), { etag: `"${"b".repeat(64)}"` }),
  );

  hub.endpoint = await listen("hub", (request, response, asked) => {
    const { name, revision, file } = asked;
    const reply = (status, headers = {}) => response.writeHead(status, hub.isBare ? {} : headers).end();
    const intercepted = hub.intercept(asked);
    if (intercepted) return response.writeHead(...intercepted).end();
    if (name === "tiny") return response.writeHead(307, { location: `/org${request.url}` }).end();
    if (name !== hub.name) return reply(401, { "x-error-message": "Invalid username or password." });
    if (hub.servesMainAlone && revision !== "main") return reply(404);
    const commit = hub.refs[revision] ?? revision;
    if (!hub.commits[commit]) return reply(404, { "x-error-code": "RevisionNotFound" });
    const own = hub.isBare ? {} : { "x-repo-commit": commit };
    if (hub.commits[commit][file] === undefined)
      return reply(404, { ...own, "x-error-code": "EntryNotFound" });
    const real = Buffer.from(hub.commits[commit][file]);
    if (hub.isBare || hub.lacksChecksums) return send(request, response, contentOf(commit, file), own);
    if (!isLarge(file))
      return send(request, response, contentOf(commit, file), { ...own, etag: `"${gitHashOf(real)}"` });
    const linked = { "x-linked-etag": `"${sha256Of(real)}"`, "x-linked-size": real.length };
    reply(302, { location: `${storage}/${name}/resolve/${commit}/${file}`, ...own, ...linked });
  });

  beforeEach(() => {
    Object.assign(hub, initial());
    for (const name of SETTINGS) vi.stubEnv(name, "");
    for (const [name, value] of Object.entries({
      HF_HOME: hub.home,
      HF_ENDPOINT: `${hub.endpoint}/`,
      no_proxy: "*",
    }))
      vi.stubEnv(name, value);
  });
  afterEach(() => vi.unstubAllEnvs());
  return hub;
}
