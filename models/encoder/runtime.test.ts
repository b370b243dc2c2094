import { readdirSync } from "node:fs";
import { afterEach, expect, it, vi } from "vitest";
import { NATIVE_BUILDS } from "../neural/onnx/native-builds.js";
import { fetchRuntime } from "../neural/onnx/runtime-cache.js";
import { ensureRuntime } from "./runtime.js";

const system = vi.hoisted(() => ({ maps: "", nativeWorks: true }));
vi.mock("../neural/onnx/node-modules.js", () => ({
  importFromNode: async () => ({ readFileSync: () => system.maps }),
}));
vi.mock("../neural/onnx/runtime-cache.js", () => ({ fetchRuntime: vi.fn() }));
vi.mock("../neural/backends/onnxruntime.js", () => ({
  findRuntime: async () =>
    system.nativeWorks && fetched().includes("onnxruntime-node") ? { runtime: {} } : {},
}));
afterEach(() => {
  vi.restoreAllMocks();
  fetchRuntime.mockClear();
});

const fetched = () => fetchRuntime.mock.calls.map(([name]) => name);
const [NATIVE, WEB] = ["onnxruntime-node", "onnxruntime-web"];

it.each([
  ["Debian", "linux", "x64", "/usr/lib/x86_64-linux-gnu/libc.so.6", [NATIVE]],
  ["RHEL 8", "linux", "arm64", "/usr/lib64/libc-2.28.so", [NATIVE]],
  ["Alpine", "linux", "x64", "/lib/ld-musl-x86_64.so.1", [WEB]],
  ["32-bit Raspberry Pi OS", "linux", "arm", "/usr/lib/arm-linux-gnueabihf/libc.so.6", [WEB]],
  ["an Intel Mac", "darwin", "x64", "", [WEB]],
  ["an Apple silicon Mac", "darwin", "arm64", "", [NATIVE]],
  ["Windows", "win32", "x64", "", [NATIVE]],
  ["a system where the native build fails", "win32", "x64", "", [NATIVE, WEB]],
])("%s fetches only what can run there", async (name, platform, arch, library, expected) => {
  system.maps = `7f00-7f10 r-xp 00000000 fe:00 1234    ${library}\n`;
  system.nativeWorks = !name.endsWith("fails");
  vi.spyOn(process, "platform", "get").mockReturnValue(platform);
  vi.spyOn(process, "arch", "get").mockReturnValue(arch);
  await ensureRuntime();
  expect(fetched()).toEqual(expected);
});

it("the list of native builds is that of the package", () => {
  const builds = new URL("../../node_modules/onnxruntime-node/bin/napi-v6/", import.meta.url);
  const inPackage = readdirSync(builds).flatMap((platform) =>
    readdirSync(new URL(platform, builds)).map((arch) => `${platform}-${arch}`),
  );
  expect(inPackage.sort()).toEqual(NATIVE_BUILDS);
});
