import * as v from "valibot";
import { checkChoice, UsageError } from "../../../data/errors/errors.js";
import type { Warn } from "../../../data/errors/warnings.js";
import { damaged } from "../../../models/container/archive.js";
import type { Matrix } from "../../../models/neural/matrix.js";
import { DEVICES } from "../../../models/neural/onnx/device-names.js";
import { isNode } from "../../../models/neural/onnx/node-modules.js";
import { GLOSSES, MEANING_VECTORS } from "../../shared/attributes/glosses.js";
import { ENCODER_SHAPE, VECTORS } from "../../shared/attributes/vectors.js";
import type { EntryReader, EntryWriter } from "../../shared/contract/entries.js";
import type { Annotator, ModelView, Stage } from "../../shared/contract/stage.js";
import type { Trainer } from "../../shared/contract/trainer.js";
import { formsOf, type Instance } from "../../shared/instance/instance.js";
import { asSentences, MeaningVectors, meaningsIn } from "./meanings.js";
import { ENCODER_INFO, ENCODER_OPTIONS, type EncoderInfo } from "./options.js";
import type { Standardization } from "./standardization.js";
import { type EncoderState, wordVectors } from "./state.js";

const STATISTICS = ["means", "deviations"] as const;
/** The prefixes of the entries with the statistics of words and of meanings. */
const [WORDS, MEANINGS] = ["encoder/", "encoder/meaning-"];

let loading: typeof import("./loading.js") | undefined;

async function load(): Promise<NonNullable<typeof loading>> {
  if (!isNode)
    throw new UsageError("a model with an encoder runs in Node alone; serve it with `stemma serve`");
  loading ??= await import("./loading.js");
  return loading;
}

function annotator(state: EncoderState): Annotator {
  let meaningVectors = state.meanings && new MeaningVectors(state.meanings, state.info.width);

  /** Returns what to encode for a batch, and a function that gives the batch the results. */
  function plan(batch: readonly Instance[], warn?: Warn): [string[][], (encoded: Matrix[]) => void] {
    meaningVectors = meaningVectors?.orFresh();
    const vectors = meaningVectors;
    const meanings = vectors?.lacking(meaningsIn(batch.map(GLOSSES.of))) ?? [];
    function attach(encoded: Matrix[]): void {
      if (state.notice) warn?.(state.notice);
      vectors?.add(meanings, encoded.slice(batch.length));
      for (const [i, instance] of batch.entries()) {
        VECTORS.set(instance, wordVectors(encoded[i], state));
        const glosses = GLOSSES.of(instance);
        if (vectors && glosses) MEANING_VECTORS.set(instance, vectors.of(glosses));
      }
    }
    return [[...batch.map(formsOf), ...asSentences(meanings)], attach];
  }

  return {
    annotate(batch, _, warn): void {
      if (!loading || !state.paths)
        throw new UsageError("the model's encoder is not loaded yet; first `await model.prepare()`");
      const [sentences, attach] = plan(batch, warn);
      attach(loading.blockingEncoderOf(state)(sentences));
    },
    async annotateAsync(batch, _, warn): Promise<void> {
      const encode = await (await load()).encoderOf(state);
      const [sentences, attach] = plan(batch, warn);
      attach(await encode(sentences));
    },
  };
}

function storeStatistics(prefix: string, statistics: Standardization, file: EntryWriter): void {
  for (const name of STATISTICS)
    file.bytes(`${prefix}${name}.float32`, new Uint8Array(statistics[name].buffer));
}

function loadStatistics(prefix: string, { layers, width }: EncoderInfo, file: EntryReader): Standardization {
  const [means, deviations] = STATISTICS.map((name) => {
    const bytes = file.bytes(`${prefix}${name}.float32`, 4 * layers.length * width);
    return new Float32Array(new Uint8Array(bytes).buffer);
  });
  return { means, deviations };
}

/** Gives each word the vectors of a pretrained transformer, which the model names but does not hold. */
export const encoderStage = {
  name: "encoder",
  reads: ["form"],
  writes: [],
  uses: [GLOSSES],
  provides: [VECTORS, MEANING_VECTORS, ENCODER_SHAPE],
  options: ENCODER_OPTIONS,
  manifest: { encoder: v.optional(ENCODER_INFO) },
  async trainer(request): Promise<Trainer<EncoderState> | undefined> {
    // The trained model must be able to parse at once, and `parse` cannot wait for a module.
    await load();
    return (await import("./training.js")).encoderTrainer(request);
  },
  async prepare(state, options): Promise<void> {
    const { device = "cpu" } = options;
    checkChoice("device", device, DEVICES);
    const { checkDevice, findRecordedEncoder, prepareRuntime } = await load();
    state.vectorCache ??= options.vectorCache;
    if (!state.paths) {
      const { paths } = await findRecordedEncoder(state.info, options);
      state.notice = await prepareRuntime(options);
      state.paths = paths;
    }
    if (device === "cpu" || device === state.device) return;
    await checkDevice(state, device);
    state.device = device;
  },
  share: ({ info: { layers, width } }, model) => ENCODER_SHAPE.set(model, { layers, width }),
  annotator,
  store(state, file): void {
    storeStatistics(WORDS, state, file);
    if (state.meanings) storeStatistics(MEANINGS, state.meanings, file);
  },
  load(file, { info: { encoder: info, formatVersion } }: ModelView<{ encoder?: EncoderInfo }>): EncoderState {
    if (!info) throw damaged(file.file, "its manifest names no encoder");
    const meanings = file.has(`${MEANINGS}means.float32`) ? loadStatistics(MEANINGS, info, file) : undefined;
    const precision = formatVersion === 1 && info.precision === "int8" ? "uint8" : info.precision;
    return { info, precision, ...loadStatistics(WORDS, info, file), meanings };
  },
} satisfies Stage<EncoderState>;
