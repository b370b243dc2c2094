/**
 * Converts between content heads and function heads (Kohita et al. 2017): "went → bar → to" becomes "went → to → bar".
 * Labels stay with their words. Unlike the paper, we mark the arcs that were flipped, as in `obl↓`, and undo only
 * those.
 */
import { BLANK, universalLabel } from "../conll/sentence.js";
import { type Options, option } from "../options/option.js";
import { NO_HEAD } from "../tree/heads.js";
import { breadthFirst, dependentsOf } from "../tree/traversal.js";
import type { Tree } from "../tree/tree.js";
import { DEFAULT_TARGETS, type FunctionTarget, isTarget, parseTargets } from "./function-targets.js";

export const FUNCTION_HEAD_OPTIONS = {
  targets: option.parsedFile<readonly FunctionTarget[]>(
    parseTargets,
    "the function words that become heads, with a tag and a label on each line",
    {
      defaultText: "those of Kohita et al. (2017)",
    },
  ),
  unmarked: option.boolean("convert exactly as Kohita et al. (2017) do, without marking the changed arcs"),
};

export type FunctionHeadOptions = Options<typeof FUNCTION_HEAD_OPTIONS>;

type Tagged = readonly { upos: string }[];

/** Marks that a label already ends in are doubled, so that an odd number always means a flipped arc. */
const MARK = "↓";

function countMarks(label: string): number {
  let count = 0;
  while (label[label.length - 1 - count] === MARK) count++;
  return count;
}

export function withoutFlipMark(label: string): string {
  return label.slice(0, label.length - Math.ceil(countMarks(label) / 2));
}

function findTargets(words: Tagged, { labels }: Tree, { targets }: FunctionHeadOptions): boolean[] {
  return labels.map(
    (label, node) => node > 0 && isTarget(targets ?? DEFAULT_TARGETS, words[node - 1].upos, label),
  );
}

/** The outermost function word on each side of a word goes above it. Roots and function words stay where they are. */
export function toFunctionHeads(words: Tagged, tree: Tree, options: FunctionHeadOptions = {}): Tree {
  const isFunction = findTargets(words, tree, options);
  const heads = tree.heads.slice();
  const isFlipped = heads.map(() => 0);
  dependentsOf(tree.heads).forEach((dependents, word) => {
    if (tree.heads[word] <= 0 || isFunction[word] || tree.labels[word] === BLANK) return;
    const left = dependents.find((node) => node < word && isFunction[node]);
    const right = dependents.findLast((node) => node > word && isFunction[node]);
    for (const promoted of [left, right]) {
      if (promoted === undefined) continue;
      heads[promoted] = heads[word];
      isFlipped[promoted] = isFlipped[word];
      heads[word] = promoted;
      isFlipped[word] = 1;
    }
  });
  if (options.unmarked) return { heads, labels: tree.labels };
  const labels = tree.labels.map((label, word) => label + MARK.repeat(countMarks(label) + isFlipped[word]));
  return { heads, labels };
}

/** The nodes, with dependents before their heads. In a partial tree, each word without a head starts a subtree. */
function bottomUp({ heads }: Tree): number[] {
  const dependents = dependentsOf(heads);
  return [...heads.keys()]
    .flatMap((node) => (heads[node] === NO_HEAD ? breadthFirst(dependents, node) : []))
    .reverse();
}

/** Attaches `word` to the last of `dependents`, and all of those to the word's old head. The result is still a tree. */
function demote(heads: Int32Array, word: number, dependents: readonly number[]): void {
  for (const dependent of dependents) heads[dependent] = heads[word];
  heads[word] = dependents.at(-1) ?? heads[word];
}

function undoMarked(tree: Tree): Tree {
  const heads = tree.heads.slice();
  const isFlipped = tree.labels.map((label) => countMarks(label) % 2 === 1);
  // A word that rises over a flipped arc takes over the flip of the arc above, if there is one.
  const flippedUnder = Array.from(heads, (): number[] => []);
  for (const word of bottomUp(tree)) {
    if (heads[word] <= 0) continue;
    const head = heads[word];
    const risers = flippedUnder[word].sort((a, b) => Math.abs(b - word) - Math.abs(a - word));
    demote(heads, word, risers);
    if (isFlipped[word]) flippedUnder[head].push(risers.at(-1) ?? word);
  }
  return { heads, labels: tree.labels.map(withoutFlipMark) };
}

/** Algorithm 2 of the paper. The paper's `mwe` is `fixed` in UD v2. */
function undoUnmarked(words: Tagged, tree: Tree, options: FunctionHeadOptions): Tree {
  const isFunction = findTargets(words, tree, options);
  const heads = tree.heads.slice();
  for (const word of bottomUp(tree)) {
    if (!isFunction[word] || heads[word] <= 0) continue;
    const dependents = [...heads.keys()].filter(
      (node) => heads[node] === word && !["mwe", "fixed"].includes(universalLabel(tree.labels[node])),
    );
    demote(
      heads,
      word,
      dependents.filter((node) => node < word),
    );
    demote(heads, word, dependents.filter((node) => node > word).reverse());
  }
  return { heads, labels: tree.labels };
}

/** Converts back to content heads. Any tree, even a parser's output, gives a tree with the same root. */
export function toContentHeads(words: Tagged, tree: Tree, options: FunctionHeadOptions = {}): Tree {
  return options.unmarked ? undoUnmarked(words, tree, options) : undoMarked(tree);
}
