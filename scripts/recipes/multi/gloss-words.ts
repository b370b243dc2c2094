/** Draws words for pseudo-glosses from a treebank in the language of the glosses. */
import { attributeOf } from "../../../data/conll/attributes.js";
import { type Sentence, universalLabel, type Word } from "../../../data/conll/sentence.js";
import type { Random } from "../../../data/random/random.js";

/** A rarer lemma is drawn by its tag alone, or a network would memorize the one role that it happened to have. */
const MIN_COUNT = 5;
/** The share of content words that are drawn by their tag alone, since languages use the same meanings in other roles. */
const BY_TAG_SHARE = 0.2;
const OPEN_TAGS = ["NOUN", "PROPN", "VERB", "ADJ", "ADV"];
/** The dependents that tell kinds of verbs apart. */
const COMPLEMENTS = ["obj", "iobj", "ccomp", "xcomp"];
const LEXICAL_FEATURES = ["PronType", "Person", "Poss", "Polarity"];

export const isContentWord = ({ upos }: Word): boolean => OPEN_TAGS.includes(upos);

/** Returns descriptions of a word's role, from the most exact to its tag alone. */
function rolesOf(words: readonly Word[], index: number): string[] {
  const word = words[index];
  const [{ upos, feats, head }, relation] = [word, universalLabel(word.deprel)];
  const dependents = words
    .filter(({ head }) => head === index + 1)
    .map(({ deprel }) => universalLabel(deprel));
  const details = isContentWord(word)
    ? [...COMPLEMENTS.filter((label) => dependents.includes(label)), attributeOf(feats, "PronType")]
    : LEXICAL_FEATURES.map((name) => attributeOf(feats, name));
  const phrase = upos === "ADP" || upos === "SCONJ" ? words[Number(head) - 1]?.deprel : undefined;
  return [`${upos} ${relation} ${details} ${phrase && universalLabel(phrase)}`, `${upos} ${relation}`, upos];
}

export class GlossWords {
  private readonly byRole = new Map<string, Word[]>();
  /** The words of rare lemmas, by their tag. */
  private readonly rare = new Map<string, Word[]>();
  private readonly isRare: (word: Word) => boolean;

  constructor(sentences: readonly Sentence[]) {
    const counts = new Map<string, number>();
    for (const { lemma } of sentences.flatMap(({ words }) => words))
      counts.set(lemma, 1 + (counts.get(lemma) ?? 0));
    this.isRare = ({ lemma }) => (counts.get(lemma) as number) < MIN_COUNT;
    const add = (lists: Map<string, Word[]>, key: string, word: Word): unknown =>
      lists.get(key)?.push(word) ?? lists.set(key, [word]);
    for (const { words } of sentences) {
      for (const [index, word] of words.entries()) {
        // This also keeps out addresses and numbers.
        if (!/^[\p{L}\p{M}']+$/u.test(word.lemma) || !/^[\p{L}\p{M}']+$/u.test(word.form)) continue;
        for (const role of rolesOf(words, index)) add(this.byRole, role, word);
        if (this.isRare(word)) add(this.rare, word.upos, word);
      }
    }
  }

  /** Returns a word that has the same role as the one at `index`. It is no translation, but a parser needs none. */
  draw(words: readonly Word[], index: number, random: Random): Word {
    const isByTag = isContentWord(words[index]) && random.fraction() < BY_TAG_SHARE;
    const roles = rolesOf(words, index).slice(isByTag ? -1 : 0);
    const role = roles.find((role) => (this.byRole.get(role)?.length ?? 0) >= MIN_COUNT);
    const word = this.drawTagged(role, random);
    return this.isRare(word) ? random.choice(this.rare.get(word.upos) as Word[]) : word;
  }

  /** Returns a word with this tag, or else any content word. */
  drawTagged(upos: string | undefined, random: Random): Word {
    return random.choice(
      this.byRole.get(upos ?? "") ?? (this.byRole.get(random.choice(OPEN_TAGS)) as Word[]),
    );
  }
}
