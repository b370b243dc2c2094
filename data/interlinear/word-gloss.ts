/** Reads what the attributes `Gloss`, `MGloss` and `Pos` say of a word, in a form that is the same for all projects. */
import { attributeOf } from "../conll/attributes.js";
import { splitGloss } from "./gloss-parts.js";
import { universalTagOf } from "./parts-of-speech.js";

export interface WordGloss {
  /** The word's translations, which the gloss separates by slashes. A word with only a grammatical function has none. */
  meanings: string[];
  /** The abbreviations, each in its usual spelling. */
  labels: string[];
  /** The universal tag of the source's part of speech. */
  upos?: string;
  /** Whether the meanings end in a question mark, as in `dog/hound?`. */
  isUncertain: boolean;
  /** Whether a morpheme has no gloss, as in `dog-?`. */
  isPartial: boolean;
  /** The side of its host on which a clitic or an affix stands, as in `=TOP`. */
  attachment?: "before" | "after";
}

/** The most meanings that count. More would only blur their mean. */
export const MAX_MEANINGS = 4;
/** A longer meaning is a definition, whose first words say most. */
const MAX_MEANING_WORDS = 4;
const MAX_GLOSS_LENGTH = 200;

/** Other spellings of the Leipzig abbreviations, by the usual one. */
const SYNONYMS: Record<string, string> = {
  SG: "SING",
  PL: "PLUR",
  DU: "DUAL",
  M: "MASC",
  F: "FEM",
  N: "NEUT",
  PST: "PAST PRET",
  PRS: "PRES",
  PFV: "PERFV CPL ACPL",
  IPFV: "IMPF IPF IMPFV IMPERF ICPL INCMPL",
  PRF: "PERF PF",
  SBJV: "SJV",
  SBJ: "SUBJ",
  INS: "INST INSTR",
  INDF: "INDEF",
  NMLZ: "NMZ NMLZR NMZR NOMZ",
  CVB: "CONV",
  PTCP: "PTC PTCPL",
  PTCL: "PRT PART PCL",
  CLF: "CLASS",
  CONJ: "COORD CNJ",
  INTJ: "INTERJ ITJ",
  POSS: "POS",
  DIST: "DISTAL",
  RECP: "RECIP",
  QUOT: "QT",
  Q: "INTER INTERR",
};
const USUAL_LABELS = new Map(
  Object.entries(SYNONYMS).flatMap(([usual, others]) => others.split(" ").map((other) => [other, usual])),
);

const distinct = (items: string[]): string[] => [...new Set(items)];

/** Returns undefined if the MISC has no gloss and no part of speech. */
export function readGloss(misc: string): WordGloss | undefined {
  const [whole, morphemes] = ["Gloss", "MGloss"].map((name) =>
    attributeOf(misc, name)?.slice(0, MAX_GLOSS_LENGTH),
  );
  const gloss = whole || morphemes || "";
  const alternatives = gloss.split(/[/,;]/).map(splitGloss);
  const meanings = distinct(alternatives.map(({ lexical }) => lexical.slice(0, MAX_MEANING_WORDS).join(" ")));
  const labels = [...alternatives, splitGloss(morphemes ?? "")].flatMap(({ grammatical }) => grammatical);
  const upos = universalTagOf(attributeOf(misc, "Pos") ?? "");
  if (!meanings.some(Boolean) && labels.length === 0 && !upos) return undefined;
  return {
    meanings: meanings.filter(Boolean).slice(0, MAX_MEANINGS),
    labels: distinct(labels.map((label) => USUAL_LABELS.get(label) ?? label)),
    upos,
    isUncertain: /[^-=?]\?/.test(gloss),
    isPartial: /(^|[-=])\?/.test(gloss),
    attachment: /^[-=]/.test(gloss) ? "after" : /[-=]$/.test(gloss) ? "before" : undefined,
  };
}
