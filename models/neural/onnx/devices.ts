/** The GPUs that onnxruntime can run a graph on, by its execution providers. */
import { InputError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { exclusively } from "../../../data/scheduling/process-lock.js";
import type { Gpu } from "./device-names.js";
import { uninterrupted } from "./native-calls.js";
import type { Runtime, Session } from "./runtime.js";

/** Core ML's flags for an ML Program, which has the operators of a transformer, and for static shapes. */
const CORE_ML_FLAGS = 0x010 | 0x008;

interface Provider {
  options: { name: string; coreMlFlags?: number };
  /** The systems, as `platform-arch`, whose build of onnxruntime-node has the provider. */
  systems: RegExp;
  needs: string;
}

const PROVIDERS: Record<Gpu, Provider> = {
  webgpu: {
    options: { name: "webgpu" },
    systems: /^(win32|darwin|linux-x64)/,
    needs: "Windows, macOS, or Linux on x64 with a Vulkan driver",
  },
  cuda: {
    options: { name: "cuda" },
    systems: /^linux-x64/,
    needs: "Linux on x64 with CUDA 12 and cuDNN, and onnxruntime-node installed with its install script",
  },
  coreml: {
    options: { name: "coreml", coreMlFlags: CORE_ML_FLAGS },
    systems: /^darwin/,
    needs: "macOS 12 or later",
  },
  directml: { options: { name: "dml" }, systems: /^win32/, needs: "Windows with a GPU for DirectX 12" },
};

/** Returns an error that says why a device cannot be used. */
export function missingDevice(gpu: Gpu, cause = ""): InputError {
  const detail = cause && `\nonnxruntime says: ${cause.split("\n")[0].replace(/^.* was false\. /, "")}`;
  return new InputError(
    msg`${flag("device", gpu)} cannot be used here; it needs ${PROVIDERS[gpu].needs}${detail}`,
  );
}

/**
 * Opens a session in which every operator runs on the GPU, or throws. The graph must have fixed shapes. Some providers
 * share one context among all threads without a lock, so only one call at a time may reach them.
 */
export async function openGpuSession(runtime: Runtime, graph: Uint8Array, gpu: Gpu): Promise<Session> {
  const { options, systems } = PROVIDERS[gpu];
  if (!systems.test(`${process.platform}-${process.arch}`)) throw missingDevice(gpu);
  const settings = {
    executionProviders: [options],
    extra: { session: { disable_cpu_ep_fallback: "1" } },
    // DirectML requires these two, and the others do not mind.
    enableMemPattern: false,
    executionMode: "sequential",
    intraOpNumThreads: 1,
    logSeverityLevel: 4,
  };
  const session = await exclusively(() =>
    uninterrupted(() => runtime.InferenceSession.create(graph, settings)),
  ).catch((error: Error) => {
    throw missingDevice(gpu, error.message);
  });
  return { run: (...args) => exclusively(() => uninterrupted(() => session.run(...args))) };
}
