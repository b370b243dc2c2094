/**
 * Keeps onnxruntime in Stemma's cache, and fetches it on first need. It is not a dependency, as it is large and its
 * installer downloads GPU libraries from outside the registry.
 */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { defaultCache } from "../../../data/files/cache.js";
import type { OnDownload } from "../../../data/files/download-progress.js";

const VERSION = "1.31.1";
const NATIVE_CODE = `bin/napi-v6/${process.platform}/${process.arch}/`;

/** The packages to fetch. A test checks them against package-lock.json. */
export const PACKAGES = {
  "onnxruntime-common": {
    integrity:
      "sha512-F+nnYNiQtmNJ95V6R/isBJqiVpdANCrsMEg1OaF+Bkbl3GAtzWLR7Ng17Ld0QtYtYJyotOHPJzOQn1Y6PLZjpg==",
    keeps: (): boolean => true,
  },
  "onnxruntime-node": {
    integrity:
      "sha512-ijnSghbDHVWaQ2nDPmVccPlCHI8kH1Mx1aJ4a/qzRP16bBcVs4E3EqZQKZCkhWnbqN1tuQWxagimFtDpbPYYQw==",
    keeps: (path: string): boolean => !path.startsWith("bin/") || path.startsWith(NATIVE_CODE),
  },
  "onnxruntime-web": {
    integrity:
      "sha512-5GeH+bWQ+HxM10z7erGlsWqryrwMbSvm/1tkIsKTT48g0fI19VXVVC435t4t7VsPdSQeS7NmuZPXrQ73k82URw==",
    keeps: (path: string): boolean =>
      /^(package\.json|dist\/(ort\.node\.min\.js|ort-wasm-simd-threaded\.\w+))$/.test(path),
  },
};

type Name = keyof typeof PACKAGES;

function folderOf(name: Name): string {
  return resolve(
    defaultCache(),
    "onnxruntime",
    `${VERSION}-${process.platform}-${process.arch}`,
    "node_modules",
    name,
  );
}

/** Returns the cached module, or undefined if it has not been fetched. */
export function loadCached(name: Name): unknown {
  const folder = folderOf(name);
  return existsSync(folder) ? createRequire(join(folder, "package.json"))(name) : undefined;
}

export async function fetchRuntime(name: Name, onDownload?: OnDownload): Promise<void> {
  const { fetchPackage } = await import("../../../data/files/npm-package.js");
  const common = "onnxruntime-common";
  await fetchPackage({ name: common, version: VERSION, ...PACKAGES[common] }, folderOf(common));
  const onFetch = (): void => onDownload?.({ file: `${name} ${VERSION}`, bytes: 0 });
  await fetchPackage({ name, version: VERSION, ...PACKAGES[name] }, folderOf(name), onFetch);
}
