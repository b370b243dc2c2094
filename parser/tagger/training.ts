/** Trains a model's tagger, and gives the parsers' data the tags that it will predict in use. */
import { BLANK } from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import { Pacer } from "../../data/scheduling/pacer.js";
import { type Clusters, clusterFinder } from "../../features/similarity/word-clusters.js";
import { parseFeatureModel } from "../../features/templates/feature-file.js";
import { formatFeatureModel } from "../../features/templates/feature-model.js";
import { specialize } from "../../features/templates/specialization.js";
import { SEEN_COLUMNS } from "../../features/words/properties.js";
import { type Corpus, CorpusEditor, exampleAt, examplesOf, withHeadless } from "../corpus/corpus.js";
import { JointTags } from "../neural/joint-tags.js";
import type { Network } from "../neural/network.js";
import { filledColumns } from "../training/blueprints.js";
import { visitExamples } from "../training/visit-examples.js";
import { TAGGER_FEATURES, TAGGER_SCOPES } from "./feature-models.js";
import { TAGGED_COLUMNS, type TaggedColumn, Tagger, type TaggerContent } from "./tagger.js";
import type { TaggerJob } from "./training-job.js";

const FOLDS = 5;

/** Small treebanks gain by more passes, which cost them little. */
function epochsFor(words: number): number {
  return words < 100_000 ? 10 : 6;
}

/** Neighbouring sentences share rare words, so folds are stretches of the text. */
function foldOf(index: number, { addresses }: Corpus): number {
  return Math.floor((Math.min(FOLDS, addresses.length) * index) / addresses.length);
}

export function hasTags(corpus: Corpus): boolean {
  const filled = filledColumns(corpus);
  return filled.has("upos") || filled.has("xpos");
}

/** The model's tagger first, then one for each fold, which learns from the others. Sentences need no tree for it. */
export function planTaggers(train: Corpus, clusters: Clusters | undefined, seed: number): TaggerJob[] {
  const corpus = withHeadless(train);
  const columns = TAGGED_COLUMNS.filter((column) => filledColumns(train).has(column));
  const mainTag = columns.includes("upos") ? "upos" : "xpos";
  const tagged = [...corpus.addresses.keys()].filter((index) =>
    exampleAt(corpus, index).words.every((word) => word[mainTag] !== BLANK),
  );
  if (tagged.length === 0 || !filledColumns(train).has("form")) {
    throw new InputError(
      "--tagger needs sentences whose words all have a FORM, and a UPOS or XPOS; the training data has none",
    );
  }
  const seen = new Set(SEEN_COLUMNS.filter((column) => clusters || column !== "cluster"));
  const model = parseFeatureModel(TAGGER_FEATURES, TAGGER_SCOPES, "the tagger's features");
  const features = formatFeatureModel(specialize(model, { columns: seen, featureNames: new Set() }));
  const withoutFolds = Array.from({ length: Math.min(FOLDS, train.addresses.length) }, (_, fold) =>
    tagged.filter((index) => index >= train.addresses.length || foldOf(index, train) !== fold),
  );
  return [tagged, ...withoutFolds].map((sentences) => ({
    corpus,
    sentences: sentences.length > 0 ? sentences : tagged,
    columns,
    features,
    clusters,
    epochs: epochsFor(train.words),
    seed,
  }));
}

/** A copy with predicted tags: by the one tagger, or each fold by its own. */
export async function retag(
  corpus: Corpus,
  contents: readonly TaggerContent[],
  clusters?: Clusters,
): Promise<Corpus> {
  const taggers = contents.map((content) => new Tagger(content, clusters && clusterFinder(clusters)));
  const editor = new CorpusEditor(corpus);
  const pacer = new Pacer();
  for (const index of corpus.addresses.keys()) {
    const tagger = taggers[foldOf(index, corpus) % taggers.length];
    editor.setColumns(
      index,
      tagger.columns,
      tagger.tag(exampleAt(corpus, index).words.map(({ form }) => form)),
    );
    if (pacer.isDue()) await pacer.pause();
  }
  return editor.corpus;
}

/** A copy of a corpus that the tagger has tagged, with the last word given to a network that tags. */
export async function reviseTags(corpus: Corpus, content: TaggerContent, network: Network): Promise<Corpus> {
  const [tagger, jointTags, editor] = [
    new Tagger(content),
    new JointTags(content.tags),
    new CorpusEditor(corpus),
  ];
  await visitExamples(corpus, network, ({ words }, index) => {
    const tags = jointTags.choose(words, network.read(words));
    editor.setColumns(
      index,
      tagger.columns,
      words.map(({ form }, i) => tagger.withTag(form, tags[i])),
    );
  });
  return editor.corpus;
}

/** In percent, for each column that both have. Whole cells must match. */
export function tagAccuracy(
  gold: Corpus,
  predicted: Corpus,
  columns: readonly TaggedColumn[],
): Partial<Record<TaggedColumn, number>> {
  const right = { lemma: 0, upos: 0, xpos: 0, feats: 0 };
  const found = examplesOf(predicted);
  for (const { words } of examplesOf(gold)) {
    const tagged = found.next().value.words;
    for (const [i, word] of words.entries())
      for (const column of columns) right[column] += Number(word[column] === tagged[i][column]);
  }
  const scored = columns.filter((column) => filledColumns(gold).has(column));
  return Object.fromEntries(scored.map((column) => [column, (100 * right[column]) / gold.words]));
}
