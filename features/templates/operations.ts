/** The closed set of things that a template can do. A model names them, and holds no code of its own. */

import { type EncodedWords, slotOf, type WordIndex } from "../words/word-encoder.js";
import {
  field,
  HEAD,
  LABEL,
  LEFT_COUNT,
  LEFT_LABELS,
  LEFT_SIBLING,
  LEFTMOST,
  NONE,
  RIGHT_COUNT,
  RIGHT_LABELS,
  RIGHT_SIBLING,
  RIGHTMOST,
} from "./partial-tree.js";

/** Leads from one node to another, or to NONE. If it is a number, it is the field of the tree to follow. */
export type Step = number | ((tree: Int32Array, node: number, size: number) => number);

function lastAlong(tree: Int32Array, node: number, link: number): number {
  let last = NONE;
  for (let next = field(tree, node, link); next !== NONE; next = field(tree, next, link)) last = next;
  return last;
}

function lastOrSelf(tree: Int32Array, node: number, link: number): number {
  const last = lastAlong(tree, node, link);
  return last === NONE ? node : last;
}

export const STEPS = new Map<string, Step>([
  ["prev", (_, node) => (node === NONE ? NONE : node - 1)],
  ["next", (_, node, size) => (node === NONE || node + 1 === size ? NONE : node + 1)],
  ["head", HEAD],
  ["ldep", LEFTMOST],
  ["rdep", RIGHTMOST],
  ["lsib", LEFT_SIBLING],
  ["rsib", RIGHT_SIBLING],
  ["first", (tree, node) => lastOrSelf(tree, node, LEFTMOST)],
  ["last", (tree, node) => lastOrSelf(tree, node, RIGHTMOST)],
  ["top", (tree, node) => lastOrSelf(tree, node, HEAD)],
  ["ldesc", (tree, node) => lastAlong(tree, node, LEFTMOST)],
  ["rdesc", (tree, node) => lastAlong(tree, node, RIGHTMOST)],
  ["anc", (tree, node) => lastAlong(tree, node, HEAD)],
]);

/** Computes a number from one or two nodes. `slot` is where the rows hold the attribute that the template names. */
export type Measure = (words: EncodedWords, tree: Int32Array, a: number, b: number, slot: number) => number;

/**
 * Computes several numbers, each of which makes a feature of its own. Writes them to `out`, and returns how many there
 * are.
 */
export type Listing = (words: EncodedWords, a: number, b: number, slot: number, out: Int32Array) => number;

export type Operation = {
  /** How many nodes the operation takes. With one, it is written `a.name`, and with two, `name(a,b)`. */
  arity: 1 | 2;
  /** Whether an attribute follows, as in `agree(a,b).upos`. */
  readsAttribute?: boolean;
  index?: WordIndex;
} & (
  | {
      /** A function, or the number of the tree's field to read. */
      measure: Measure | number;
      /** The lower bounds of the default bins. Set only for counts, which are NONE or more. */
      bins?: number[];
    }
  | { list: Listing }
);

/** The maximum length of a listing. */
export const MAX_LISTED = 12;

/** How many words up to and including this one have a value. */
const runningCount: WordIndex = {
  width: 1,
  build({ values, stride, size }, slot) {
    for (let at = 2 * stride + slot; at <= size * stride + slot; at += stride) {
      values[at + 1] = values[at + 1 - stride] + (values[at] === 0 ? 0 : 1);
    }
  },
};

/** The nearest word to the left, and to the right, with the same value; 0 if there is none. */
const nearestAlike: WordIndex = {
  width: 2,
  build(words, slot) {
    const { values, stride, size } = words;
    for (let node = 2; node < size; node++) {
      let alike = node - 1;
      while (alike > 0 && slotOf(words, alike, slot) !== slotOf(words, node, slot)) alike--;
      if (alike === 0) continue;
      values[(node + 1) * stride + slot + 1] = alike;
      values[(alike + 1) * stride + slot + 2] = node;
    }
  },
};

/** The words to the right at which each value first occurs, nearest first. A 0 ends the list. */
const firstOccurrences: WordIndex = {
  width: MAX_LISTED,
  build(words, slot) {
    const { values, stride, size } = words;
    for (let node = size - 2; node >= 0; node--) {
      const list = (node + 1) * stride + slot + 1;
      const nextValue = slotOf(words, node + 1, slot);
      values[list] = node + 1;
      for (let from = 0, to = 1; from < MAX_LISTED && to < MAX_LISTED; from++) {
        const later = values[list + stride + from];
        if (later === 0) break;
        if (slotOf(words, later, slot) !== nextValue) values[list + to++] = later;
      }
    }
  },
};

