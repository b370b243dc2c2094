/** Lists the training words, and loads the source of replacements. The parser still learns from the original words. */
import { hasTypography } from "../../../features/words/typography.js";
import { REPLACEMENTS } from "../../shared/attributes/replacements.js";
import type { Trainer, TrainingRequest, TrainingRun } from "../../shared/contract/trainer.js";
import { examplesOf } from "../../shared/corpus/corpus.js";
import { WordLister } from "../../shared/word-lists/known-words.js";
import { type OovOptions, type OovPart, type OovSettings, oovSettings } from "./options.js";
import type { OovState } from "./replacer.js";
import { loadSimilarity } from "./sources.js";

type Info = { oov?: OovSettings };

function describeList(listed: OovPart["listedWords"], settings: OovSettings | undefined): string {
  if (listed === "none") return "no list of words";
  return `list of the training words${settings ? `; unknown words are replaced by ${settings.source}` : ""}`;
}

export function oovTrainer({
  options,
  part: { listedWords, keepsEarlierWords },
  earlier,
  earlierInfo,
}: TrainingRequest<OovState, OovOptions, Info, OovPart>): Trainer<OovState> {
  const settings = oovSettings(options);
  const state: OovState = {};
  return {
    plan: () => ({
      writes: [],
      provides: (settings ?? earlierInfo?.oov) ? [REPLACEMENTS] : [],
      components: [{ description: describeList(listedWords, settings ?? earlierInfo?.oov) }],
    }),
    async prepare({ train }) {
      const lister = new WordLister(keepsEarlierWords ? earlier?.words : undefined);
      for (const { words } of listedWords === "none" ? [] : examplesOf(train))
        for (const word of words) if (listedWords === "all" || hasTypography(word.form)) lister.add(word);
      state.words = lister.toList() || undefined;
      state.similarity = settings
        ? await loadSimilarity(state.words, options, settings)
        : earlier?.similarity;
      return undefined;
    },
    train({ info, data }: TrainingRun<Info>) {
      info.oov = settings ?? earlierInfo?.oov;
      return { state, data };
    },
  };
}
