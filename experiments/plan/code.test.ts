import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { packagePath } from "../../data/files/package.js";
import { scratchFolder } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";
import { runExperiment } from "../experiment.js";

it("a cell's id changes with the code that decides its result, and with no other", async () => {
  const copy = scratchFolder();
  for (const name of ["dist", "rules", "package.json"])
    cpSync(packagePath(name), join(copy, name), { recursive: true });
  symlinkSync(packagePath("node_modules"), join(copy, "node_modules"));
  const spec = { sources: { a: examplePath("test") }, tests: { t: examplePath("test") } };
  const program = `const { runExperiment } = await import("${pathToFileURL(join(copy, "dist/experiments/experiment.js"))}");
    process.stdout.write((await runExperiment(${JSON.stringify(spec)}, { dryRun: true })).cells[0].id);`;
  function idAfterChanging(file) {
    appendFileSync(join(copy, "dist", file), ";");
    return execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" });
  }
  const [{ id }] = (await runExperiment(spec, { dryRun: true })).cells;
  expect(idAfterChanging("experiments/report/page.js")).toBe(id);
  expect(idAfterChanging("models/linear/perceptron.js")).not.toBe(id);
});
