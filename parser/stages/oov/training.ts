/** Lists the training words, and finds what should replace others. The parser learns from the words as they are. */
import { hasTypography } from "../../../features/words/typography.js";
import type { Trainer, TrainingRequest, TrainingRun } from "../../shared/contract/trainer.js";
import { examplesOf } from "../../shared/corpus/corpus.js";
import { isMultilingual, type MultilingualOptions } from "../language/options.js";
import { WordLister } from "./known-words.js";
import { type OovOptions, type OovSettings, oovSettings } from "./options.js";
import type { OovState } from "./replacer.js";
import { loadSimilarity } from "./sources.js";

type Given = OovOptions & MultilingualOptions & { delex?: boolean; tagger?: boolean; tokenizer?: boolean };
type Info = { oov?: OovSettings; delex?: object };

export function oovTrainer({
  options,
  earlier,
  earlierInfo,
}: TrainingRequest<OovState, Given, Info>): Trainer<OovState> {
  const settings = oovSettings(options);
  const readsWords = !(options.delex || earlierInfo?.delex) || (options.tagger ?? options.tokenizer);
  const state: OovState = {};
  return {
    async prepare({ train }) {
      // The words of many languages serve only to tell how marks are spelt, and are of no use to any one language.
      const lister = new WordLister(isMultilingual(earlierInfo) ? undefined : earlier?.words);
      for (const { words } of readsWords ? examplesOf(train) : [])
        for (const word of words) if (!options.multilingual || hasTypography(word.form)) lister.add(word);
      state.words = lister.toList() || undefined;
      state.similarity = settings
        ? await loadSimilarity(state.words, options, settings)
        : earlier?.similarity;
      return undefined;
    },
    train({ info }: TrainingRun<Info>) {
      info.oov = settings ?? earlierInfo?.oov;
      return { state };
    },
  };
}
