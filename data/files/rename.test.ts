import { readFileSync, writeFileSync } from "node:fs";
import { rename } from "node:fs/promises";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { writeOutput } from "./output.js";

vi.mock("node:fs/promises", async (original) => {
  const module = await original();
  return { ...module, rename: vi.fn(module.rename) };
});
vi.mock("node:timers/promises", () => ({ setTimeout: async () => {} }));
afterEach(() => {
  vi.restoreAllMocks();
  rename.mockReset();
});

const path = join(scratchFolder(), "file");

function replaceFile(platform, failures) {
  writeFileSync(path, "old");
  vi.spyOn(process, "platform", "get").mockReturnValue(platform);
  for (const code of failures) rename.mockRejectedValueOnce(Object.assign(new Error(code), { code }));
  return writeOutput(path, ["new"]);
}

it("on Windows, a file that another program holds for a moment is replaced", async () => {
  await replaceFile("win32", ["EPERM", "EBUSY", "EACCES"]);
  expect(readFileSync(path, "utf8")).toBe("new");
});

it.each([
  ["win32", Array(100).fill("EPERM"), "permission denied"],
  ["win32", ["ENOSPC"], "the disk is full"],
  ["linux", ["EPERM"], "permission denied"],
])(
  "on %s, a lasting failure is reported and the old file stays (%#)",
  async (platform, failures, message) => {
    await expect(replaceFile(platform, failures)).rejects.toThrow(message);
    expect(readFileSync(path, "utf8")).toBe("old");
  },
);