// `slotOf` is written out here, since templates use this so often that the compiler would not inline it.
const agree: Measure = ({ values, stride }, _, a, b, slot) => {
  const first = values[(a + 1) * stride + slot];
  const second = values[(b + 1) * stride + slot];
  // Without a branch, which would be mispredicted.
  const isKnown = +(a > 0) & +(b > 0) & +(first !== 0) & +(second !== 0);
  return isKnown << +(first !== second);
};

/** Whether `a` governs `b` (1), `b` governs `a` (2), or neither does in the tree so far (0). */
const arcBetween: Measure = (_, tree, a, b) => {
  if (a === NONE || b === NONE) return NONE;
  return field(tree, b, HEAD) === a ? 1 : field(tree, a, HEAD) === b ? 2 : 0;
};

const countBetween: Measure = (words, _, a, b, slot) => {
  if (a === NONE || b === NONE || a === b) return NONE;
  return slotOf(words, Math.max(a, b) - 1, slot + 1) - slotOf(words, Math.min(a, b), slot + 1);
};

/** Counts the words that share the value of `a` and lie between it and `b`, up to three. */
const countRivals: Measure = (words, _, a, b, slot) => {
  if (a === NONE || b === NONE) return NONE;
  const link = slot + (b < a ? 1 : 2);
  let count = 0;
  for (let alike = slotOf(words, a, link); count < 3 && alike !== 0; alike = slotOf(words, alike, link)) {
    if (b < a ? alike <= b : alike >= b) break;
    count++;
  }
  return count;
};

const valuesBetween: Listing = (words, a, b, slot, out) => {
  const left = Math.min(a, b);
  const right = Math.max(a, b);
  let count = 0;
  for (; count < MAX_LISTED; count++) {
    const node = slotOf(words, left, slot + 1 + count);
    if (node === 0 || node >= right) break;
    out[count] = slotOf(words, node, slot);
  }
  return count;
};

/** Lists a word's individual features, which lie in the slots from `slot` on. */
const eachFeature: Listing = (words, a, _, slot, out) => {
  let count = 0;
  for (; a > 0 && count < MAX_LISTED && slotOf(words, a, slot + count) !== 0; count++) {
    out[count] = slotOf(words, a, slot + count);
  }
  return count;
};

const FEW = [0, 1, 2, 3];

export const OPERATIONS = new Map<string, Operation>([
  ["deprel", { arity: 1, measure: LABEL }],
  ["llabels", { arity: 1, measure: LEFT_LABELS }],
  ["rlabels", { arity: 1, measure: RIGHT_LABELS }],
  [
    "labels",
    { arity: 1, measure: (_, tree, a) => field(tree, a, LEFT_LABELS) | field(tree, a, RIGHT_LABELS) },
  ],
  ["lcount", { arity: 1, bins: FEW, measure: LEFT_COUNT }],
  ["rcount", { arity: 1, bins: FEW, measure: RIGHT_COUNT }],
  [
    "deps",
    {
      arity: 1,
      bins: FEW,
      measure: (_, tree, a) => field(tree, a, LEFT_COUNT) + field(tree, a, RIGHT_COUNT),
    },
  ],
  ["exists", { arity: 1, measure: (_, __, a) => (a === NONE ? 0 : 1) }],
  ["feat", { arity: 1, list: eachFeature }],
  ["direction", { arity: 2, measure: (_, __, a, b) => (a === NONE || b === NONE ? 2 : Math.sign(b - a)) }],
  [
    "distance",
    {
      arity: 2,
      bins: [0, 1, 2, 3, 4, 5, 7, 11],
      measure: (_, __, a, b) => (a === NONE || b === NONE ? NONE : Math.abs(b - a)),
    },
  ],
  ["arc", { arity: 2, measure: arcBetween }],
  ["agree", { arity: 2, readsAttribute: true, measure: agree }],
  ["count", { arity: 2, readsAttribute: true, bins: FEW, index: runningCount, measure: countBetween }],
  ["rivals", { arity: 2, readsAttribute: true, index: nearestAlike, measure: countRivals }],
  ["between", { arity: 2, readsAttribute: true, index: firstOccurrences, list: valuesBetween }],
]);
