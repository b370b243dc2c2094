/** The rules on which tags and features go with which relations. */

import { BLANK } from "../sentence.js";
import type { RuleWord } from "./annotated-tree.js";
import { isFixed, isGoesWith } from "./expression-rules.js";
import { oneOf, type Rule } from "./rule.js";

function fitRule(relation: string, fits: (tag: string) => boolean, advice: string): Rule {
  return {
    name: `rel-upos-${relation}`,
    scope: { own: oneOf(relation), onlyIf: ({ tag }) => !fits(tag) },
    check(tree, word): string | undefined {
      if (tree.relation(word) !== relation) return undefined;
      const tag = tree.effectiveTag(word);
      return tag === BLANK || fits(tag) ? undefined : `${relation} is ${advice}, and this word is ${tag}`;
    },
  };
}

function noneOf(tags: string): (tag: string) => boolean {
  const isListed = oneOf(tags);
  return (tag) => !isListed(tag);
}

const mayBePunctuation = oneOf(`punct root ${BLANK}`);
const ADVERB_FIT = fitRule("advmod", oneOf("ADV ADJ CCONJ DET PART SYM"), "for adverbs");
const isPlainForeignWord = ({ upos, feats }: RuleWord): boolean => upos === "X" && feats === "Foreign=Yes";

export const TAG_RULES: readonly Rule[] = [
  fitRule("det", oneOf("DET PRON"), "for DET and PRON"),
  fitRule("nummod", oneOf("NUM NOUN SYM"), "for numbers"),
  {
    ...ADVERB_FIT,
    check(tree, word): string | undefined {
      const reason = ADVERB_FIT.check(tree, word);
      // The first part of an adverb that was written apart may look like any word.
      return reason && tree.dependentsBy(word, isGoesWith).length === 0 ? reason : undefined;
    },
  },
  fitRule("expl", oneOf("PRON DET PART"), "for PRON, DET and PART"),
  fitRule("aux", oneOf("AUX"), "for AUX"),
  fitRule("cop", oneOf("AUX PRON DET SYM"), "for AUX, PRON and DET"),
  fitRule("case", noneOf("PROPN ADJ PRON DET NUM AUX"), "for adpositions and their like"),
  fitRule("mark", noneOf("NOUN PROPN ADJ PRON DET NUM AUX INTJ"), "for subordinators and their like"),
  fitRule("cc", noneOf("NOUN PROPN ADJ PRON DET NUM VERB AUX INTJ"), "for coordinators and their like"),
  fitRule("punct", oneOf("PUNCT"), "for PUNCT"),
  {
    name: "upos-rel-punct",
    scope: { tag: "PUNCT", onlyIf: ({ relation }) => !mayBePunctuation(relation) },
    // The word can take the label punct only once its dependents have left.
    suspects: (tree, word) => [word, ...tree.dependentsBy(word, (relation) => relation !== "punct")],
    check(tree, word): string | undefined {
      if (mayBePunctuation(tree.relation(word)) || tree.effectiveTag(word) !== "PUNCT") return undefined;
      return `PUNCT is attached by punct, and this word is attached by ${tree.labels[word]}`;
    },
  },
  {
    name: "rel-upos-fixed",
    scope: { own: isFixed, dependent: isFixed },
    suspects: (tree, word) => [word, ...tree.dependentsBy(word, isFixed)],
    check(tree, word): string | undefined {
      const isInFixed = tree.relation(word) === "fixed" || tree.dependentsBy(word, isFixed).length > 0;
      return isInFixed && tree.effectiveTag(word) === "PROPN"
        ? "fixed is not for proper nouns; use flat"
        : undefined;
    },
  },
  {
    name: "fixed-without-extpos",
    isWarning: true,
    check(tree, word): string | undefined {
      if (tree.dependentsBy(word, isFixed).length === 0 || tree.feature(word, "ExtPos")) return undefined;
      return "the head of a fixed expression should have ExtPos, the part of speech of the whole expression";
    },
  },
  {
    name: "pron-det-without-prontype",
    isWarning: true,
    needsFeatures: true,
    check(tree, word): string | undefined {
      const { upos } = tree.word(word);
      if ((upos !== "PRON" && upos !== "DET") || tree.feature(word, "PronType")) return undefined;
      return `a ${upos} should have the feature PronType`;
    },
  },
  {
    name: "verbform-fin-without-mood",
    isWarning: true,
    check: (tree, word) =>
      tree.feature(word, "VerbForm") === "Fin" && !tree.feature(word, "Mood")
        ? "a finite verb should have the feature Mood"
        : undefined,
  },
  {
    name: "flat-foreign-upos-feats",
    isWarning: true,
    check(tree, word): string | undefined {
      const isInPhrase = [word, ...tree.dependents(word)].some(
        (node) => tree.labels[node] === "flat:foreign",
      );
      if (!isInPhrase || tree.word(word).upos === BLANK || isPlainForeignWord(tree.word(word)))
        return undefined;
      return "a word in flat:foreign should be X, with Foreign=Yes as its only feature";
    },
  },
];
