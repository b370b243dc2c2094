/** Runs against the one-node Slurm that `.ci/slurm` starts, whose arrays hold three tasks at most. */

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { STEMMA, scratchFolder, stemma } from "../../../testing/command-line.js";
import { examplePath, examples } from "../../../testing/examples.js";
import { resultsIn } from "../../../testing/experiments.js";
import { contentOf, writeFiles } from "../../../testing/folders.js";
import { runningText } from "../../../testing/text.js";

const scratch = scratchFolder();
const slurm = (command, ...args) => execFileSync(command, args, { encoding: "utf8" });
const arraysIn = (stderr, verb) => stderr.match(new RegExp(`(?<=${verb} Slurm array )\\d+`, "g")) ?? [];

function experiment(name, spec) {
  const [file, output] = [join(scratch, `${name}.yaml`), join(scratch, name)];
  const base = { sources: { a: examplePath("train") }, tests: { t: examplePath("test") }, sizes: [10] };
  writeFileSync(file, JSON.stringify({ ...base, ...spec }));
  const args = ["experiment", file, "-o", output, "--executor", "slurm"];
  return { args, run: (...flags) => stemma([...args, ...flags]), results: () => resultsIn(output) };
}

function start(args) {
  const child = spawn(process.execPath, [STEMMA, ...args]);
  const chunks = [];
  child.stderr.on("data", (chunk) => chunks.push(chunk));
  onTestFinished(() => void child.kill());
  return { child, said: () => chunks.join("") };
}

/** Puts a shell script in the place of sbatch, for one test. `script` gets the path of the real one. */
function wrapSbatch(name, script) {
  const [bin, sbatch] = [join(scratch, `bin-${name}`), slurm("sh", "-c", "command -v sbatch").trim()];
  mkdirSync(bin);
  writeFileSync(join(bin, "sbatch"), `#!/bin/sh\n${script(sbatch)}`, { mode: 0o755 });
  vi.stubEnv("PATH", `${bin}:${process.env.PATH}`);
  onTestFinished(() => void vi.unstubAllEnvs());
}

