/** Runs the built command as a user would. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const STEMMA = fileURLToPath(new URL("../dist/scripts/stemma.js", import.meta.url));

export function stemma(args: string[], input: string | Uint8Array = "") {
  // The test runner's own guard against hangs cannot interrupt a synchronous call.
  const options = { input, encoding: "utf8", maxBuffer: 1 << 28, timeout: 120_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [STEMMA, ...args], options);
  return { status, stdout, stderr };
}

/** A folder that is removed after the tests of the file or suite that asked for it. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "stemma-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
