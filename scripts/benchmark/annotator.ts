/** How many edits the annotation page asks of a simulated annotator, who corrects each sentence toward gold. */
import { applyEdit, type Edit } from "../../data/annotation/edits.js";
import { countWords, type Sentence, type Word, withoutTrees } from "../../data/conll/sentence.js";
import { percent } from "../../experiments/evaluation/score.js";
import { guess } from "../../parser/engine/annotation/guessing.js";
import { changesBeforeTraining } from "../../parser/engine/annotation/learner.js";
import type { Model } from "../../parser/engine/model/model.js";
import { train } from "../../parser/engine/training/train.js";
import { type Benchmark, THREADS, treebankName } from "./benchmark.js";
import { openMulti, vectorCacheOf } from "./multi-scores.js";
import type { Figures } from "./results.js";
import { HUNGARIAN } from "./settings.js";

const TREEBANKS = [HUNGARIAN, "ud-unseen/bm_crb"];
const SENTENCES = 200;
/** From nothing, each word needs a tag, a head and a label. */
const EDITS_OF_BLANK_WORD = 3;

/** The annotator reads from left to right, and mends a word's tag, then its head, and then its label. */
function firstCorrection({ words }: Sentence, gold: readonly Word[]): Edit | undefined {
  for (const { id, upos, head, deprel } of gold) {
    const word = words[id - 1];
    if (word.upos !== upos) return { kind: "set", word: id, field: "upos", text: upos };
    if (word.head !== head) return { kind: "attach", word: id, head };
    if (word.deprel !== deprel) return { kind: "set", word: id, field: "deprel", text: deprel };
  }
  return undefined;
}

interface Annotator {
  /** Whether the model parses again after each correction. */
  reparses: boolean;
  fineTune?: (trees: Sentence[]) => Promise<Model>;
}

/** Returns the edits of each sentence. Each round of training ends before the next sentence, as it does for a person. */
async function annotate(
  start: Model,
  gold: readonly Sentence[],
  { reparses, fineTune }: Annotator,
): Promise<number[]> {
  const [accepted, edits]: [Sentence[], number[]] = [[], []];
  let [model, learnt] = [start, 0];
  for (const right of gold) {
    const options = { preceding: accepted };
    let [sentence, count] = [await guess(model, withoutTrees(right, true), options), 0];
    for (
      let edit = firstCorrection(sentence, right.words);
      edit;
      edit = firstCorrection(sentence, right.words)
    ) {
      [sentence] = applyEdit(sentence, edit);
      if (reparses) sentence = await guess(model, sentence, options);
      count++;
    }
    edits.push(count);
    accepted.push(...applyEdit(sentence, { kind: "status", status: "accepted" }));
    const isDue = accepted.length - learnt >= changesBeforeTraining(learnt) && accepted.length < gold.length;
    if (fineTune && isDue) [model, learnt] = [await fineTune([...accepted]), accepted.length];
  }
  return edits;
}

export async function annotationEffort(bench: Benchmark): Promise<Figures> {
  const [multi, figures]: [Model, Figures] = [await openMulti(bench), {}];
  const fineTune = (trees: Sentence[]): Promise<Model> =>
    train(trees, { from: multi, threads: THREADS, vectorCache: vectorCacheOf(bench) });
  for (const treebank of TREEBANKS) {
    const gold = (await bench.sentences(treebank, "train")).slice(0, SENTENCES);
    const total = async (annotator: Annotator): Promise<number> =>
      (await annotate(multi, gold, annotator)).reduce((a, b) => a + b);
    const [fixed, learning] = [await total({ reparses: true }), await total({ reparses: true, fineTune })];
    figures[treebankName(treebank)] = {
      "From nothing": EDITS_OF_BLANK_WORD * countWords(gold),
      "Parsed once": await total({ reparses: false }),
      "Parsed after each edit": fixed,
      "With learning": learning,
      "Saved by learning, %": percent(fixed - learning, fixed),
    };
  }
  return figures;
}