describe.skipIf(!process.env.STEMMA_SLURM)("on Slurm", () => {
  it("arrays keep to the size limit, and results equal the local ones, whatever the folder is called", () => {
    const spec = {
      sizes: [10, 20],
      seeds: 2,
      slurm: { partition: "other", time: "0:05:00", memory: "600M" },
    };
    const [remote, local] = [experiment("it's 100%a $(true) `x`", spec), experiment("local", spec)];
    const { status, stderr } = remote.run();
    const arrays = arraysIn(stderr, "submitted");
    expect([status, arrays.length]).toEqual([0, 2]);
    expect(slurm("squeue", "-h", "-t", "all", "-j", arrays[1], "-o", "%P %l %m")).toBe("other 5:00 600M\n");
    local.run("--executor", "local");
    expect(remote.results()).toEqual(local.results());
  });

  it("a run that was detached or interrupted is taken up, with its cancelled cells", async () => {
    const { args, run, results } = experiment("detached", { seeds: 3, slurm: { options: ["--hold"] } });
    const [id] = arraysIn(run("--detach").stderr, "submitted");
    const { child: follower, said } = start(args);
    await vi.waitFor(() => expect(arraysIn(said(), "following")).toEqual([id]), { timeout: 60_000 });
    follower.kill("SIGINT");
    await once(follower, "exit");

    slurm("scancel", `${id}_1`);
    slurm("scontrol", "release", `${id}_0,${id}_2`);
    const { status, stderr } = run();
    expect([status, arraysIn(stderr, "submitted")]).toEqual([1, []]);
    expect(results().map(({ reason }) => reason)).toEqual([
      null,
      expect.stringMatching(`${id}_1 was cancelled`),
      null,
    ]);

    const again = experiment("detached", { seeds: 3 }).run();
    expect([again.status, again.stderr]).toEqual([
      0,
      expect.stringMatching(/submitted Slurm array \d+, 1 task;/),
    ]);
  });

  it("cells that fail, are killed or time out are told apart, and the rest go on", async () => {
    const { run, results } = experiment("troubled", {
      parsers: {
        slow: { epochs: 10_000_000 },
        killed: { epochs: 10_000_001 },
        fine: {},
        bad: { delex: true },
      },
      hide: ["upos"],
    });
    const [id] = arraysIn(run("--detach").stderr, "submitted");
    await vi.waitFor(() => expect(slurm("squeue", "-h", "-j", `${id}_1`, "-o", "%T")).toBe("RUNNING\n"), {
      timeout: 60_000,
      interval: 200,
    });
    await vi.waitFor(() => slurm("pkill", "-KILL", "-f", `${scratch}/troubled slurm/.*/1.json`), {
      timeout: 60_000,
      interval: 200,
    });
    slurm("scontrol", "update", `JobId=${id}_0`, "EndTime=now+2");
    expect(run().status).toBe(1);
    expect(results().map(({ reason }) => reason)).toEqual([
      expect.stringContaining("timed out"),
      expect.stringMatching(/failed; see slurm\/.*\/1\.log/),
      null,
      expect.stringContaining("needs UPOS"),
    ]);
  });

  it("a submission that times out is found in the queue, and runs once", () => {
    const controller = readFileSync(join(dirname(process.env.SLURM_CONF), "controller.pid"), "utf8").trim();
    const said = join(scratch, "sbatch.log");
    // The controller is stopped during the first sbatch, and reads its request afterwards.
    wrapSbatch(
      "stalled",
      (sbatch) => `[ -e "${said}" ] || kill -STOP ${controller}
      trap 'kill -CONT ${controller}; sleep 2' EXIT
      ${sbatch} "$@" 2>> "${said}" || { cat "${said}" >&2; exit 1; }`,
    );
    const { run, results } = experiment("timed-out", { seeds: 2 });
    const { status, stderr } = run();
    expect(readFileSync(said, "utf8")).toContain("Socket timed out");
    expect([status, results().map(({ status }) => status)], stderr).toEqual([0, ["done", "done"]]);
    expect([stderr.includes("trying again"), readdirSync(join(scratch, "timed-out/slurm")).length]).toEqual([
      false,
      1,
    ]);
  });

  it("a run waits while MaxJobCount is reached, and goes on when there is room", async () => {
    const settings = readFileSync(process.env.SLURM_CONF, "utf8");
    // The run keeps calling sbatch, which must not meet a controller that is reading its configuration.
    const lock = join(scratch, "configuration.lock");
    wrapSbatch("locked", (sbatch) => `exec flock --no-fork "${lock}" ${sbatch} "$@"`);
    // The file is replaced whole, since squeue reads it at any time.
    const script = 'cat > "$SLURM_CONF.new" && mv "$SLURM_CONF.new" "$SLURM_CONF" && scontrol reconfigure';
    const configure = (text) => execFileSync("flock", [lock, "sh", "-c", script], { input: text });
    slurm("sbatch", "--output=/dev/null", "--wrap=true");
    configure(`${settings}MaxJobCount=1\n`);
    const { args, results } = experiment("full", { seeds: 2 });
    const { child, said } = start(args);
    const exited = once(child, "exit");
    await vi
      .waitFor(() => expect(said()).toContain("queue is full, so 2 of 2 tasks must wait"), {
        timeout: 60_000,
      })
      .finally(() => configure(settings));
    expect((await exited)[0], said()).toBe(0);
    expect(results().map(({ status }) => status)).toEqual(["done", "done"]);
  });

  it("a corpus comes out as it does locally, although a task is killed", async () => {
    const text = `${runningText(examples("train"))}\n\n`.repeat(200);
    const input = writeFiles(join(scratch, "corpus"), {
      "a/long.txt.gz": gzipSync(text),
      "b/trees.conllu": readFileSync(examplePath("test")),
      "b/bad.conllu": "1\tcut\n",
    });
    const parse = (name) => ["parse", "-m", "en-fast", input, "--output-dir", join(scratch, name)];
    const args = [...parse("on-slurm"), "--executor", "slurm", "--time", "5"];
    const [id] = arraysIn(stemma([...args, "--detach", "--sbatch=--hold"]).stderr, "submitted");
    const { child, said } = start(args);
    const exited = once(child, "exit");
    await vi.waitFor(() => expect(arraysIn(said(), "following")).toContain(id), { timeout: 60_000 });
    slurm("scontrol", "release", slurm("squeue", "-h", "-t", "PD", "-o", "%F").trim().replaceAll("\n", ","));
    await vi.waitFor(
      () => slurm("pkill", "-KILL", "-f", `${scratch}/on-slurm/.stemma-work slurm/.*/1.json`),
      {
        timeout: 60_000,
        interval: 50,
      },
    );
    expect((await exited)[0]).toBe(1);
    expect(said()).toMatch(/_1 failed; .*submitted again/);
    expect(said()).toMatch(/bad.conllu:1: .*1 of 3 files failed/s);
    stemma(parse("at-home"));
    expect(Object.keys(contentOf(join(scratch, "at-home")))).toHaveLength(3);
    expect(contentOf(join(scratch, "on-slurm"))).toEqual(contentOf(join(scratch, "at-home")));
  });

  it("a teacher on Slurm gives the student that a local one does", () => {
    const text = join(
      writeFiles(scratch, { "text.txt": `${runningText(examples("train"))}\n\n`.repeat(10) }),
      "text.txt",
    );
    const quick =
      "--parser transition --epochs 1 --no-jackknife --tagger-epochs 1 --tokenizer-epochs 1".split(" ");
    const [remote, local] = ["slurm", "local"].map((executor) => {
      const output = join(scratch, `${executor}.stemma`);
      const { stderr } = stemma([
        "distill",
        "-m",
        "en-fast",
        text,
        "-o",
        output,
        "--executor",
        executor,
        ...quick,
      ]);
      return { arrays: arraysIn(stderr, "submitted").length, bytes: readFileSync(output) };
    });
    expect([remote.arrays, local.arrays, remote.bytes.equals(local.bytes)]).toEqual([1, 0, true]);
  });

  it("a refusal by sbatch is passed on", () => {
    expect(experiment("refused", { slurm: { partition: "none" } }).run()).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/error: sbatch: .*invalid partition/i),
    });
  });
});
