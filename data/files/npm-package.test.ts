import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { create } from "tar";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { fetchPackage } from "./npm-package.js";

const scratch = scratchFolder();
const [tarball, log] = ["tool.tgz", "log"].map((name) => join(scratch, name));
mkdirSync(join(scratch, "package"));
for (const name of ["index.js", "other.bin"]) writeFileSync(join(scratch, "package", name), name);
await create({ file: tarball, cwd: scratch, gzip: true }, ["package"]);
const integrity = `sha512-${createHash("sha512").update(readFileSync(tarball)).digest("base64")}`;
const tool = { name: "tool", version: "1.0.0", integrity, keeps: (path) => path.endsWith(".js") };

function mockNpm(script = `echo "$@" >> "${log}"; cp "${tarball}" "$npm_config_pack_destination"`) {
  writeFileSync(log, "");
  writeFileSync(join(scratch, "npm"), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  vi.stubEnv("PATH", scratch + delimiter + process.env.PATH);
}
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

it("is fetched once by two at a time, over what a killed run left, and unpacked in part", async () => {
  mockNpm();
  const folder = join(scratch, "a $(b) 'c", "tool");
  mkdirSync(join(`${folder}.partial`, "left"), { recursive: true });
  await Promise.all([fetchPackage(tool, folder), fetchPackage(tool, folder)]);
  expect([readdirSync(folder), readdirSync(join(folder, ".."))]).toEqual([["index.js"], ["tool"]]);
  expect(readFileSync(log, "utf8")).toMatch(/^pack tool@1.0.0 --ignore-scripts.*\n$/);
});

it.each([
  [undefined, { integrity: "sha512-other" }, "wrong checksum"],
  [
    "echo npm error code ENOTFOUND >&2; exit 1",
    {},
    "npm cannot fetch tool (code ENOTFOUND); check the network",
  ],
  ["echo npm error code E401 >&2; exit 1", {}, "(code E401); check npm's settings"],
])("leaves nothing when it fails (%#)", async (script, changes, message) => {
  mockNpm(script);
  const folder = join(scratch, "failed");
  await expect(fetchPackage({ ...tool, ...changes }, folder)).rejects.toThrow(message);
  expect([existsSync(folder), existsSync(`${folder}.partial`)]).toEqual([false, false]);
});

describe("without npm", () => {
  const server = createServer(({ url }, response) =>
    url === "/registry/tool/-/tool-1.0.0.tgz"
      ? response.end(readFileSync(tarball))
      : response.writeHead(401).end(),
  );
  const registry = (path = "registry") => `http://127.0.0.1:${server.address().port}/${path}/`;
  beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
  afterAll(() => server.close());

  /** `programs` are the only ones on the PATH. */
  async function fetchWith(programs, registryVariable) {
    const bin = mkdtempSync(join(scratch, "bin-"));
    for (const [name, script] of Object.entries(programs))
      writeFileSync(join(bin, name), `#!/bin/sh\n${script}`, { mode: 0o755 });
    vi.stubEnv("PATH", bin)
      .stubEnv("NPM_CONFIG_REGISTRY", undefined)
      .stubEnv("npm_config_registry", registryVariable);
    vi.spyOn(process, "execPath", "get").mockReturnValue(join(bin, "node"));
    await fetchPackage(tool, join(bin, "tool"));
    return readdirSync(join(bin, "tool"));
  }

  it("it comes from the registry that pnpm, Yarn or the environment names", async () => {
    const answering = (key) => `[ "$*" = "config get ${key}" ] && echo ${registry()} || echo undefined`;
    for (const programs of [
      { pnpm: answering("registry --location project") },
      { yarn: answering("registry") },
      { pnpm: "exit 1", yarn: answering("npmRegistryServer") },
    ])
      expect(await fetchWith(programs)).toEqual(["index.js"]);
    expect(await fetchWith({}, registry())).toEqual(["index.js"]);
  });

  it("the message names what is missing, and not the network", async () => {
    await expect(fetchWith({})).rejects.toThrow("none of npm, pnpm and Yarn was found");
    await expect(fetchWith({}, registry("private"))).rejects.toThrow(
      /answered 401.*needs a login, install npm/,
    );
  });
});
