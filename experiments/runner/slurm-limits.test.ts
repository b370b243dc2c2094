/** Other clusters and limits on jobs need Slurm's accounting database, so these tests run against a mock. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, expect, it, vi } from "vitest";
import { InputError } from "../../data/errors/errors.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";
import { resultsIn } from "../../testing/experiments.js";
import { clustersOf, isTooMany } from "./slurm-commands.js";

const scratch = scratchFolder();
const mock = fileURLToPath(new URL("../../testing/slurm-mock.mjs", import.meta.url));
for (const name of ["sbatch", "squeue", "sacct", "scontrol"])
  writeFileSync(join(scratch, name), `#!/bin/sh\nexec "${process.execPath}" "${mock}" ${name} "$@"`, {
    mode: 0o755,
  });
afterEach(() => vi.unstubAllEnvs());

function experiment(name, mostJobs) {
  const [spec, output, queue] = [".yaml", "", ".json"].map((end) => join(scratch, name + end));
  const data = { sources: { a: examplePath("test") }, tests: { t: examplePath("test") } };
  writeFileSync(
    spec,
    JSON.stringify({ ...data, sizes: [4], seeds: 3, slurm: { options: ["--clusters=far"] } }),
  );
  vi.stubEnv("PATH", `${scratch}:${process.env.PATH}`)
    .stubEnv("MOCK_QUEUE", queue)
    .stubEnv("MOST_JOBS", mostJobs);
  return {
    run: (...flags) => stemma(["experiment", spec, "-o", output, "--executor", "slurm", ...flags]),
    output,
    queue,
  };
}

it("a grid larger than MaxSubmitJobs runs on another cluster, each task once", { tags: ["slow"] }, () => {
  const { run, output, queue } = experiment("grid", "2");
  expect(run("--detach")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/scancel -M far 100 .*1 of 3 tasks must wait/s),
  });
  expect(run().status).toBe(0);
  expect(resultsIn(output).map(({ status }) => status)).toEqual(["done", "done", "done"]);
  expect(JSON.parse(readFileSync(queue, "utf8"))).toHaveLength(3);
});

it("a limit that no waiting will lift is an error", () => {
  expect(experiment("none", "0").run()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("AssocMaxSubmitJobLimit"),
  });
});

it.each([
  ["QOSMaxSubmitJobPerUserLimit", true],
  ["", true],
  ["QOSMaxWallDurationPerJobLimit", false],
])("the reason %j means too many jobs: %s", (reason, expected) => {
  const message = `sbatch: error: ${reason}\nJob violates accounting/QOS policy (job submit limit, user's size and/or time limits)`;
  expect(isTooMany(new InputError(message))).toBe(expected);
});

it.each([[["--clusters=a,b"]], [["--cluster=a,b", "--hold"]]])("%j names clusters", (options) => {
  expect(clustersOf({ options })).toBe("a,b");
});
