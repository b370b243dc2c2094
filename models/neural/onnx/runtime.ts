/** onnxruntime: the optional package for Node, or the one for the web that a page hands over. */

export interface OnnxTensor {
  readonly data: unknown;
}

export interface Session {
  /** Given `fetches`, it writes into those tensors. */
  run(
    feeds: Record<string, OnnxTensor>,
    fetches?: Record<string, OnnxTensor>,
  ): Promise<Record<string, OnnxTensor>>;
}

/** What Stemma uses of either package. It is spelt out, so that our types need neither. */
export interface Runtime {
  Tensor: new (values: Float32Array | Int32Array, shape: readonly number[]) => OnnxTensor;
  InferenceSession: { create(graph: Uint8Array, options: object): Promise<Session> };
}

/** Without the variable, its installer fetches GPU libraries from outside the registry. */
export const INSTALL_RUNTIME =
  "run `ONNXRUNTIME_NODE_INSTALL=skip npm install onnxruntime-node`, with --global if Stemma is global";

export const isNode = Boolean(globalThis.process?.versions?.node);

export const RUNTIME_ADVICE = isNode
  ? INSTALL_RUNTIME
  : "import onnxruntime-web, and give it to loadModel as the option `onnxruntime`";

const PACKAGE = "onnxruntime-node";

/** The one that is installed, or else one that was fetched for an encoder. */
export async function importRuntime(): Promise<Runtime> {
  try {
    // The name is no literal, so that bundlers for the browser leave the native package alone.
    return await import(/* @vite-ignore */ /* webpackIgnore: true */ PACKAGE);
  } catch (error) {
    const cached = isNode && (await import("./runtime-cache.js")).loadCached(PACKAGE);
    if (cached) return cached as Runtime;
    throw error;
  }
}

/** By default a session keeps to its thread: Stemma's own workers use the cores better. */
export function openSession(runtime: Runtime, graph: Uint8Array, threads = 1): Promise<Session> {
  return runtime.InferenceSession.create(graph, {
    intraOpNumThreads: threads,
    extra: { session: { intra_op: { allow_spinning: "0" } } },
    interOpNumThreads: 1,
    logSeverityLevel: 3,
  });
}
