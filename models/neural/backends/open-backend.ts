/** Loads a back end, once in each thread. */
import { UsageError } from "../../../data/errors/errors.js";
import { INSTALL_RUNTIME } from "../onnx/runtime.js";
import { BACKEND_NAMES, type BackendName, causeOfFailure, type MatMul, tested } from "./backend.js";
import { openOnnxRuntime } from "./onnxruntime.js";
import { openTensorFlow, openWasm } from "./tensorflow.js";

const BACKENDS: Record<BackendName, { open(): Promise<MatMul>; advice: string }> = {
  tensorflow: { open: openTensorFlow, advice: "run `npm install @tensorflow/tfjs-node`" },
  onnxruntime: { open: openOnnxRuntime, advice: INSTALL_RUNTIME },
  wasm: { open: openWasm, advice: "it needs WebAssembly, and no `ulimit -v`" },
};

const opened = new Map<BackendName, Promise<MatMul>>();

export function openBackend(name: BackendName): Promise<MatMul> {
  const backend = opened.get(name) ?? BACKENDS[name].open().then(tested);
  opened.set(name, backend);
  return backend;
}

/** The one that the user wants, or else the first that works. `warn` gets one line if that is not the fastest. */
export async function chooseBackend(
  wanted?: BackendName,
  warn?: (message: string) => void,
): Promise<BackendName> {
  const failures: string[] = [];
  for (const name of wanted ? [wanted] : BACKEND_NAMES) {
    try {
      await openBackend(name);
    } catch (error) {
      const cause = causeOfFailure(error);
      if (cause) failures.push(`the ${name} back end fails on Node ${process.versions.node} (${cause})`);
      continue;
    }
    if (failures.length > 0) warn?.(`${failures.join(", and ")}, so training uses ${name}`);
    else if (name === "wasm" && !wanted) warn?.(`to train about twice as fast, ${INSTALL_RUNTIME}`);
    return name;
  }
  const name = wanted ?? "wasm";
  const problem = failures.join(", and ") || `the ${name} back end does not load`;
  const isInstalled = failures.length > 0 && name !== "wasm";
  throw new UsageError(`${problem}; ${isInstalled ? "leave out --backend" : BACKENDS[name].advice}`);
}
