/** A sentence's labelled tree, apart from its words. */
import { BLANK, type Sentence } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { describeCycle, findCycles } from "./cycles.js";
import { type Heads, headsOf, NO_HEAD } from "./heads.js";

/** Both arrays are indexed by node. In a partial tree, NO_HEAD and `_` stand for what is unknown. */
export interface Tree {
  heads: Heads;
  labels: string[];
}

/** The sentence's tree. It checks the heads, since a program may have built the sentence without the reader. */
export function treeOf(sentence: Sentence): Tree {
  const { words, place = { file: "input" } } = sentence;
  const stray = words.find(
    ({ head }) => head !== null && !(Number.isInteger(head) && head >= 0 && head <= words.length),
  );
  if (stray) throw InputError.at(place, `the head ${stray.head} of word ${stray.id} is out of range`);
  const heads = headsOf(sentence);
  const [cycle] = findCycles(heads);
  if (cycle) throw InputError.at(place, describeCycle(cycle));
  return { heads, labels: [BLANK, ...words.map((word) => word.deprel)] };
}

/** Writes a tree into the sentence's HEAD and DEPREL. */
export function setTree({ words }: Sentence, { heads, labels }: Tree): void {
  for (let node = 1; node <= words.length; node++) {
    words[node - 1].head = heads[node] === NO_HEAD ? null : heads[node];
    words[node - 1].deprel = labels[node];
  }
}
