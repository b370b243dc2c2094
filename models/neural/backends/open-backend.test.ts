import { beforeEach, expect, it, vi } from "vitest";

const ABSENT = () => Promise.reject(new Error("Cannot find module '@tensorflow/tfjs-node'\nRequire stack:"));
/** What tfjs-node 4.22 does on Node 23 and later. */
const BROKEN = async () => () => Promise.reject(new TypeError("util_1.isNullOrUndefined is not a function"));
const WRONG = async () => async () => {};

beforeEach(() => {
  vi.resetModules();
  vi.doUnmock("../onnx/runtime.js");
});

async function choose(openTensorFlow, wanted) {
  vi.doMock("./tensorflow.js", async (original) => ({ ...(await original()), openTensorFlow }));
  const warnings = [];
  const { chooseBackend } = await import("./open-backend.js");
  return [await chooseBackend(wanted, (line) => warnings.push(line)), ...warnings];
}

it("a package that is not installed is passed over in silence", async () => {
  expect(await choose(ABSENT)).toEqual(["onnxruntime"]);
});

it.each([
  ["isNullOrUndefined", BROKEN],
  ["multiplies wrongly", WRONG],
])(
  "one that loads but fails (%s) is passed over with one line, or refused if it was asked for",
  async (cause, open) => {
    expect(await choose(open)).toEqual([
      "onnxruntime",
      expect.stringMatching(`^the tensorflow .*${cause}.* uses onnxruntime$`),
    ]);
    await expect(choose(open, "tensorflow")).rejects.toThrow(cause);
  },
);

it("a broken onnxruntime gives way in training and in parsing", async () => {
  const openSession = () => Promise.reject(new Error("no such instruction"));
  vi.doMock("../onnx/runtime.js", async (original) => ({ ...(await original()), openSession }));
  expect(await choose(BROKEN)).toEqual([
    "wasm",
    expect.stringMatching(/tensorflow.*no such instruction.* uses wasm$/),
  ]);
  const { findRuntime } = await import("./onnxruntime.js");
  expect(await findRuntime()).toEqual({ warning: expect.stringContaining("no such instruction") });
});
