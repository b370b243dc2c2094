/** Says where onnxruntime-node can run, so that its 100 MB are neither fetched nor recommended anywhere else. */
import { importFromNode } from "./node-modules.js";

/** The platforms that have a build, which Intel Macs do not. A test checks this list against the files of the package. */
export const NATIVE_BUILDS = ["darwin-arm64", "linux-arm64", "linux-x64", "win32-arm64", "win32-x64"];

/** The builds for Linux need glibc, and Alpine has musl. `process.report` would tell too, but it may look up host names. */
async function usesGlibc(): Promise<boolean> {
  const { readFileSync } = await importFromNode("fs");
  try {
    return /\/libc(\.so\.6|-2\.[\d.]+\.so)\b/.test(readFileSync("/proc/self/maps", "latin1"));
  } catch {
    // Without /proc, the usual case is the best guess.
    return true;
  }
}

export async function hasNativeBuild(): Promise<boolean> {
  const { platform, arch } = process;
  return NATIVE_BUILDS.includes(`${platform}-${arch}`) && (platform !== "linux" || (await usesGlibc()));
}
