/** Loads a back end, once in each thread. */
import { UsageError } from "../../../data/errors/errors.js";
import { INSTALL_RUNTIME } from "../onnx/runtime.js";
import { BACKEND_NAMES, type BackendName, type MatMul } from "./backend.js";
import { openOnnxRuntime } from "./onnxruntime.js";
import { openTensorFlow, openWasm } from "./tensorflow.js";

const BACKENDS: Record<BackendName, { open(): Promise<MatMul>; advice: string }> = {
  tensorflow: { open: openTensorFlow, advice: "run `npm install @tensorflow/tfjs-node`" },
  onnxruntime: { open: openOnnxRuntime, advice: INSTALL_RUNTIME },
  wasm: { open: openWasm, advice: "it needs WebAssembly, and no `ulimit -v`" },
};

const opened = new Map<BackendName, Promise<MatMul>>();

export function openBackend(name: BackendName): Promise<MatMul> {
  const backend = opened.get(name) ?? BACKENDS[name].open();
  opened.set(name, backend);
  return backend;
}

/** The one that the user wants, or else the first that loads. */
export async function chooseBackend(wanted?: BackendName): Promise<BackendName> {
  for (const name of wanted ? [wanted] : BACKEND_NAMES) {
    if (await openBackend(name).catch(() => undefined)) return name;
  }
  const name = wanted ?? "wasm";
  throw new UsageError(`the ${name} back end does not load; ${BACKENDS[name].advice}`);
}
