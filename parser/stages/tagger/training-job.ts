/** Trains one tagger. */
import { Random } from "../../../data/random/random.js";
import { Pacer } from "../../../data/scheduling/pacer.js";
import { type Clusters, clusterFinder } from "../../../features/similarity/word-clusters.js";
import { Perceptron } from "../../../models/linear/perceptron.js";
import { Shrinking } from "../../../models/linear/shrinking.js";
import { PerceptronSet } from "../../../models/linear/tables.js";
import { type Corpus, exampleAt, weightsOf } from "../../shared/corpus/corpus.js";
import { epochOrder } from "../../shared/corpus/mix.js";
import { type CheckpointPlace, trainOrRestore } from "../../shared/jobs/checkpoint.js";
import type { Report, Task } from "../../shared/jobs/job.js";
import { type CodedTag, type Entry, keyOfTag } from "../../shared/tags/tags.js";
import { Lexicon } from "./lexicon.js";
import { TagLearner } from "./tag-learner.js";
import { TagScorer } from "./tag-scorer.js";
import { WINDOW } from "./tag-search.js";
import { type CountedTag, codeTags, TagSet } from "./tag-set.js";
import type { TaggerState } from "./tagger.js";

/** The input of a training job. It is plain data, so that it can be sent to a worker. */
export interface TaggerJob {
  corpus: Corpus;
  /** The indices in the corpus of the sentences to learn from. */
  sentences: number[];
  columns: TaggerState["columns"];
  features: string;
  clusters?: Clusters;
  hyperparameters: Record<"epochs" | "learningRate" | "dropout", number>;
  seed: number;
  shrinks?: boolean;
  checkpoint?: CheckpointPlace;
}

/** Each fold of the data is seen through a lexicon of the others, so that it has unknown words as new text will. */
const LEXICON_FOLDS = 10;
/** A word is rare if its count is at most this many times that of the rarest word. */
const RARE_COUNT = 5;

/** Counts the tags, and returns the commonest first. A tag is open if a rare word has it. */
function countTags({ corpus, sentences }: TaggerJob): CountedTag[] {
  const forms = new Map<string, number>();
  for (const index of sentences) {
    for (const { form } of exampleAt(corpus, index).words) forms.set(form, 1 + (forms.get(form) ?? 0));
  }
  const rare = [...forms.values()].reduce((least, count) => Math.min(least, count)) * RARE_COUNT;
  const tags = new Map<string, CountedTag>();
  for (const index of sentences) {
    for (const { form, upos, xpos, feats } of exampleAt(corpus, index).words) {
      const key = keyOfTag({ upos, xpos, feats });
      const tag = tags.get(key) ?? { upos, xpos, feats, count: 0, isOpen: false };
      tags.set(key, tag);
      tag.count++;
      tag.isOpen ||= (forms.get(form) ?? 0) <= rare;
    }
  }
  return [...tags.values()].sort((a, b) => b.count - a.count);
}

class TaggerLearner {
  private readonly job: TaggerJob;
  private readonly pacer = new Pacer();
  private readonly tags: CodedTag[];
  /** The gold tags of each of the job's sentences. */
  private readonly gold: Int32Array[] = [];
  /** Each distinct reading of a form, with its count in each fold. */
  private readonly readings = new Map<string, { entry: Entry; counts: number[] }>();

  constructor(job: TaggerJob) {
    this.job = job;
    this.tags = codeTags(countTags(job));
    const ids = new Map(this.tags.map((tag, id) => [keyOfTag(tag), id]));
    job.sentences.forEach((index, place) => {
      const { words } = exampleAt(job.corpus, index);
      this.gold.push(Int32Array.from(words, (word) => ids.get(keyOfTag(word)) ?? 0));
      words.forEach(({ form, lemma }, i) => {
        this.count([form, this.gold[place][i], lemma, 0], this.foldOf(place));
      });
    });
  }

  private foldOf(place: number): number {
    return Math.floor((LEXICON_FOLDS * place) / this.job.sentences.length);
  }

  private count(entry: Entry, fold: number): void {
    const key = entry.join("\t");
    const reading = this.readings.get(key) ?? { entry, counts: new Array(LEXICON_FOLDS).fill(0) };
    this.readings.set(key, reading);
    reading.entry[3]++;
    reading.counts[fold]++;
  }

  private entries(without?: number): Entry[] {
    return [...this.readings.values()]
      .map(
        ({ entry: [form, tag, lemma, count], counts }): Entry => [
          form,
          tag,
          lemma,
          count - (without === undefined ? 0 : counts[without]),
        ],
      )
      .filter((entry) => entry[3] > 0)
      .sort((a, b) => b[3] - a[3]);
  }

  async run(report: Report): Promise<TaggerState> {
    const { corpus, sentences, columns, features, clusters, seed } = this.job;
    const { epochs, learningRate, dropout } = this.job.hyperparameters;
    const entries = this.entries();
    const size = 2 ** Math.min(24, Math.max(14, Math.round(Math.log2(entries.length) + 7.5)));
    const model = new PerceptronSet(
      (_, classes, maxFeatures) => new Perceptron(size, classes, maxFeatures, learningRate),
    );
    const scorer = new TagScorer(features, new TagSet(this.tags), model.source);
    const clusterOf = clusters && clusterFinder(clusters);
    const lexicons = Array.from(
      { length: LEXICON_FOLDS },
      (_, i) => new Lexicon(this.entries(i), this.tags, clusterOf),
    );
    const learner = new TagLearner(scorer);
    const shrinking = this.job.shrinks
      ? new Shrinking(
          this.gold.map(({ length }) => length),
          WINDOW,
        )
      : undefined;
    const allWeights = weightsOf(corpus);
    const weights = sentences.map((index) => allWeights[index]);
    for (let epoch = 0; epoch < epochs; epoch++) {
      const random = new Random(seed, epoch);
      const order = epochOrder(weights, random);
      for (const [done, place] of order.entries()) {
        const lexicon = lexicons[this.foldOf(place)];
        scorer.weights.beginExample(dropout, random.bits());
        learner.learn(
          exampleAt(corpus, sentences[place]).words.map(({ form }) => lexicon.view(form)),
          this.gold[place],
          shrinking?.of(place),
        );
        if (!this.pacer.isDue()) continue;
        report({ type: "progress", done: (epoch + done / order.length) / epochs });
        await this.pacer.pause();
      }
    }
    return { columns, features, tags: this.tags, entries, tables: model.quantize() };
  }
}

const task: Task<TaggerJob, TaggerState> = {
  module: import.meta.url,
  run: (job, report) => trainOrRestore(job.checkpoint, report, () => new TaggerLearner(job).run(report)),
};

export default task;
