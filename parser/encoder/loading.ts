/** Finds, checks and opens the encoder that a model names. This needs Node, so the stage loads it on demand. */
import { InputError } from "../../data/errors/errors.js";
import { type BlockingEncoder, openBlockingEncoder } from "../../models/encoder/blocking.js";
import { type Encoder, type EncoderSetup, openEncoder } from "../../models/encoder/encoder.js";
import type { EncoderFiles } from "../../models/encoder/files.js";
import { ensureRuntime, hasNativeRuntime, WEBASSEMBLY_NOTICE } from "../../models/encoder/runtime.js";
import { cachedVersions, checksumsOf, findEncoder } from "../../models/encoder/sources.js";
import { withVectorCache } from "../../models/encoder/vector-cache.js";
import type { PreparationOptions } from "../pipeline/stage.js";
import type { EncoderInfo } from "./options.js";
import type { EncoderState } from "./state.js";

/** Readies the runtime. Resolves to a line for the user, if it is not the fast one. */
export async function prepareRuntime({ onDownload }: PreparationOptions): Promise<string | undefined> {
  await ensureRuntime(onDownload);
  return (await hasNativeRuntime()) ? undefined : WEBASSEMBLY_NOTICE;
}

/** The very files that the model was trained on. The hub's main branch may have moved on from them. */
export async function locate(info: EncoderInfo, options: PreparationOptions): Promise<EncoderFiles> {
  const { encoder = info.name } = options;
  const otherIn = (found: EncoderInfo["files"]): string | undefined =>
    Object.keys({ ...info.files, ...found }).find((file) => found[file] !== info.files[file]);
  for (const files of await cachedVersions(encoder, Object.keys(info.files)))
    if (otherIn(await checksumsOf(files)) === undefined) return files;
  const files = await findEncoder(encoder, options);
  const found = await checksumsOf(files);
  const other = otherIn(found);
  if (other === undefined) return files;
  const sums = `SHA-256 ${found[other]?.slice(0, 12) ?? "none"}, not ${info.files[other]?.slice(0, 12) ?? "none"}`;
  const cause = `its ${other} is not the one that the model was trained on (${sums})`;
  throw InputError.at(
    { file: encoder },
    `${cause}; name a folder with the original ${info.name} in --encoder, or train again`,
  );
}

/** All the models of a thread that have one encoder share it, since it is slow to open and large. */
function shared<Opened>(
  open: (setup: EncoderSetup) => Opened,
): (state: Pick<EncoderState, "info" | "paths">, threads?: number) => Opened {
  const opened = new Map<string, Opened>();
  return ({ info: { name, files, layers, precision }, paths = {} }, threads = 1) => {
    const key = JSON.stringify([files, layers, precision, threads]);
    if (!opened.has(key)) opened.set(key, open({ files: { name, paths }, layers, precision, threads }));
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
  return withVectorCache(open, vectorCache, JSON.stringify([info.files, info.layers, info.precision]));
}

export const blockingEncoderOf = shared<BlockingEncoder>(openBlockingEncoder);
