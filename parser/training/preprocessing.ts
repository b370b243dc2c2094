/** Which preprocessors a model gets, from the user's options or from the model that it continues. */
import type { Sentence, Sentences } from "../../data/conll/sentence.js";
import { InputError, UsageError } from "../../data/errors/errors.js";
import { withoutSubtypes } from "../../data/transform/delexicalize.js";
import { DEFAULT_TARGETS } from "../../data/transform/function-targets.js";
import { readClusters } from "../../features/similarity/cluster-file.js";
import { type Corpus, examplesOf } from "../corpus/corpus.js";
import type { ModelInfo } from "../model/manifest.js";
import type { ModelContent } from "../model/model-file.js";
import { WordLister } from "../oov/known-words.js";
import { loadSimilarity, oovSettings } from "../oov/sources.js";
import { flagOf, type TrainOptions } from "../pipeline/options.js";

export type Preprocessing = Pick<ModelInfo, "delex" | "functionHeads" | "oov">;

/** Each option, and the one that it only makes sense with. */
const NEEDS = {
  keepFeats: "delex",
  stripSubtypes: "delex",
  targets: "functionHead",
  unmarked: "functionHead",
} as const;
const FIXED_BY_FROM = ["delex", "functionHead", "clusters"] as const;

export function planPreprocessing(options: TrainOptions): Preprocessing {
  const {
    from,
    keepFeats = false,
    stripSubtypes = false,
    targets = DEFAULT_TARGETS,
    unmarked = false,
  } = options;
  for (const [option, needed] of Object.entries(NEEDS)) {
    if (options[option as keyof typeof NEEDS] && !options[needed])
      throw new UsageError(`${flagOf(option)} needs ${flagOf(needed)}`);
  }
  if (options.jackknife === false && !(options.tagger ?? options.tokenizer))
    throw new UsageError("--no-jackknife needs --tagger");
  const fixed = from && FIXED_BY_FROM.find((option) => options[option]);
  if (fixed) throw new UsageError(`${flagOf(fixed)} is fixed by the model of --from; leave it out`);
  if (options.delex && options.clusters && !(options.tagger ?? options.tokenizer)) {
    throw new UsageError("--delex hides the words that --clusters would group; leave one out");
  }
  const earlier = from?.content.info;
  return {
    delex: options.delex ? { keepFeats, stripSubtypes } : earlier?.delex,
    functionHeads: options.functionHead ? { targets: [...targets], unmarked } : earlier?.functionHeads,
    oov: oovSettings(options) ?? earlier?.oov,
  };
}

export async function* relabelled(sentences: Sentences, { delex }: Preprocessing): AsyncGenerator<Sentence> {
  for await (const sentence of sentences) {
    yield delex?.stripSubtypes ? { ...sentence, words: sentence.words.map(withoutSubtypes) } : sentence;
  }
}

export type WordKnowledge = Pick<ModelContent, "words" | "similarity" | "clusters">;

/** Reads the files that the options name, so that a fault in one shows before any training. */
export async function gatherWordKnowledge(
  train: Corpus,
  { delex }: Preprocessing,
  options: TrainOptions,
): Promise<WordKnowledge> {
  const earlier = options.from?.content;
  const lister = new WordLister(earlier?.words);
  if (!delex || options.tagger)
    for (const { words } of examplesOf(train)) for (const word of words) lister.add(word);
  const words = lister.toList() || undefined;
  const oov = oovSettings(options);
  const clusters = options.clusters === undefined ? earlier?.clusters : await readClusters(options.clusters);
  if (
    options.clusters !== undefined &&
    !train.strings.some((text) => clusters?.has(text) && /\p{L}/u.test(text))
  ) {
    const message =
      "the clusters share no words with the training data; are they of the same language and script?";
    throw InputError.at({ file: options.clusters }, message);
  }
  return {
    words,
    clusters,
    similarity: oov ? await loadSimilarity(words, options, oov) : earlier?.similarity,
  };
}
