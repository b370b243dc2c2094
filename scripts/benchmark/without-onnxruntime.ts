/** A measured process loads this module to hide onnxruntime, so that networks run on Stemma's own WebAssembly. */
import { type ResolveHook, register } from "node:module";
import { isMainThread } from "node:worker_threads";

export const resolve: ResolveHook = (name, context, next) => {
  if (name === "onnxruntime-node") throw new Error(`Cannot find package '${name}'`);
  return next(name, context);
};

if (isMainThread) {
  process.env.STEMMA_CACHE = new URL("no-cache", import.meta.url).pathname;
  register(import.meta.url);
}
