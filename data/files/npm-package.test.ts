import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { create } from "tar";
import { afterEach, expect, it, vi } from "vitest";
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
afterEach(() => vi.unstubAllEnvs());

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
  ["echo npm error code ENOTFOUND >&2; exit 1", {}, "npm cannot fetch tool (code ENOTFOUND)"],
])("leaves nothing when it fails (%#)", async (script, changes, message) => {
  mockNpm(script);
  const folder = join(scratch, "failed");
  await expect(fetchPackage({ ...tool, ...changes }, folder)).rejects.toThrow(message);
  expect([existsSync(folder), existsSync(`${folder}.partial`)]).toEqual([false, false]);
});
