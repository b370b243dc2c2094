/** Reaches Node's own modules from code that also runs in a browser. */
import type * as Fs from "node:fs";
import type * as Inspector from "node:inspector";
import type * as WorkerThreads from "node:worker_threads";

export const isNode = Boolean(globalThis.process?.versions?.node);

export interface NodeModules {
  fs: typeof Fs;
  inspector: typeof Inspector;
  worker_threads: typeof WorkerThreads;
}

/**
 * Imports a module of Node's. Call it only if `isNode`. The name is not a literal, so that bundlers for the browser
 * leave the import alone.
 */
export function importFromNode<Name extends keyof NodeModules>(name: Name): Promise<NodeModules[Name]> {
  const specifier = ["node", name].join(":");
  return import(/* @vite-ignore */ /* webpackIgnore: true */ specifier);
}
