/** Converts the training trees to function heads. */
import type { Options } from "../../../data/options/option.js";
import { toFunctionHeads, withoutFlipMark } from "../../../data/transform/function-heads.js";
import { DEFAULT_TARGETS } from "../../../data/transform/function-targets.js";
import type { Trainer, TrainingRequest, TrainingRun } from "../../shared/contract/trainer.js";
import { editCorpus } from "../../shared/corpus/corpus.js";
import type { FunctionHeadSettings, OPTIONS } from "./options.js";

export function functionHeadTrainer({
  options: { functionHead, targets = DEFAULT_TARGETS, unmarked = false },
  earlier,
}: TrainingRequest<FunctionHeadSettings, Options<typeof OPTIONS>>):
  | Trainer<FunctionHeadSettings>
  | undefined {
  const settings = functionHead ? { targets: [...targets], unmarked } : earlier;
  if (!settings) return undefined;
  return {
    settings,
    async train({ data, info }: TrainingRun<{ functionHeads?: FunctionHeadSettings }>) {
      info.functionHeads = settings;
      const train = await editCorpus(data.train, [], ({ words, tree }) => ({
        tree: toFunctionHeads(words, tree, settings),
      }));
      return { state: settings, data: { ...data, train } };
    },
    finish(info) {
      if (!settings.unmarked) info.labels = [...new Set(info.labels.map(withoutFlipMark))].sort();
    },
  };
}
