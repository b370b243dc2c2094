/** Other clusters and limits on jobs need Slurm's accounting database, so these tests run against a mock. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, expect, it, vi } from "vitest";
import { InputError } from "../../../data/errors/errors.js";
import { scratchFolder, stemma } from "../../../testing/command-line.js";
import { examplePath } from "../../../testing/examples.js";
import { resultsIn } from "../../../testing/experiments.js";
import { clustersOf } from "./slurm-commands.js";
import { isTooMany, untilAnswered } from "./slurm-errors.js";

const scratch = scratchFolder();
const mock = fileURLToPath(new URL("../../../testing/slurm-mock.mjs", import.meta.url));
for (const name of ["sbatch", "squeue", "sacct", "scontrol"])
  writeFileSync(join(scratch, name), `#!/bin/sh\nexec "${process.execPath}" "${mock}" ${name} "$@"`, {
    mode: 0o755,
  });
afterEach(() => vi.unstubAllEnvs());

function experiment(name, mostJobs, faults = []) {
  const [spec, output, queue] = [".yaml", "", ".json"].map((end) => join(scratch, name + end));
  const data = { sources: { a: examplePath("test") }, tests: { t: examplePath("test") } };
  writeFileSync(
    spec,
    JSON.stringify({ ...data, sizes: [4], seeds: 3, slurm: { options: ["--clusters=far"] } }),
  );
  writeFileSync(`${queue}.faults`, JSON.stringify(faults));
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

const TIMED_OUT = "Socket timed out on send/recv operation";
const fault = (command, message, more) => ({ command, message, ...more });

it.each([
  ["a submission times out but is accepted", 3, [fault("sbatch", TIMED_OUT, { isAccepted: true })]],
  ["a submission times out and is lost", 3, [fault("sbatch", TIMED_OUT)]],
  [
    "a submission is accepted only after Stemma has looked for it",
    6,
    [fault("sbatch", TIMED_OUT, { isAccepted: true, isLate: true })],
  ],
  ["the cluster is full", 3, Array(7).fill(fault("sbatch", "MaxJobCount limit reached"))],
  [
    "the controller is down for a while",
    3,
    ["scontrol", "sbatch", "squeue", "squeue"].map((command) =>
      fault(command, "Unable to contact slurm controller (connect failure)"),
    ),
  ],
])("each task runs once when %s", { tags: ["slow"] }, (name, queued, faults) => {
  const { run, output, queue } = experiment(name, "9", faults);
  const { status, stderr } = run();
  expect(status, stderr).toBe(0);
  expect(resultsIn(output).map(({ status }) => status)).toEqual(["done", "done", "done"]);
  const tasks = JSON.parse(readFileSync(queue, "utf8"));
  expect([tasks.length, tasks.filter(({ state }) => state === "COMPLETED").length]).toEqual([queued, 3]);
  expect(readFileSync(`${queue}.faults`, "utf8")).toBe("[]");
});

it("--detach does not wait for a full cluster", () => {
  const faults = Array(2).fill(fault("sbatch", "Resource temporarily unavailable"));
  expect(experiment("full", "9", faults).run("--detach")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("queue is full; try again later"),
  });
});

it("a controller that stays silent ends the run after half an hour", async () => {
  const clock = vi
    .spyOn(Date, "now")
    .mockReturnValueOnce(0)
    .mockReturnValue(30 * 60_000);
  const answer = untilAnswered(
    () => Promise.reject(new InputError(TIMED_OUT)),
    () => {},
  );
  await expect(answer.finally(() => clock.mockRestore())).rejects.toThrow(
    /30 minutes.*Socket timed out.*again later/,
  );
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
