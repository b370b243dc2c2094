import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { scratchFolder } from "../../../testing/command-line.js";
import { runJobs } from "./run-jobs.js";

const folder = scratchFolder();

it("an error of the listener rejects the run, and ends the jobs that are still running", async () => {
  const path = join(folder, "endless.mjs");
  writeFileSync(
    path,
    'export default { run(_, report) { report({ type: "progress", done: 0 }); for (;;); } };',
  );
  const job = { task: { module: pathToFileURL(path).href }, input: undefined };
  const stop = () => {
    throw new Error("stopped");
  };
  await expect(runJobs([job, job], 2, stop)).rejects.toThrow("stopped");
});
