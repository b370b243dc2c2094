import fs, {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { dirname, join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { filesUnder } from "../../data/files/hub/removal.js";
import { FIRST, mockHub, SECOND, sha256Of, tinyFiles } from "../../testing/mock-hub.js";
import { writeTinyEncoder } from "../../testing/tiny-encoder.js";
import { findEncoder } from "./sources.js";

const [files, retrained] = [tinyFiles(), tinyFiles(2)];
const weights = files["model.safetensors"];
const hub = await mockHub(files);
const mirror = await hub.listen("mirror", ({ url }, response) =>
  response.writeHead(308, { location: hub.endpoint + url }).end(),
);
const EDITED = { "config.json": `${files["config.json"]}\n` };
const JSON_ERROR = '{"error": "upstream timed out"}';

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

async function expectWhole(name = "org/tiny", listeners = {}, expected = files) {
  const found = await findEncoder(name, listeners);
  expect(Object.keys(found.paths).sort()).toEqual(Object.keys(expected).sort());
  for (const [file, path] of Object.entries(found.paths))
    expect(sha256Of(readFileSync(path)), file).toBe(sha256Of(expected[file]));
  return found;
}

async function expectCached(name = "org/tiny") {
  hub.requests = [];
  const found = await expectWhole(name);
  expect(hub.requests).toEqual([]);
  return found;
}

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Makes a function of Node's fail as the system would. Tests may run as root, whom no permission stops. */
function forbid(name, code, isForbidden = (_path) => true) {
  const real = fs.promises[name];
  vi.spyOn(fs.promises, name).mockImplementation((path, ...rest) =>
    isForbidden(String(path))
      ? Promise.reject(Object.assign(new Error(code), { code }))
      : real(path, ...rest),
  );
  syncBuiltinESMExports();
}

describe("an encoder on the hub", () => {
  it("is downloaded into the layout of Python's cache, with progress", async () => {
    const events = [];
    const { paths, revision } = await expectWhole("org/tiny", { onDownload: (event) => events.push(event) });
    expect(revision).toBe(FIRST);
    expect(paths["model.safetensors"]).toBe(hub.cache("snapshots", FIRST, "model.safetensors"));
    expect(readlinkSync(paths["model.safetensors"])).toBe(`../../blobs/${sha256Of(weights)}`);
    expect(readFileSync(hub.cache("refs/main"), "utf8")).toBe(FIRST);
    expect(events.at(-1)).toEqual({
      file: "org/tiny/model.safetensors",
      bytes: weights.length,
      total: weights.length,
    });
  });

  it.each([{}, { isBare: true }, { lacksChecksums: true }])(
    "needs no network once it is cached: %j",
    async (kind) => {
      Object.assign(hub, kind);
      await expectWhole();
      await expectCached();
    },
  );

  it("is found by its old name", () => expectWhole("tiny"));

  it("is taken from a cache that Python filled, also offline", async () => {
    writeTinyEncoder(hub.cache("snapshots", FIRST), "bert");
    write(hub.cache("refs/main"), FIRST);
    vi.stubEnv("HF_HUB_OFFLINE", "1");
    await expectWhole();
    await expect(findEncoder("org/other")).rejects.toThrow(/config.json is not in .*HF_HUB_OFFLINE/);
    expect(hub.requests).toEqual([]);
  });

  it("is taken from such a cache with a warning if the hub cannot say whether it has an optional file", async () => {
    writeTinyEncoder(hub.cache("snapshots", FIRST), "bert");
    write(hub.cache("refs/main"), FIRST);
    hub.intercept = () => [503, { "retry-after": "86400" }];
    const onWarning = vi.fn();
    await expectWhole("org/tiny", { onWarning });
    expect(onWarning.mock.calls).toEqual([
      [expect.stringMatching(/without any .*tokenizer.json.*answered 503/)],
    ]);
  });

  it("keeps its cached commit when only an optional file is asked for, although main has moved", async () => {
    writeTinyEncoder(hub.cache("snapshots", FIRST), "bert");
    write(hub.cache("refs/main"), FIRST);
    hub.moveMain(retrained);
    expect((await expectWhole()).revision).toBe(FIRST);
    expect(hub.downloads()).toEqual([]);
    await expectCached();
  });

  it("takes up a download that was killed", async () => {
    write(hub.cache("blobs", `${sha256Of(weights)}.partial`), weights.subarray(0, 5000));
    await expectWhole();
    expect(hub.requests.at(-1)).toMatchObject({ server: "storage", range: "bytes=5000-" });
  });

  it("is fetched once by two at a time", async () => {
    await Promise.all([expectWhole(), expectWhole()]);
    expect(hub.downloads().sort()).toEqual(Object.keys(files).sort());
    expect(readdirSync(hub.cache("blobs"))).toHaveLength(4);
  });

  it("has all its files from one commit, if main moves during the download", async () => {
    hub.intercept = ({ file }) => void (file === "model.safetensors" && hub.moveMain(EDITED));
    const { paths, revision } = await expectWhole("org/tiny", {}, { ...files, ...EDITED });
    expect(revision).toBe(SECOND);
    for (const path of Object.values(paths)) expect(path).toContain(SECOND);
  });

  it("of another architecture is refused by name, before its weights are asked for", async () => {
    hub.commits[FIRST]["config.json"] = '{"model_type": "t5"}';
    await expect(findEncoder("org/tiny")).rejects.toThrow("its architecture is t5");
    expect(new Set(hub.requests.map(({ file }) => file))).toEqual(new Set(["config.json"]));
  });

  it.each([
    "org/../tiny",
    "a/b/c",
    "org/tiny@",
    "org/tiny@../x",
    "org/tiny@a/../../x",
    "org/tiny@/x",
    "org/tiny@a@b",
    "org/tiny@a\\b",
  ])("named %s is refused", (name) => expect(findEncoder(name)).rejects.toThrow("not a folder"));
});

describe("NAME@REVISION", () => {
  it.each([FIRST, "v1.0", "refs/pr/1"])("takes %s, leaves main alone, and is cached", async (revision) => {
    hub.moveMain(retrained);
    Object.assign(hub.refs, { "v1.0": FIRST, "refs/pr/1": FIRST });
    expect(await expectWhole(`org/tiny@${revision}`)).toMatchObject({ name: "org/tiny", revision: FIRST });
    expect(filesUnder(hub.cache("refs"))).toEqual(revision === FIRST ? [] : [hub.cache("refs", revision)]);
    await expectCached(`org/tiny@${revision}`);
    await expectWhole("org/tiny", {}, retrained);
  });

  it("is kept apart from main when a mirror names no commits", async () => {
    hub.moveMain(retrained);
    Object.assign(hub, { isBare: true, refs: { main: SECOND, v1: FIRST } });
    expect((await expectWhole("org/tiny", {}, retrained)).revision).toBeUndefined();
    expect((await expectWhole("org/tiny@v1")).revision).toBe("v1");
    expect((await expectWhole(`org/tiny@${FIRST}`)).revision).toBe(FIRST);
    await expectCached("org/tiny@v1");
  });

  it("is taken from a mirror that serves main alone, if main is at that commit", async () => {
    hub.servesMainAlone = true;
    expect((await expectWhole(`org/tiny@${FIRST}`)).revision).toBe(FIRST);
    await expectCached(`org/tiny@${FIRST}`);
  });

  it.each([
    ["the hub", () => delete hub.commits[FIRST]],
    ["a mirror of main alone", () => Object.assign(hub, { servesMainAlone: true })],
    ["a mirror that answers with main", () => Object.assign(hub.refs, { [FIRST]: SECOND })],
  ])("is refused, not replaced by main, if %s lacks it", async (_, arrange) => {
    hub.moveMain(retrained);
    arrange();
    await expect(findEncoder(`org/tiny@${FIRST}`)).rejects.toThrow(`has no revision ${FIRST} of org/tiny`);
    expect(hub.downloads()).toEqual([]);
  });
});

describe("a 404", () => {
  const markers = () => filesUnder(hub.cache(".no_exist", FIRST));
  const missing =
    (name, headers) =>
    ({ file }) =>
      file === name ? [404, headers] : undefined;

  it.each([{}, { "x-repo-commit": FIRST }, { "x-repo-commit": FIRST, "x-error-code": "EntryNotFound" }])(
    "for the weights is not remembered: %j",
    async (headers) => {
      hub.intercept = missing("model.safetensors", headers);
      await expect(findEncoder("org/tiny")).rejects.toThrow("it has no model.safetensors");
      expect(markers()).toEqual([]);
      hub.intercept = () => undefined;
      await expectWhole();
    },
  );

  it("is told to Python only if it says that this commit has no such file", async () => {
    hub.intercept = missing("tokenizer_config.json", { "x-repo-commit": FIRST });
    await findEncoder("org/tiny");
    expect(markers()).toContain(hub.cache(".no_exist", FIRST, "tokenizer.json"));
    expect(markers()).not.toContain(hub.cache(".no_exist", FIRST, "tokenizer_config.json"));
  });

  it("that may pass is believed for an hour", async () => {
    hub.intercept = missing("tokenizer_config.json", {});
    const first = await findEncoder("org/tiny");
    hub.intercept = () => undefined;
    expect(await findEncoder("org/tiny")).toEqual(first);
    const earlier = Date.now() / 1000 - 3601;
    utimesSync(hub.assets(".no_exist/tokenizer_config.json"), earlier, earlier);
    vi.stubEnv("HF_HUB_OFFLINE", "1");
    expect(await findEncoder("org/tiny")).toEqual(first);
    vi.stubEnv("HF_HUB_OFFLINE", "");
    await expectWhole();
    await expectCached();
  });

  it("that an earlier release left in Python's cache is taken back", async () => {
    await expectWhole();
    rmSync(hub.cache("snapshots", FIRST, "model.safetensors"));
    for (const file of ["model.safetensors", "pytorch_model.bin"])
      write(hub.cache(".no_exist", FIRST, file), "");
    await expectWhole();
    expect(markers()).not.toContain(hub.cache(".no_exist", FIRST, "model.safetensors"));
  });
});

describe("a damaged file", () => {
  const FAULTS = [
    ["model.safetensors", weights.subarray(0, -1), "cannot be read as weights"],
    ["model.safetensors", JSON_ERROR, 'is an error message ("upstream timed out")'],
    ["model.safetensors", "version https://git-lfs.github.com/spec/v1\n", "is a Git LFS pointer"],
    ["config.json", "<!DOCTYPE html>", "is a web page"],
    ["config.json", JSON_ERROR, "is an error message"],
    ["tokenizer_config.json", '{"do_lower_case": fa', "is not whole JSON"],
    ["vocab.txt", '{"status": 502}', "is JSON"],
    ["vocab.txt", "", "is empty"],
  ].map(([file, body, fault]) => ({ file, body, fault }));

  it.each([
    ["model.safetensors", "wrong SHA-256"],
    ["vocab.txt", "wrong checksum"],
  ])("is found by the hub's checksum, and not kept: %s", async (file, message) => {
    hub.bodies[file] = Buffer.from(files[file]).fill(7, files[file].length - 1);
    await expect(findEncoder("org/tiny")).rejects.toThrow(message);
    hub.bodies = {};
    await expectWhole();
  });

  describe.each([{ isBare: true }, { lacksChecksums: true }])("from a mirror %j", (kind) => {
    it.each(FAULTS)("is not kept: $file $fault", async ({ file, body, fault }) => {
      Object.assign(hub, kind, { bodies: { [file]: body } });
      await expect(findEncoder("org/tiny")).rejects.toThrow(fault);
      expect(filesUnder(hub.home).filter((path) => path.includes(file))).toEqual([]);
    });

    it.each(FAULTS)(
      "is replaced if an earlier release kept it: $file $fault",
      async ({ file, body, fault }) => {
        Object.assign(hub, kind);
        writeFileSync((await expectWhole()).paths[file], body);
        vi.stubEnv("HF_HUB_OFFLINE", "1");
        await expect(findEncoder("org/tiny")).rejects.toThrow(fault);
        vi.stubEnv("HF_HUB_OFFLINE", "");
        hub.requests = [];
        await expectWhole();
        expect(hub.downloads()).toEqual([file]);
      },
    );
  });

  it("that has the hub's checksum is refused, and stays for Python", async () => {
    hub.commits[FIRST]["model.safetensors"] = "of a later format";
    const blob = hub.cache("blobs", sha256Of("of a later format"));
    write(blob, "of a later format");
    await expect(findEncoder("org/tiny")).rejects.toThrow("cannot be read as weights");
    expect([existsSync(blob), hub.downloads().includes("model.safetensors")]).toEqual([true, false]);
  });
});

describe("a mirror that redirects to the hub with 308", () => {
  it("loses neither the commit nor the checksums", async () => {
    vi.stubEnv("HF_ENDPOINT", mirror);
    hub.bodies["model.safetensors"] = retrained["model.safetensors"];
    await expect(findEncoder("org/tiny")).rejects.toThrow("wrong SHA-256");
    hub.bodies = {};
    const { paths, revision } = await expectWhole();
    expect([revision, readlinkSync(paths["model.safetensors"])]).toEqual([
      FIRST,
      `../../blobs/${sha256Of(weights)}`,
    ]);
  });

  it("does not pass the token on, and says so if the model is private", async () => {
    vi.stubEnv("HF_ENDPOINT", mirror);
    vi.stubEnv("HF_TOKEN", "secret");
    await expect(findEncoder("org/private")).rejects.toThrow(`set HF_ENDPOINT to ${hub.endpoint}`);
    expect(hub.requests.filter(({ server, authorization }) => server === "hub" && authorization)).toEqual([]);
  });
});

describe("a token", () => {
  const refuseTokens = ({ authorization }) =>
    authorization && [401, { "x-error-message": "Invalid credentials in Authorization header" }];

  it("is sent to the hub alone", async () => {
    vi.stubEnv("HF_TOKEN", "secret");
    await expectWhole();
    const sent = new Set(hub.requests.map(({ server, authorization }) => `${server} ${authorization}`));
    expect(sent).toEqual(new Set(["hub Bearer secret", "storage undefined"]));
  });

  it("that is stale does not block a public model, and gets one warning", async () => {
    writeFileSync(join(hub.home, "token"), "stale\n");
    hub.intercept = refuseTokens;
    const onWarning = vi.fn();
    await expectWhole("org/tiny", { onWarning });
    expect(onWarning.mock.calls).toEqual([
      [expect.stringContaining(`refuses the token in ${join(hub.home, "token")}`)],
    ]);
  });

  it("is named with the hub's reason if the model is private", async () => {
    await expect(findEncoder("org/private")).rejects.toThrow(
      /401 \("Invalid username or password."\).*set HF_TOKEN/,
    );
    vi.stubEnv("HF_TOKEN", "stale");
    hub.intercept = refuseTokens;
    await expect(findEncoder("org/private")).rejects.toThrow(/Invalid credentials.*the token in HF_TOKEN/);
  });

  it("stays at home under HF_HUB_DISABLE_IMPLICIT_TOKEN", async () => {
    vi.stubEnv("HF_TOKEN", "secret");
    vi.stubEnv("HF_HUB_DISABLE_IMPLICIT_TOKEN", "1");
    await expectWhole();
    expect(hub.requests.filter(({ authorization }) => authorization)).toEqual([]);
  });
});

describe("a read-only cache", () => {
  function makeReadOnly() {
    const isInCache = (path) => path.startsWith(hub.home);
    forbid("access", "EROFS", isInCache);
    // This is what Node reports on such a file system.
    forbid("mkdir", "ENOENT", isInCache);
  }

  it("is named as the cause if it lacks a file", async () => {
    makeReadOnly();
    await expect(findEncoder("org/tiny")).rejects.toThrow(/the cache .* is read-only; .*HF_HUB_CACHE/);
  });

  it("serves if it has the files", async () => {
    writeTinyEncoder(hub.cache("snapshots", FIRST), "bert");
    const before = filesUnder(hub.home);
    makeReadOnly();
    await expectWhole();
    expect(filesUnder(hub.home)).toEqual(before);
  });
});

describe.each([
  ["forbidden", () => forbid("symlink", "EPERM")],
  ["disabled", () => vi.stubEnv("HF_HUB_DISABLE_SYMLINKS", "1")],
])("where symbolic links are %s", (_, arrange) => {
  it("each file is stored once, and fetched once by two at a time", async () => {
    arrange();
    await Promise.all([expectWhole(), expectWhole()]);
    expect(hub.downloads().sort()).toEqual(Object.keys(files).sort());
    expect(readdirSync(hub.cache("blobs"))).toEqual([]);
    await expectCached();
  });

  it("another commit with the same weights neither fetches nor stores them again", async () => {
    arrange();
    const first = await expectWhole();
    hub.moveMain(EDITED);
    hub.requests = [];
    const second = await expectWhole(`org/tiny@${SECOND}`, {}, { ...files, ...EDITED });
    expect(hub.downloads()).toEqual(["config.json"]);
    expect(statSync(second.paths["model.safetensors"]).ino).toBe(
      statSync(first.paths["model.safetensors"]).ino,
    );
  });
});
