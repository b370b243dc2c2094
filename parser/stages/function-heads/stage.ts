import * as v from "valibot";
import { TREE_TRANSFORM } from "../../shared/attributes/tree-transform.js";
import type { ModelView, Stage } from "../../shared/contract/stage.js";
import { type FunctionHeadSettings, OPTIONS } from "./options.js";
import { functionHeadTransform } from "./transform.js";

/** Makes the parser work on trees with function heads. */
export const functionHeadStage = {
  name: "function-heads",
  reads: [],
  writes: [],
  provides: [TREE_TRANSFORM],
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
  share: (settings, model) => TREE_TRANSFORM.set(model, functionHeadTransform(settings)),
  load: (_, { info }: ModelView<{ functionHeads: FunctionHeadSettings }>): FunctionHeadSettings =>
    info.functionHeads,
} satisfies Stage<FunctionHeadSettings>;
