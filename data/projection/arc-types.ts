/**
 * The type of an arc for induction (Wróblewska 2014, section 5.2.2), which is its label and some features of both
 * words.
 */
import { BLANK, type Word } from "../conll/sentence.js";
import { joinKeys, keyOf } from "./count-table.js";
import type { ProjectedArc } from "./multigraph.js";

export const ARC_FEATURES = ["form", "lemma", "upos", "position"] as const;
export type ArcFeature = (typeof ARC_FEATURES)[number];

/**
 * The lemma, with numbers reduced to their pattern of digits, and words unknown to the tagger to their pattern of upper
 * and lower case.
 */
export function generalLemma({ form, lemma, upos, xpos }: Word): string {
  const text = (lemma === BLANK ? form : lemma).replace(/\p{Nd}/gu, "d");
  if (xpos !== "ign" && upos !== "X") return text;
  if (/^([IVXLCDM]+|[ivxlcdm]+)$/.test(form)) return /^[A-Z]/.test(form) ? "R" : "r";
  return form
    .replace(/\p{Ll}+/gu, "l")
    .replace(/\p{Lu}+/gu, "u")
    .replace(/\p{Nd}/gu, "d");
}

function viewOf(word: Word, feature: ArcFeature): string {
  if (feature === "position") return "";
  if (feature === "form") return word.form;
  const tag = word.upos === BLANK ? word.xpos : word.upos;
  return feature === "lemma" || tag === BLANK ? generalLemma(word) : tag;
}

const FARTHEST = 32;

/** The side that the head is on, as the sign, and the rough logarithm of its distance. */
function positionOf(head: number, dependent: number): number {
  return head === 0
    ? 0
    : Math.sign(head - dependent) * (32 - Math.clz32(Math.min(FARTHEST, Math.abs(head - dependent))));
}

export type ArcTyper = (arc: ProjectedArc, dependent: number) => number;

export function arcTyper(words: readonly Word[], features: readonly ArcFeature[]): ArcTyper {
  const nodes = [
    0,
    ...words.map((word) =>
      keyOf(
        features
          .map((feature) => viewOf(word, feature))
          .join("\t")
          .normalize(),
      ),
    ),
  ];
  const hasPosition = features.includes("position");
  // Consecutive arcs mostly share a label, so its key is cached.
  let [lastLabel, labelKey] = ["", 0];
  return ({ head, label }, dependent) => {
    if (label !== lastLabel) [lastLabel, labelKey] = [label, keyOf(label)];
    return joinKeys(
      joinKeys(joinKeys(nodes[head], nodes[dependent]), labelKey),
      hasPosition ? positionOf(head, dependent) : 0,
    );
  };
}
