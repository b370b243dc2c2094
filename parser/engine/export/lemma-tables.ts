/**
 * Prepares a model's lemma tables for export. Other programs lack Stemma's run-time check for unfaithful lemmas, so it
 * is applied here.
 */
import type { EditRule } from "../../shared/lemmas/edit-rules.js";
import { faithfulEntries, faithfulLemma, isFaithfulRule } from "../../shared/lemmas/faithful-lemmas.js";
import type { WordList } from "../../shared/word-lists/known-words.js";
import type { LemmatizerState } from "../../stages/lemmatizer/lemmatizer.js";
import type { Morphology } from "../../stages/neural/morphology.js";
import type { TaggerState } from "../../stages/tagger/tagger.js";

export function exportedLexicon({ tags, entries }: TaggerState, lemmatizer?: LemmatizerState): object {
  const rules = lemmatizer?.rules.filter(([, ...rule]) => isFaithfulRule(rule)) ?? [];
  return { tags, entries: faithfulEntries(entries, tags), rules };
}

export function exportedMorphology(morphology: Morphology): Morphology {
  return {
    ...morphology,
    // The network scores the rules by index, so an unfaithful rule is replaced and not removed.
    rules: morphology.rules.map((rule): EditRule => (isFaithfulRule(rule) ? rule : ["kept", "", "", "", ""])),
    lexicon: morphology.lexicon.map(([form, tag, lemma]) => [form, tag, faithfulLemma(form, lemma)]),
  };
}

export function exportedWords(words: WordList): WordList {
  return words.replace(
    /^([^\t\n]*)\t([^\t\n]*)/gm,
    (_, form, lemma) => `${form}\t${faithfulLemma(form, lemma)}`,
  );
}
