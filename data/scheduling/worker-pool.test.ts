/** An abort would end the test runner too, so the pools run in programs of their own. */
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { train } from "../../index.js";
import { scratchFolder } from "../../testing/command-line.js";
import { examplePath, examples } from "../../testing/examples.js";
import { releasedPath } from "../../testing/releases.js";
import { writeTinyEncoder } from "../../testing/tiny-encoder.js";
import { closeGate, hasCalls, openGate, throughGates } from "./native-gate.js";
import { openWorkerPool } from "./worker-pool.js";

const folder = scratchFolder();
const urlOf = (path) => JSON.stringify(new URL(`../../${path}`, import.meta.url));
const stored = {
  model: releasedPath("0.2.0", "models/encoder.stemma.gz"),
  encoder: writeTinyEncoder(join(folder, "encoder")),
};

function moduleOf(name, source) {
  writeFileSync(join(folder, name), source);
  return pathToFileURL(join(folder, name));
}

function runProgram(source) {
  const args = ["--input-type=module", "--eval", source];
  const { status, signal, stdout } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    timeout: 120_000,
  });
  return { end: signal ?? status, stdout };
}

/** Runs `ending` once a pool's worker is busy, and if its work is native, inside a call. */
const withBusyWorker = (kind, ending) =>
  runProgram(`
    import { setTimeout } from "node:timers/promises";
    import { openWorkerPool } from ${urlOf("dist/data/scheduling/worker-pool.js")};
    import { setEnvironmentData } from "node:worker_threads";
    import { GATES, hasCalls, openGate } from ${urlOf("dist/data/scheduling/native-gate.js")};
    // Every thread below this one counts its calls in this gate too.
    const probe = openGate();
    setEnvironmentData(GATES, [probe]);
    const pool = await openWorkerPool(new URL(${urlOf("testing/busy-worker.mjs")}), { threads: 1 });
    const begun = new Int32Array(new SharedArrayBuffer(4));
    let failure;
    const task = pool.run({ ...${JSON.stringify({ kind, ...stored })}, begun }).catch((error) => (failure = error));
    while (!Atomics.load(begun, 0) && !failure) await setTimeout(5);
    console.log(failure ?? "busy");
    while (${kind !== "javascript"} && !failure && !hasCalls(probe));
    ${ending}`);

describe.each(["javascript", "onnxruntime", "a pool of its own", "a blocking encoder"])(
  "a worker that is busy in %s",
  { tags: ["slow"] },
  (kind) => {
    it("ends when its pool closes, and its task fails", () =>
      expect(withBusyWorker(kind, "await pool.close(); console.log((await task).name);")).toEqual({
        end: 0,
        stdout: "busy\nError\n",
      }));

    it("lets the program exit with its own status", () =>
      expect(withBusyWorker(kind, "process.exit(7);")).toEqual({ end: 7, stdout: "busy\n" }));
  },
);

it.each([
  ["an uncaught error", 'throw new Error("a bug");', 1],
  ["a signal", 'process.kill(process.pid, "SIGTERM"); await task;', "SIGTERM"],
  [
    "a handler of a signal",
    'process.on("SIGINT", () => process.exit(130)).kill(process.pid, "SIGINT"); await task;',
    130,
  ],
])("%s ends a program as usual while a worker is inside onnxruntime", (_, ending, end) =>
  expect(withBusyWorker("onnxruntime", ending)).toEqual({ end, stdout: "busy\n" }),
);

it("a program catches each failure of `parseTreebank` with a network on threads", {
  tags: ["slow"],
}, async () => {
  const [input, model] = ["bad.conllu", "wide.stemma"].map((name) => join(folder, name));
  // A wide network keeps its threads inside onnxruntime for most of the time.
  await train(examples("train").slice(0, 2), {
    parser: "neural",
    layers: 1,
    hidden: 256,
    epochs: 1,
    output: model,
  });
  const trees = readFileSync(examplePath("train"), "utf8");
  writeFileSync(input, `1\tbroken\n\n${trees.repeat(100)}`);
  const { end, stdout } = runProgram(`
    import { parseTreebank } from ${urlOf("dist/index.js")};
    const { model, input } = ${JSON.stringify({ model, input })};
    const options = { threads: 3, onInvalid() { throw new Error("bad input"); } };
    for (let i = 0; i < 2; i++)
      await parseTreebank(model, input, input + ".out", options).catch(({ message }) => console.log(message));`);
  expect([end, stdout]).toEqual([0, "bad input\n".repeat(2)]);
});

it("a pool gives its threads their setup, and takes no task once it is closed", async () => {
  const source = `import { workerSetup } from ${urlOf("dist/data/scheduling/worker-pool.js")};
    export default (task) => workerSetup() * task;`;
  const listeners = process.listenerCount("exit");
  const pool = await openWorkerPool(moduleOf("times.mjs", source), { threads: 2, setup: 3 });
  expect(await Promise.all([1, 2, 3].map((task) => pool.run(task)))).toEqual([3, 6, 9]);
  await Promise.all([pool.close(), pool.close()]);
  await expect(pool.run(4)).rejects.toThrow("is closed");
  expect(process.listenerCount("exit")).toBe(listeners);
});

it("a module that fails to load fails each task", async () => {
  const pool = await openWorkerPool(moduleOf("broken.mjs", 'throw new Error("no model");'), { threads: 2 });
  for (const task of [1, 2]) await expect(pool.run(task)).rejects.toThrow("no model");
  await pool.close();
});

it("a gate counts a call until it fails, and lets none in once it is closed", async () => {
  const [outer, inner] = [openGate(), openGate()];
  const call = async () => {
    throw [hasCalls(outer), hasCalls(inner)];
  };
  await expect(throughGates([outer, inner], call)).rejects.toEqual([true, true]);
  closeGate(outer);
  let isMade = false;
  throughGates([outer, inner], async () => (isMade = true));
  expect([isMade, hasCalls(outer), hasCalls(inner)]).toEqual([false, false, false]);
});
