/**
 * Glosses the sentences of ordinary treebanks, in the styles of glossed texts and of dictionaries. From these a network
 * learns all word orders with the words of a few languages of glosses.
 */
import { setAttribute } from "../../../data/conll/attributes.js";
import { BLANK, type Sentence, universalLabel, type Word } from "../../../data/conll/sentence.js";
import { uncertainGloss } from "../../../data/dictionary/glossary.js";
import type { Random } from "../../../data/random/random.js";
import { type GlossWords, isContentWord } from "./gloss-words.js";
import { grammaticalGloss, inventedVerbLabels, labelsOfFeatures } from "./leipzig-labels.js";

/** The share of sentences that are glossed as a dictionary would gloss them. */
const DICTIONARY_SHARE = 0.4;
/** The share of sentences that also have the source's parts of speech. */
const PART_OF_SPEECH_SHARE = 0.1;
/** The share of content words whose gloss has another part of speech, as a verb "be big" has. */
const OTHER_TAG_SHARE = 0.05;
/** The share of sentences whose core cases are named as in an ergative language, since few treebanks are. */
const ERGATIVE_SHARE = 0.15;
/** The share of abbreviations that are a project's own, and so unknown to the network. */
const OWN_LABEL_SHARE = 0.08;

/** The words of the sentence's language of glosses, and English ones, by which abbreviations are chosen. */
export interface GlossSources {
  own: GlossWords;
  english: GlossWords;
}

/** Returns the attributes of the gloss of the word at an index, or `_`. */
type Glosser = (index: number) => string;

const lowered = (text: string, { upos }: Word): string =>
  upos === "PROPN" || text === "I" ? text : text.toLowerCase();

function ergativeCase(words: readonly Word[], { head, deprel }: Word): string | undefined {
  const relation = universalLabel(deprel);
  if (relation !== "nsubj") return relation === "obj" ? "ABS" : undefined;
  return words.some((word) => word.head === head && word.deprel === "obj") ? "ERG" : "ABS";
}

function textGlosser(words: readonly Word[], { own, english }: GlossSources, random: Random): Glosser {
  const chance = (share: number): boolean => random.fraction() < share;
  const style = random.choice(["word", "lemma", "lemma", "morphemes", "morphemes", "morphemes"]);
  const labelledShare = style === "word" ? 0.1 : Math.sqrt(random.fraction());
  const [isErgative, marksDefaults, marksClitics] = [ERGATIVE_SHARE, 0.4, 0.2].map(chance);
  const disguised = (label: string): string =>
    chance(OWN_LABEL_SHARE) ? Array.from("XXX", () => random.choice([..."BHJKWXYZ"])).join("") : label;

  function affixesOf(word: Word): string[] {
    const labels = labelsOfFeatures(word.feats);
    if (word.upos === "VERB") return labels.length > 0 || chance(0.3) ? labels : inventedVerbLabels(random);
    const marked = labels.filter((label) => marksDefaults || !/^(NOM|SING|MASC|FEM|NEUT|3)$/.test(label));
    const core = isErgative && ergativeCase(words, word);
    return core ? [...marked.filter((label) => !/^(NOM|ACC)$/.test(label)), core] : marked;
  }

  return (index) => {
    const word = words[index];
    const grammatical =
      chance(labelledShare) && grammaticalGloss(word, english.draw(words, index, random), random);
    if (grammatical) {
      const gloss = disguised(grammatical);
      const host = Number(word.head) - 1;
      if (!marksClitics || word.upos === "PRON") return `Gloss=${gloss}`;
      return host < index ? `Gloss==${gloss}` : `Gloss=${gloss}=`;
    }
    const isOtherTag = isContentWord(word) && chance(OTHER_TAG_SHARE);
    const drawn = isOtherTag ? own.drawTagged(undefined, random) : own.draw(words, index, random);
    if (word.upos === "PROPN" && chance(0.1)) return `Gloss=${word.form.replace(/\P{L}/gu, "")}`;
    const stem = lowered(style === "word" && own === english ? drawn.form : drawn.lemma, drawn);
    return `Gloss=${[stem, ...(style === "morphemes" ? affixesOf(word).map(disguised) : [])].join("-")}`;
  };
}

/** A dictionary lacks many words, has several meanings for others, and often matches the wrong stem. */
function dictionaryGlosser(words: readonly Word[], { own, english }: GlossSources, random: Random): Glosser {
  const chance = (share: number): boolean => random.fraction() < share;
  const coverage = 0.3 + 0.7 * random.fraction();
  const accuracy = 0.65 + 0.35 * random.fraction();
  const ambiguity = 0.55 * random.fraction();
  const textOf = (drawn: Word): string =>
    lowered(own === english && chance(0.35) ? drawn.form : drawn.lemma, drawn);
  return (index) => {
    const word = words[index];
    const isContent = isContentWord(word);
    const isCovered = chance(coverage * (word.upos === "PROPN" ? 0.3 : 1));
    const isStem = !isCovered && word.form.length > 3 && chance(word.upos === "PROPN" ? 0.3 : 0.6);
    if (!isCovered && !isStem) return BLANK;
    const wrongTag = (): string | undefined =>
      isContent || chance(0.4)
        ? undefined
        : random.choice(["PRON", "ADP", "DET", "AUX", "ADV", "CCONJ", "SCONJ"]);
    // A function word is often spelt like some content word, and a name like some stem.
    const stemAccuracy = word.upos === "PROPN" ? 0 : 0.55;
    const isRight = chance(accuracy * (isStem ? stemAccuracy : isContent ? 1 : 0.8));
    const meanings = [isRight ? own.draw(words, index, random) : own.drawTagged(wrongTag(), random)];
    while (meanings.length < 4 && chance(ambiguity + (isContent ? 0 : 0.2)))
      meanings.push(own.drawTagged(isRight && chance(0.5) ? word.upos : wrongTag(), random));
    return `${uncertainGloss(meanings.map(textOf))}${isStem ? "-?" : ""}`;
  };
}

/** A form that recurs in the sentence gets the same gloss again. */
export function withPseudoGlosses(sentence: Sentence, sources: GlossSources, random: Random): Sentence {
  const { words } = sentence;
  const glosser = random.fraction() < DICTIONARY_SHARE ? dictionaryGlosser : textGlosser;
  const glossOf = glosser(words, sources, random);
  const hasPartsOfSpeech = random.fraction() < PART_OF_SPEECH_SHARE;
  const glosses = new Map<string, string>();
  function glossed(word: Word, index: number): Word {
    const key = `${word.form.toLowerCase()} ${word.upos}`;
    if (!glosses.has(key)) {
      let gloss = /\p{L}/u.test(word.form) ? glossOf(index) : BLANK;
      const { upos } = random.fraction() < 0.85 ? word : random.choice(words);
      if (hasPartsOfSpeech && gloss !== BLANK) gloss = setAttribute(gloss, "Pos", upos);
      glosses.set(key, gloss);
    }
    return { ...word, misc: withGloss(word.misc, glosses.get(key) as string) };
  }
  return { ...sentence, words: words.map(glossed) };
}

/** The other attributes stay, since the tokenizer learns from `SpaceAfter`. */
export function withGloss(misc: string, gloss: string): string {
  const others = misc.split("|").filter((attribute) => !/^(M?Gloss|Pos)=/.test(attribute));
  return [...others, gloss].filter((attribute) => attribute !== BLANK).join("|") || BLANK;
}
