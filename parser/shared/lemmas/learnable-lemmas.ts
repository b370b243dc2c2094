/** Hides the lemmas of a treebank that no lemmatizer should learn, before any stage has stored them. */
import { BLANK, type Sentence, type Sentences } from "../../../data/conll/sentence.js";
import { isFaithful } from "./faithful-lemmas.js";

/** Blanks unfaithful lemmas, and the lemma on the head of a `goeswith`, which is that of all the parts together. */
export function withLearnableLemmas(sentence: Sentence): Sentence {
  const { words } = sentence;
  const heads = words.filter(({ deprel }) => deprel.startsWith("goeswith")).map(({ head }) => head);
  const isHidden = words.map(({ id, form, lemma }) => heads.includes(id) || !isFaithful(form, lemma));
  if (!isHidden.includes(true)) return sentence;
  return { ...sentence, words: words.map((word, i) => (isHidden[i] ? { ...word, lemma: BLANK } : word)) };
}

/** The `read` of a trainer that learns lemmas. Dev keeps its lemmas, since predictions are scored against them. */
export async function* readLearnableLemmas(
  sentences: Sentences,
  part: "train" | "dev",
): AsyncGenerator<Sentence> {
  for await (const sentence of sentences) yield part === "train" ? withLearnableLemmas(sentence) : sentence;
}
