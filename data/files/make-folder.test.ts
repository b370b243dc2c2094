import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { makeFolder } from "./make-folder.js";

const folder = scratchFolder();

test("a read-only file system is reported as such, although Node says that there is no such file", async () => {
  const failure = (code) => Object.assign(new Error(code), { code });
  vi.spyOn(fs.promises, "mkdir").mockRejectedValue(failure("ENOENT"));
  const access = vi.spyOn(fs.promises, "access").mockRejectedValue(failure("EROFS"));
  syncBuiltinESMExports();
  await expect(makeFolder(join(folder, "a/b"))).rejects.toMatchObject({ code: "EROFS" });
  expect(access).toHaveBeenCalledWith(folder, fs.constants.W_OK);
});
