/** Loads a back end, once in each thread. */
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { simdFloatProduct } from "../../kernels/float-product.js";
import { runtimeAdvice } from "../onnx/runtime.js";
import { type BackendName, causeOfFailure, type MatMul, tested } from "./backend.js";
import { openOnnxRuntime } from "./onnxruntime.js";
import { openTensorFlow } from "./tensorflow.js";

async function openWasm(): Promise<MatMul> {
  const multiply = simdFloatProduct();
  return async (left, right, product, transposed) => multiply(left, right, product, transposed);
}

const OPENERS: Record<BackendName, () => Promise<MatMul>> = {
  tensorflow: openTensorFlow,
  onnxruntime: openOnnxRuntime,
  wasm: openWasm,
};

/** The default back ends, in order of preference. TensorFlow is loaded only when the user names it. */
const DEFAULT_BACKENDS: BackendName[] = ["onnxruntime", "wasm"];

const opened = new Map<BackendName, Promise<MatMul>>();

export function openBackend(name: BackendName): Promise<MatMul> {
  const backend = opened.get(name) ?? OPENERS[name]().then(tested);
  opened.set(name, backend);
  return backend;
}

/**
 * Returns the back end that the user named, or else the first that works. `warn` is called if a faster one could be
 * installed.
 */
export async function chooseBackend(
  wanted?: BackendName,
  warn?: (message: string) => void,
): Promise<BackendName> {
  const installRuntime = await runtimeAdvice();
  const failures: string[] = [];
  for (const name of wanted ? [wanted] : DEFAULT_BACKENDS) {
    try {
      await openBackend(name);
    } catch (error) {
      const cause = causeOfFailure(error);
      if (cause) failures.push(`the ${name} back end fails on Node ${process.versions.node} (${cause})`);
      continue;
    }
    if (name === "wasm" && !wanted && installRuntime)
      warn?.(
        failures[0]
          ? `${failures[0]}, so training uses wasm`
          : `to train faster on a large treebank, ${installRuntime}`,
      );
    return name;
  }
  const name = wanted ?? "wasm";
  const problem = failures.join(", and ") || `the ${name} back end does not load`;
  const advice = {
    tensorflow: "run `npm install @tensorflow/tfjs-node`",
    onnxruntime: installRuntime ?? msg`it has no build for this system, so leave out ${flag("backend")}`,
    wasm: "it needs WebAssembly, and no `ulimit -v`",
  };
  const isInstalled = failures.length > 0 && name !== "wasm";
  throw new UsageError(msg`${problem}; ${isInstalled ? msg`leave out ${flag("backend")}` : advice[name]}`);
}
