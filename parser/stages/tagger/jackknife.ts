/**
 * Jackknifing: each fold of the training data is tagged by a tagger that never saw it, so the parser learns from
 * realistic errors.
 */
import { CLUSTERS } from "../../shared/attributes/clusters.js";
import { PREDICTED_TAGS, type PredictedTags } from "../../shared/attributes/tags.js";
import type { TrainingRun } from "../../shared/contract/trainer.js";
import { writeValue } from "../../shared/corpus/attribute-table.js";
import { type Corpus, editCorpus, withAttribute } from "../../shared/corpus/corpus.js";
import { Tagger, type TaggerState } from "./tagger.js";

/**
 * Returns a sentence's fold. Neighbouring sentences share rare words, so a fold is a contiguous run of each weighted
 * source.
 */
export function foldOf(index: number, { addresses, sources = [] }: Corpus, folds: number): number {
  const from = sources.findLast(({ first }) => first <= index)?.first ?? 0;
  const to = sources.find(({ first }) => first > index)?.first ?? addresses.length;
  return Math.floor((folds * (index - from)) / (to - from));
}

/** Returns a copy of the corpus with predicted tags: from each sentence's own fold if there are `folds`, or else from `main`. */
export async function withPredictedTags(
  corpus: Corpus,
  main: TaggerState,
  folds: readonly TaggerState[],
  run: TrainingRun,
): Promise<Corpus> {
  const states = folds.length > 0 ? folds : [main];
  const taggers = states.map((state) => new Tagger(state, CLUSTERS.of(run)));
  const table = run.createTable(PREDICTED_TAGS);
  const tagged = await editCorpus(corpus, main.columns, ({ words }, index) => {
    const fold = folds.length > 0 ? foldOf(index, corpus, folds.length) : undefined;
    const tags = taggers[fold ?? 0].tag(words.map(({ form }) => form));
    writeValue(table, corpus.addresses[index], { tags, fold } satisfies PredictedTags);
    return { words: Array.from(tags, (tag) => states[fold ?? 0].tags[tag]) };
  });
  return withAttribute(tagged, PREDICTED_TAGS, table);
}
