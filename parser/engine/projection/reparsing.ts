/** Parses projected trees anew, with a model that learnt from their most reliable arcs (Rasooli and Collins 2015). */
import { BLANK, type Sentence } from "../../../data/conll/sentence.js";
import { DiskObjectList } from "../../../data/projection/disk-lists.js";
import type { ProjectedTree } from "../../../data/projection/project.js";
import { evenSample } from "../../../data/projection/sampling.js";
import type { TrainOptions } from "../plan/options.js";
import { train } from "../training/train.js";

/** The parser trains for few epochs, or it would learn the errors too. On the first halves of three PUD treebanks, a third gains nothing. */
const SETTINGS: TrainOptions = { preset: "accurate", epochs: 2 };
/** With fewer reliable arcs than this, the parser's trees are worse than the projected ones. */
const MIN_RELIABLE_ARCS = 2000;
const MAX_TRAINING_SENTENCES = 10_000;

function partialTree({ sentence, isSure }: ProjectedTree): Sentence {
  const words = sentence.words.map((word, i) => (isSure[i] ? word : { ...word, head: null, deprel: BLANK }));
  return { ...sentence, words };
}

export async function* reparse(
  projected: AsyncIterable<ProjectedTree>,
  threads?: number,
): AsyncGenerator<Sentence> {
  const trees = new DiskObjectList<ProjectedTree>();
  function* sentences(): Generator<Sentence> {
    for (const { sentence } of trees) yield sentence;
  }
  try {
    for await (const tree of projected) trees.add(tree);
    const sample = evenSample(trees, trees.length, MAX_TRAINING_SENTENCES);
    if (sample.flatMap(({ isSure }) => isSure).filter(Boolean).length < MIN_RELIABLE_ARCS) yield* sentences();
    else
      yield* (await train(sample.splice(0).map(partialTree), { ...SETTINGS, threads })).parseAll(sentences());
  } finally {
    trees.close();
  }
}
