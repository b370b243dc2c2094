/** Finds, checks and opens the encoder that a model names. This needs Node, so the stage loads it on demand. */
import type { Precision } from "../../../models/encoder/architectures/products.js";
import { type BlockingEncoder, openBlockingEncoder } from "../../../models/encoder/blocking.js";
import { type Encoder, type EncoderSetup, openEncoder } from "../../../models/encoder/encoder.js";
import { ensureRuntime, hasNativeRuntime, WEBASSEMBLY_NOTICE } from "../../../models/encoder/runtime.js";
import { withVectorCache } from "../../../models/encoder/vector-cache.js";
import type { Gpu } from "../../../models/neural/onnx/device-names.js";
import { missingDevice } from "../../../models/neural/onnx/devices.js";
import type { PreparationOptions } from "../../shared/contract/stage.js";
import type { EncoderState } from "./state.js";

export { findRecordedEncoder } from "../../../models/encoder/recorded.js";

/** Makes sure that the runtime is installed. Resolves to a warning if it is the slow WebAssembly one. */
export async function prepareRuntime({ onDownload }: PreparationOptions): Promise<string | undefined> {
  await ensureRuntime(onDownload);
  return (await hasNativeRuntime()) ? undefined : WEBASSEMBLY_NOTICE;
}

/** Caches opened encoders, so that a thread's models share one. An encoder is large and slow to open. */
function shared<Opened>(
  open: (setup: EncoderSetup) => Opened,
): (state: Pick<EncoderState, "info" | "precision" | "paths" | "device">, threads?: number) => Opened {
  const opened = new Map<string, Opened>();
  return ({ info: { name, files, layers, tokenizerClass }, precision, paths = {}, device }, threads = 1) => {
    const key = JSON.stringify([files, tokenizerClass, layers, precision, threads, device]);
    if (!opened.has(key))
      opened.set(key, open({ files: { name, paths, tokenizerClass }, layers, precision, threads, device }));
    return opened.get(key) as Opened;
  };
}

const sharedEncoder = shared<Promise<Encoder>>(openEncoder);

/** Caches of release 0.2.0 hold the vectors of unsigned products under the name `int8`. */
const NAMES_IN_CACHE: Record<Precision, string> = { uint8: "int8", int8: "signed int8", float32: "float32" };

export async function encoderOf(
  state: Pick<EncoderState, "info" | "precision" | "paths" | "vectorCache" | "device">,
  threads?: number,
): Promise<Encoder> {
  const { vectorCache, info } = state;
  const open = (): Promise<Encoder> => sharedEncoder(state, threads);
  if (vectorCache === undefined) return open();
  const identity = [
    info.files,
    info.layers,
    NAMES_IN_CACHE[state.device ? "float32" : state.precision],
    ...(info.tokenizerClass ? [info.tokenizerClass] : []),
  ];
  return withVectorCache(open, vectorCache, JSON.stringify(identity));
}

/** Opens the encoder on a GPU now, so that a missing one is an error before any work starts. */
export async function checkDevice(state: EncoderState, gpu: Gpu): Promise<void> {
  if (!(await hasNativeRuntime())) throw missingDevice(gpu, "it has no native build that works here");
  await sharedEncoder({ ...state, device: gpu });
}

export const blockingEncoderOf = shared<BlockingEncoder>(openBlockingEncoder);
