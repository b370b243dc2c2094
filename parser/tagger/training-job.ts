/** Trains one tagger. */
import { BLANK } from "../../data/conll/sentence.js";
import { Random } from "../../data/random/random.js";
import { Pacer } from "../../data/scheduling/pacer.js";
import { type Clusters, clusterFinder } from "../../features/similarity/word-clusters.js";
import { Perceptron } from "../../models/linear/perceptron.js";
import { createTable, type WeightTable, weightsOf } from "../../models/linear/weight-table.js";
import { type Corpus, exampleAt } from "../corpus/corpus.js";
import { Checkpoint, type CheckpointPlace } from "../jobs/checkpoint.js";
import { collectRules, LemmaGuesser } from "../lemmatizer/lemma-guesser.js";
import type { Tables } from "../linear/classifier.js";
import type { JobEvent } from "../linear/training-job.js";
import { type Entry, Lexicon } from "./lexicon.js";
import { TagLearner } from "./tag-learner.js";
import { TagScorer } from "./tag-scorer.js";
import { type CodedTag, type CountedTag, codeTags, keyOfTag, TagSet } from "./tag-set.js";
import type { TaggedColumn, TaggerContent } from "./tagger.js";

/** Plain data, so that a worker can take it. */
export interface TaggerJob {
  corpus: Corpus;
  /** The sentences to learn from, by their places in the corpus. */
  sentences: number[];
  columns: TaggedColumn[];
  features: string;
  clusters?: Clusters;
  epochs: number;
  seed: number;
  checkpoint?: CheckpointPlace;
}

/** Each stretch of the data is seen through a lexicon of the others, so that it has unknown words as new text will. */
const STRETCHES = 10;
const DROPOUT = 0.2;
/** A word is rare up to this many times the count of the rarest. */
const RARE_COUNT = 5;
const LEMMA_EPOCHS = 4;
/** Unknown words inflect as the rare ones do. */
const MOST_COUNT_TO_GUESS = 20;

/** A tag is open if the rarest words have it. */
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

class TaggerTrainer {
  private readonly job: TaggerJob;
  private readonly pacer = new Pacer();
  private readonly tags: CodedTag[];
  /** The right tags of each of the job's sentences. */
  private readonly gold: Int32Array[] = [];
  /** Each distinct reading of a form, with its count in each stretch. */
  private readonly readings = new Map<string, { entry: Entry; counts: number[] }>();

  constructor(job: TaggerJob) {
    this.job = job;
    this.tags = codeTags(countTags(job));
    const ids = new Map(this.tags.map((tag, id) => [keyOfTag(tag), id]));
    job.sentences.forEach((index, place) => {
      const { words } = exampleAt(job.corpus, index);
      this.gold.push(Int32Array.from(words, (word) => ids.get(keyOfTag(word)) ?? 0));
      words.forEach(({ form, lemma }, i) => {
        this.count([form, this.gold[place][i], lemma, 0], this.stretchOf(place));
      });
    });
  }

  private stretchOf(place: number): number {
    return Math.floor((STRETCHES * place) / this.job.sentences.length);
  }

  private count(entry: Entry, stretch: number): void {
    const key = entry.join("\t");
    const reading = this.readings.get(key) ?? { entry, counts: new Array(STRETCHES).fill(0) };
    this.readings.set(key, reading);
    reading.entry[3]++;
    reading.counts[stretch]++;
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

  async run(report: (done: number) => void): Promise<TaggerContent> {
    const { columns, features } = this.job;
    const { tags } = this;
    const entries = this.entries();
    const perceptrons = new Map<string, Perceptron>();
    const source = (name: string, classes: number, maxFeatures: number): Perceptron => {
      const bits = Math.round(Math.log2(entries.length) + (name === "tag" ? 7.5 : 3.5));
      const perceptron = new Perceptron(2 ** Math.min(24, Math.max(14, bits)), classes, maxFeatures);
      perceptrons.set(name, perceptron);
      return perceptron;
    };
    await this.learnTags(new TagScorer(features, new TagSet(tags), source), report);
    const rules = collectRules(entries, tags);
    if (columns.includes("lemma"))
      await this.learnLemmas(new LemmaGuesser(rules, entries, tags, source), entries);
    const tables: Tables = {};
    for (const [name, perceptron] of perceptrons) {
      tables[name] = createTable("int8", perceptron.size, perceptron.width);
      perceptron.quantizeInto(tables[name]);
    }
    return { columns, features, tags, entries, rules, tables };
  }

  private async learnTags(scorer: TagScorer<Perceptron>, report: (done: number) => void): Promise<void> {
    const { corpus, sentences, clusters, epochs, seed } = this.job;
    const clusterOf = clusters && clusterFinder(clusters);
    const lexicons = Array.from(
      { length: STRETCHES },
      (_, i) => new Lexicon(this.entries(i), this.tags, clusterOf),
    );
    const learner = new TagLearner(scorer);
    for (let epoch = 0; epoch < epochs; epoch++) {
      const random = new Random(seed, epoch);
      for (const [done, place] of random.permutation(sentences.length).entries()) {
        const lexicon = lexicons[this.stretchOf(place)];
        scorer.weights.beginExample(DROPOUT, random.bits());
        learner.learn(
          exampleAt(corpus, sentences[place]).words.map(({ form }) => lexicon.view(form)),
          this.gold[place],
        );
        if (!this.pacer.isDue()) continue;
        report((epoch + done / sentences.length) / epochs);
        await this.pacer.pause();
      }
    }
  }

  private async learnLemmas(guesser: LemmaGuesser<Perceptron>, entries: readonly Entry[]): Promise<void> {
    const examples = entries.filter(([, , lemma, count]) => lemma !== BLANK && count <= MOST_COUNT_TO_GUESS);
    for (let epoch = 0; epoch < LEMMA_EPOCHS; epoch++) {
      for (const place of new Random(this.job.seed, epoch).permutation(examples.length)) {
        guesser.weights.beginExample(0, 0);
        guesser.learn(examples[place]);
        if (this.pacer.isDue()) await this.pacer.pause();
      }
    }
  }
}

function withTables(content: TaggerContent, copy: (table: WeightTable) => WeightTable): TaggerContent {
  return {
    ...content,
    tables: Object.fromEntries(Object.entries(content.tables).map(([name, table]) => [name, copy(table)])),
  };
}

/** WebAssembly's memory cannot be serialized, but a copy of its bytes can. */
function toPlain(table: WeightTable): WeightTable {
  return { ...table, memory: weightsOf(table).slice() };
}

function fromPlain(plain: WeightTable): WeightTable {
  const table = { ...createTable("int8", plain.size, plain.width), scale: plain.scale };
  weightsOf(table).set(plain.memory as Int8Array);
  return table;
}

/** A tagger is quick to train, so only the finished one is kept in the checkpoint. */
export async function trainTagger(job: TaggerJob, report: (event: JobEvent) => void): Promise<TaggerContent> {
  const checkpoint = job.checkpoint && new Checkpoint<TaggerContent>(job.checkpoint);
  const saved = await checkpoint?.load();
  const content = saved
    ? withTables(saved, fromPlain)
    : await new TaggerTrainer(job).run((done) => report({ type: "progress", done }));
  if (checkpoint && !saved && !(await checkpoint.save(withTables(content, toPlain))))
    report({ type: "unsaved" });
  report({ type: "epoch", epoch: job.epochs, epochs: job.epochs });
  return content;
}
