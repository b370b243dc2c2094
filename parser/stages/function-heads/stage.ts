import * as v from "valibot";
import type { Annotator, ModelView, Stage } from "../../shared/contract/stage.js";
import type { ParsedInstance } from "../../shared/parsing/annotator.js";
import { type FunctionHeadSettings, OPTIONS } from "./options.js";
import { convertingBack } from "./transform.js";

function annotator(settings: FunctionHeadSettings): Annotator {
  const wrapper = convertingBack(settings);
  return {
    annotate(batch: readonly ParsedInstance[]): void {
      for (const instance of batch) instance.wrappers = [...(instance.wrappers ?? []), wrapper];
    },
  };
}

/** Has the parser work on trees with function heads. */
export const functionHeadStage = {
  name: "function-heads",
  reads: [],
  writes: [],
  options: OPTIONS,
  manifest: {
    functionHeads: v.optional(
      v.object({
        targets: v.array(v.object({ upos: v.string(), deprel: v.string() })),
        unmarked: v.boolean(),
      }),
    ),
  },
  trainer: async (request) => (await import("./training.js")).functionHeadTrainer(request),
  annotator,
  load: (_, { info }: ModelView<{ functionHeads: FunctionHeadSettings }>): FunctionHeadSettings =>
    info.functionHeads,
} satisfies Stage<FunctionHeadSettings>;
