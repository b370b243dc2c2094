import { afterEach, expect, it, vi } from "vitest";

const ABSENT = () => Promise.reject(new Error("Cannot find module '@tensorflow/tfjs-node'\nRequire stack:"));
/** What tfjs-node 4.22 does on Node 23 and later. */
const BROKEN = async () => () => Promise.reject(new TypeError("util_1.isNullOrUndefined is not a function"));
const WRONG = async () => async () => {};

afterEach(() => {
  vi.resetModules();
  vi.restoreAllMocks();
  vi.doUnmock("../onnx/runtime.js");
});

async function choose(openTensorFlow, wanted) {
  vi.doMock("./tensorflow.js", () => ({ openTensorFlow }));
  const warnings = [];
  const { chooseBackend } = await import("./open-backend.js");
  return [await chooseBackend(wanted, (line) => warnings.push(line)), ...warnings];
}

function failOnnxRuntime(message) {
  const importRuntime = () => Promise.reject(new Error(message));
  vi.doMock("../onnx/runtime.js", async (original) => ({ ...(await original()), importRuntime }));
}

const findRuntime = async () => (await import("./onnxruntime.js")).findRuntime();

it("TensorFlow is not even loaded unless it is asked for", async () => {
  const open = vi.fn(BROKEN);
  expect(await choose(open)).toEqual(["onnxruntime"]);
  expect(open).not.toHaveBeenCalled();
});

it.each([
  ["npm install @tensorflow/tfjs-node", ABSENT],
  ["isNullOrUndefined", BROKEN],
  ["wrong matrix product", WRONG],
])("a back end that was asked for and does not work is refused (%s)", async (cause, open) => {
  await expect(choose(open, "tensorflow")).rejects.toThrow(cause);
});

it("a broken onnxruntime gives way in training and in parsing", async () => {
  failOnnxRuntime("no such instruction");
  expect(await choose(ABSENT)).toEqual(["wasm", expect.stringMatching(/no such instruction.* uses wasm$/)]);
  expect(await findRuntime()).toEqual({ warning: expect.stringContaining("no such instruction") });
});

it("a missing onnxruntime is recommended with a command that every shell reads", async () => {
  failOnnxRuntime("Cannot find package 'onnxruntime-node'");
  const advice = expect.stringContaining("run `npm install onnxruntime-node --ignore-scripts`");
  expect([await choose(ABSENT), await findRuntime()]).toEqual([["wasm", advice], { warning: advice }]);
});

it("on an Intel Mac, where it cannot run, it is not recommended", async () => {
  failOnnxRuntime("Cannot find package 'onnxruntime-node'");
  vi.spyOn(process, "platform", "get").mockReturnValue("darwin");
  vi.spyOn(process, "arch", "get").mockReturnValue("x64");
  expect([await choose(ABSENT), await findRuntime()]).toEqual([["wasm"], {}]);
  await expect(choose(ABSENT, "onnxruntime")).rejects.toThrow("no build for this system");
});
