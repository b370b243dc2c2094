/** Stores the user's dictionary in the model. The stage itself learns nothing. */
import { type Glossary, glossaryOf, joinGlossaries } from "../../../data/dictionary/glossary.js";
import { readDictionary } from "../../../data/dictionary/read.js";
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { readGloss } from "../../../data/interlinear/word-gloss.js";
import { formatPairs } from "../../shared/contract/entries.js";
import type { Trainer, TrainingRequest, TrainingRun } from "../../shared/contract/trainer.js";
import { type Corpus, examplesOf } from "../../shared/corpus/corpus.js";
import type { GlossInfo, GlossOptions, GlossPart } from "./options.js";
import { type GlossState, glossInfoOf } from "./state.js";

type Request = TrainingRequest<
  GlossState,
  GlossOptions & { onWarning?: (message: string) => void },
  object,
  GlossPart
>;

function hasGlosses(corpus: Corpus): boolean {
  for (const { words } of examplesOf(corpus))
    if (words.some(({ misc }) => misc && readGloss(misc))) return true;
  return false;
}

function* formsIn(corpus: Corpus): Generator<string> {
  for (const { words } of examplesOf(corpus)) for (const { form } of words) yield form;
}

export function glossTrainer({ options, part, earlier }: Request): Trainer<GlossState> | undefined {
  const { dictionary, onWarning } = options;
  if (dictionary !== undefined && !earlier && !part.isPossible)
    throw new UsageError(
      msg`${flag("dictionary")} needs a network that reads glosses; train with ${flag("from", "multi")}, or anew with ${flag("encoder")}`,
    );
  if (!earlier && dictionary === undefined && !part.isWanted) return undefined;
  const readsInput = options.glosses !== false;
  let glossary: Glossary = earlier?.glossary ?? new Map();
  return {
    settings: { readsInput },
    plan({ train }) {
      const sources = [
        readsInput && "the input's glosses",
        (dictionary || glossary.size > 0) && "a dictionary",
      ];
      return {
        isSkipped: !earlier && dictionary === undefined && !(readsInput && hasGlosses(train)),
        components: [{ description: sources.filter(Boolean).join(" and ") || "none" }],
      };
    },
    async prepare({ train }) {
      if (dictionary !== undefined) {
        const entries = await readDictionary(dictionary, { sample: formsIn(train), onWarning });
        glossary = joinGlossaries(glossaryOf(entries), glossary);
      }
      return { fingerprint: [formatPairs(glossary)] };
    },
    train({ info }: TrainingRun<{ glosses?: GlossInfo }>) {
      const state = { readsInput, glossary };
      info.glosses = glossInfoOf(state);
      return { state };
    },
  };
}
