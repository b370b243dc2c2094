import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { beforeEach, expect, test } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { readWholeFile } from "./input.js";
import { writeOutput } from "./output.js";

const scratch = scratchFolder();
let folder = "";
beforeEach(() => {
  folder = mkdtempSync(join(scratch, "case-"));
});

test("a failed write leaves the old file, and nothing else", async () => {
  const path = join(folder, "out");
  writeFileSync(path, "old");
  function* failing() {
    yield "new";
    throw Object.assign(new Error("no space"), { code: "ENOSPC" });
  }
  await expect(writeOutput(path, failing())).rejects.toThrow(/out: cannot write: the disk is full/);
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["out"], "old"]);
});

test("a file that is replaced keeps its mode and the links to it", async () => {
  const [path, link] = [join(folder, "out"), join(folder, "link")];
  writeFileSync(path, "old");
  chmodSync(path, 0o600);
  symlinkSync(path, link);
  await writeOutput(link, ["new"]);
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["new", 0o600]);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
});

test("gzip is written by name and read by content", async () => {
  await writeOutput(join(folder, "a.gz"), ["one ", "two"]);
  expect(gunzipSync(readFileSync(join(folder, "a.gz"))).toString()).toBe("one two");
  writeFileSync(join(folder, "b"), Buffer.concat([gzipSync("one "), gzipSync("two")]));
  expect(Buffer.from(await readWholeFile(join(folder, "b"))).toString()).toBe("one two");
});

test("what cannot be read or written is named, with the cause", async () => {
  writeFileSync(join(folder, "cut.gz"), gzipSync("some text").subarray(0, 15));
  await expect(readWholeFile(join(folder, "cut.gz"))).rejects.toThrow(
    /cut.gz: cannot read: the gzip data ends/,
  );
  await expect(readWholeFile(join(folder, "none"))).rejects.toThrow(/none: cannot read: no such file/);
  await expect(readWholeFile(folder)).rejects.toThrow(/this is a folder/);
  await expect(writeOutput(folder, [])).rejects.toThrow(/this is a folder/);
  await expect(writeOutput(join(folder, "no/out"), [])).rejects.toThrow(/out: cannot write: no such file/);
});
