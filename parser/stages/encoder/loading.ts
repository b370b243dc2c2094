/** Finds, checks and opens the encoder that a model names. This needs Node, so the stage loads it on demand. */
import { type BlockingEncoder, openBlockingEncoder } from "../../../models/encoder/blocking.js";
import { type Encoder, type EncoderSetup, openEncoder } from "../../../models/encoder/encoder.js";
import { ensureRuntime, hasNativeRuntime, WEBASSEMBLY_NOTICE } from "../../../models/encoder/runtime.js";
import { withVectorCache } from "../../../models/encoder/vector-cache.js";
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
): (state: Pick<EncoderState, "info" | "paths">, threads?: number) => Opened {
  const opened = new Map<string, Opened>();
  return ({ info: { name, files, layers, precision, tokenizerClass }, paths = {} }, threads = 1) => {
    const key = JSON.stringify([files, tokenizerClass, layers, precision, threads]);
    if (!opened.has(key))
      opened.set(key, open({ files: { name, paths, tokenizerClass }, layers, precision, threads }));
    return opened.get(key) as Opened;
  };
}

const sharedEncoder = shared<Promise<Encoder>>(openEncoder);

export async function encoderOf(
  state: Pick<EncoderState, "info" | "paths" | "vectorCache">,
  threads?: number,
): Promise<Encoder> {
  const { vectorCache, info } = state;
  const open = (): Promise<Encoder> => sharedEncoder(state, threads);
  if (vectorCache === undefined) return open();
  const identity = [
    info.files,
    info.layers,
    info.precision,
    ...(info.tokenizerClass ? [info.tokenizerClass] : []),
  ];
  return withVectorCache(open, vectorCache, JSON.stringify(identity));
}

export const blockingEncoderOf = shared<BlockingEncoder>(openBlockingEncoder);
