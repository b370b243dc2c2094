/** Trains the lemmatizer of one tagger, from its lexicon. */
import { BLANK } from "../../../data/conll/sentence.js";
import { Random } from "../../../data/random/random.js";
import { Pacer } from "../../../data/scheduling/pacer.js";
import { Perceptron } from "../../../models/linear/perceptron.js";
import { PerceptronSet } from "../../../models/linear/tables.js";
import type { TagLexicon } from "../../shared/attributes/tags.js";
import { type CheckpointPlace, trainOrRestore } from "../../shared/jobs/checkpoint.js";
import type { Task } from "../../shared/jobs/job.js";
import { LemmaLexicon } from "../../shared/lemmas/lemma-lexicon.js";
import { collectRules, type LemmaExample, LemmaGuesser } from "./lemma-guesser.js";
import type { LemmatizerState } from "./lemmatizer.js";

interface LemmatizerJob extends Pick<TagLexicon, "entries" | "tags"> {
  epochs: number;
  seed: number;
  checkpoint?: CheckpointPlace;
}

const LEARNING_RATE = 1 / 40;
/** The guesser learns only from words with at most this count, since unknown words inflect like rare ones. */
const MAX_RARE_COUNT = 20;

async function trainLemmatizer({ entries, tags, epochs, seed }: LemmatizerJob): Promise<LemmatizerState> {
  const size = 2 ** Math.min(24, Math.max(14, Math.round(Math.log2(entries.length) + 3.5)));
  const model = new PerceptronSet(
    (_, classes, maxFeatures) => new Perceptron(size, classes, maxFeatures, LEARNING_RATE),
  );
  const rules = collectRules(entries, tags);
  const guesser = new LemmaGuesser(rules, new LemmaLexicon(entries), tags, model.source);
  const examples: (LemmaExample | undefined)[] = [];
  const pacer = new Pacer();
  for (const entry of entries.filter(([, , lemma, count]) => lemma !== BLANK && count <= MAX_RARE_COUNT)) {
    examples.push(guesser.exampleOf(entry));
    if (pacer.isDue()) await pacer.pause();
  }
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const place of new Random(seed, epoch).permutation(examples.length)) {
      guesser.weights.beginExample(0, 0);
      const example = examples[place];
      if (example) guesser.learn(example);
      if (pacer.isDue()) await pacer.pause();
    }
  }
  return { rules, tables: model.quantize() };
}

const task: Task<LemmatizerJob, LemmatizerState> = {
  module: import.meta.url,
  run: (job, report) => trainOrRestore(job.checkpoint, report, () => trainLemmatizer(job)),
};

export default task;
