import { type Sentence, universalLabel } from "../../data/conll/sentence.js";
import { UNLABELLED } from "../../data/grammar/labels/configuration.js";
import { formatPercent, percent } from "../../experiments/evaluation/score.js";
import { count, note } from "./messages.js";

/** Passes the sentences on, and then says how many of their arcs have a label. */
export async function* withLabelledShare(
  sentences: Iterable<Sentence> | AsyncIterable<Sentence>,
): AsyncGenerator<Sentence> {
  let [trees, arcs, labelled] = [0, 0, 0];
  for await (const sentence of sentences) {
    trees++;
    arcs += sentence.words.length;
    for (const { deprel } of sentence.words) labelled += Number(universalLabel(deprel) !== UNLABELLED);
    yield sentence;
  }
  note(
    `${count(trees, "sentence")}, ${count(arcs, "word")}; ${formatPercent(percent(labelled, arcs))}% of the arcs have a label other than dep`,
  );
}
