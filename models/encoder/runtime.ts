/** The onnxruntime that an encoder runs on: the native one, or where that does not work, the one in WebAssembly. */
import { InputError } from "../../data/errors/errors.js";
import type { OnDownload } from "../../data/files/download-progress.js";
import { findRuntime } from "../neural/backends/onnxruntime.js";
import { hasNativeBuild } from "../neural/onnx/native-builds.js";
import type { Runtime } from "../neural/onnx/runtime.js";
import { fetchRuntime, loadCached } from "../neural/onnx/runtime-cache.js";

export const WEBASSEMBLY_NOTICE =
  "onnxruntime has no native build that works here, so the encoder runs on WebAssembly, several times slower";

export async function hasNativeRuntime(): Promise<boolean> {
  return (await findRuntime()).runtime !== undefined;
}

export async function ensureRuntime(onDownload?: OnDownload): Promise<void> {
  if (await hasNativeRuntime()) return;
  if (await hasNativeBuild()) await fetchRuntime("onnxruntime-node", onDownload);
  if (!(await hasNativeRuntime())) await fetchRuntime("onnxruntime-web", onDownload);
}

/** Opens the runtime without downloading anything, so a worker may call it. */
export async function openRuntime(): Promise<Runtime> {
  const { runtime } = await findRuntime();
  if (runtime) return runtime;
  const web = loadCached("onnxruntime-web") as
    | (Runtime & { env: { wasm: { numThreads: number } } })
    | undefined;
  if (!web) throw new InputError("onnxruntime has gone from Stemma's cache; run again");
  web.env.wasm.numThreads = 1;
  return web;
}
