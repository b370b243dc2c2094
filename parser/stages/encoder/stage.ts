import * as v from "valibot";
import { UsageError } from "../../../data/errors/errors.js";
import type { Warn } from "../../../data/errors/warnings.js";
import { damaged } from "../../../models/container/archive.js";
import type { Matrix } from "../../../models/neural/matrix.js";
import { isNode } from "../../../models/neural/onnx/node-modules.js";
import { ENCODER_SHAPE, VECTORS } from "../../shared/attributes/vectors.js";
import type { Annotator, ModelView, Stage } from "../../shared/contract/stage.js";
import type { Trainer } from "../../shared/contract/trainer.js";
import { formsOf, type Instance } from "../../shared/instance/instance.js";
import { ENCODER_INFO, ENCODER_OPTIONS, type EncoderInfo } from "./options.js";
import { type EncoderState, wordVectors } from "./state.js";

const STATISTICS = ["means", "deviations"] as const;

let loading: typeof import("./loading.js") | undefined;

async function load(): Promise<NonNullable<typeof loading>> {
  if (!isNode)
    throw new UsageError("a model with an encoder runs in Node alone; serve it with `stemma serve`");
  loading ??= await import("./loading.js");
  return loading;
}

function annotator(state: EncoderState): Annotator {
  function attach(batch: readonly Instance[], encoded: Matrix[], warn?: Warn): void {
    if (state.notice) warn?.(state.notice);
    for (const [i, instance] of batch.entries()) VECTORS.set(instance, wordVectors(encoded[i], state));
  }
  return {
    annotate(batch, _, warn): void {
      if (!loading || !state.paths)
        throw new UsageError("the model's encoder is not loaded yet; first `await model.prepare()`");
      attach(batch, loading.blockingEncoderOf(state)(batch.map(formsOf)), warn);
    },
    async annotateAsync(batch, _, warn): Promise<void> {
      const encode = await (await load()).encoderOf(state);
      attach(batch, await encode(batch.map(formsOf)), warn);
    },
  };
}

/** Gives each word the vectors of a pretrained transformer, which the model names but does not hold. */
export const encoderStage = {
  name: "encoder",
  reads: ["form"],
  writes: [],
  provides: [VECTORS, ENCODER_SHAPE],
  options: ENCODER_OPTIONS,
  manifest: { encoder: v.optional(ENCODER_INFO) },
  async trainer(request): Promise<Trainer<EncoderState> | undefined> {
    // The trained model must be able to parse at once, and `parse` cannot wait for a module.
    await load();
    return (await import("./training.js")).encoderTrainer(request);
  },
  async prepare(state, options): Promise<void> {
    const { findRecordedEncoder, prepareRuntime } = await load();
    state.vectorCache ??= options.vectorCache;
    if (state.paths) return;
    const { paths } = await findRecordedEncoder(state.info, options);
    state.notice = await prepareRuntime(options);
    state.paths = paths;
  },
  share: ({ info: { layers, width } }, model) => ENCODER_SHAPE.set(model, { layers, width }),
  annotator,
  store(state, file): void {
    for (const name of STATISTICS) file.bytes(`encoder/${name}.float32`, new Uint8Array(state[name].buffer));
  },
  load(file, { info: { encoder: info } }: ModelView<{ encoder?: EncoderInfo }>): EncoderState {
    if (!info) throw damaged(file.file, "its manifest names no encoder");
    const bytes = 4 * info.layers.length * info.width;
    const [means, deviations] = STATISTICS.map(
      (name) => new Float32Array(new Uint8Array(file.bytes(`encoder/${name}.float32`, bytes)).buffer),
    );
    return { info, means, deviations };
  },
} satisfies Stage<EncoderState>;
