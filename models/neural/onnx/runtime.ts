/** onnxruntime-node, which is an optional package. */
import type * as OnnxRuntime from "onnxruntime-node";

export type Runtime = typeof OnnxRuntime;

/** Without the variable, its installer fetches GPU libraries from outside the registry. */
export const INSTALL_RUNTIME =
  "run `ONNXRUNTIME_NODE_INSTALL=skip npm install onnxruntime-node`, with --global if Stemma is global";

const PACKAGE = "onnxruntime-node";

/** The name is no literal, so that bundlers for the browser leave the native package alone. */
export function importRuntime(): Promise<Runtime> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ PACKAGE);
}

/** A session keeps to its thread: Stemma's own workers use the cores better, and results do not depend on them. */
export function openSession(runtime: Runtime, graph: Uint8Array): Promise<OnnxRuntime.InferenceSession> {
  return runtime.InferenceSession.create(graph, {
    intraOpNumThreads: 1,
    interOpNumThreads: 1,
    logSeverityLevel: 3,
  });
}
