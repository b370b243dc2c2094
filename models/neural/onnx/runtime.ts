/** Loads onnxruntime: the optional package for Node, or the one for the web that a page provides. */
import { hasNativeBuild } from "./native-builds.js";
import { uninterrupted } from "./native-calls.js";
import { isNode } from "./node-modules.js";
import { disableTelemetry } from "./telemetry.js";

export interface OnnxTensor {
  readonly data: unknown;
}

export interface Session {
  /** Runs the graph. Given `fetches`, it writes the outputs into those tensors. */
  run(
    feeds: Record<string, OnnxTensor>,
    fetches?: Record<string, OnnxTensor>,
  ): Promise<Record<string, OnnxTensor>>;
}

/** The part of either package that Stemma uses. It is declared here, so that our types depend on neither. */
export interface Runtime {
  Tensor: new (values: Float32Array | Int32Array, shape: readonly number[]) => OnnxTensor;
  InferenceSession: { create(graph: Uint8Array, options: object): Promise<Session> };
}

/** The package has its CPU builds inside. Its install script would fetch GPU libraries from outside the registry. */
const INSTALL_RUNTIME =
  "run `npm install onnxruntime-node --ignore-scripts`, with --global if Stemma is installed globally";

/** Returns advice on how to get onnxruntime, or undefined on a system for which it has no native build. */
export async function runtimeAdvice(): Promise<string | undefined> {
  if (!isNode) return "import onnxruntime-web, and give it to loadModel as the option `onnxruntime`";
  return (await hasNativeBuild()) ? INSTALL_RUNTIME : undefined;
}

const PACKAGE = "onnxruntime-node";

/**
 * Imports the installed onnxruntime, or else one that was fetched for an encoder. Nothing else may load the native
 * package.
 */
export async function importRuntime(): Promise<Runtime> {
  if (isNode) await disableTelemetry();
  try {
    // The name is not a literal, so that bundlers for the browser leave the native package alone.
    return await uninterrupted(() => import(/* @vite-ignore */ /* webpackIgnore: true */ PACKAGE));
  } catch (error) {
    // The bundle for browsers, which Node can run too, has an empty module in place of the cache.
    const cache = isNode ? await import("./runtime-cache.js") : undefined;
    const cached = await uninterrupted(async () => cache?.loadCached?.(PACKAGE));
    if (cached) return cached as Runtime;
    throw error;
  }
}

/** Opens a session. By default it uses one thread, since Stemma's own workers use the cores better. */
export async function openSession(runtime: Runtime, graph: Uint8Array, threads = 1): Promise<Session> {
  const options = {
    intraOpNumThreads: threads,
    extra: { session: { intra_op: { allow_spinning: "0" } } },
    interOpNumThreads: 1,
    logSeverityLevel: 3,
  };
  return withUninterruptedRuns(await uninterrupted(() => runtime.InferenceSession.create(graph, options)));
}

/** This is a function of its own, since a closure in `openSession` would keep the graph's bytes alive. */
function withUninterruptedRuns(session: Session): Session {
  return { run: (...args) => uninterrupted(() => session.run(...args)) };
}
