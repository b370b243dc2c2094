/** Reads Penn Treebank brackets and their dialects. Traces and notes are dropped, with the phrases that held nothing else. */
import { quote } from "../conll/faults.js";
import { InputError } from "../errors/errors.js";
import { TreeTooLarge } from "../markup/limits.js";
import {
  type Dialect,
  dialectOf,
  idNodeOf,
  inWordOrder,
  isTrace,
  leavesOf,
  rejoinCutWords,
  withoutFeatures,
  wordOf,
} from "./bracket-dialects.js";
import { type Bracket, readBrackets } from "./brackets.js";
import { attempt, type Phrase, type PhraseTree } from "./phrase.js";

/** The dialect is detected from this many trees, or from fewer trees that have this many characters. */
const SAMPLE = { trees: 200, characters: 50_000 };

/** These function tags say nothing of a phrase's role, so they are sorted last. */
const MINOR_FUNCTIONS = /^(CLR|TTL|HLN|NOM|TPC|CLF)$/;

/**
 * `NP-SBJ-1` and `PP-LOC=2` have a category and function tags; the numbers tie them to traces. `HD` marks a head. Of the
 * alternatives in `ADVP|PRT` the first counts.
 */
function phraseOf(written: string, children: Phrase[]): Phrase {
  const label = withoutFeatures(written);
  const [category, ...tags] = label.startsWith("-")
    ? [label]
    : label.replace(/(?<=\w)\|\w+/g, "").split(/[-=]/);
  const isMinor = (tag: string): number => Number(MINOR_FUNCTIONS.test(tag));
  const functions = tags.filter((tag) => /\D/.test(tag)).sort((a, b) => isMinor(a) - isMinor(b));
  return { category, functions, isMarked: functions.some((tag) => /^(HD|H|HEAD)$/i.test(tag)), children };
}

function treeOf(root: Bracket, dialect: Dialect): PhraseTree {
  const leaves = leavesOf(root);
  const empty = leaves.find(({ texts }) => texts.length === 0);
  if (empty)
    throw InputError.at(
      empty.place,
      `(${empty.label}) has no word; write a bracket that is a word as -LRB- or -RRB-`,
    );
  const ordered = inWordOrder(
    root,
    leaves.filter((leaf) => !isTrace(leaf, dialect)),
  );
  const places = new Map(ordered.map(([leaf], i) => [leaf, i]));
  // In the historical corpora, the part of a tag after the hyphen is a case, not a function.
  const words = ordered.map(([{ label }, text]) => ({
    ...wordOf(label, text, dialect),
    xpos: dialect.isHistorical ? label.replace(/(?<=.)[-=]\d+$/, "") : phraseOf(label, []).category,
  }));
  if (dialect.isHistorical) rejoinCutWords(words);

  function phrasesOf(bracket: Bracket): Phrase[] {
    const { label, texts, place } = bracket;
    if (places.has(bracket)) return [{ ...phraseOf(label, []), word: places.get(bracket) }];
    if (bracket.children.length > 0 && texts.length > 0)
      throw InputError.at(place, `${quote(texts[0])} has no tag; write a word as (TAG word)`);
    const children = bracket.children.flatMap(phrasesOf);
    return children.length > 0 ? [phraseOf(label, children)] : [];
  }
  const id = idNodeOf(root)?.texts.join(" ") || undefined;
  return { id, tops: phrasesOf(root), words, hasEdgeLabels: false, place: root.place };
}

export async function* readPenn(
  lines: AsyncIterable<[string, number]>,
  file: string,
): AsyncGenerator<PhraseTree | InputError> {
  const waiting: (Bracket | InputError)[] = [];
  let dialect: Dialect | undefined;
  let characters = 0;
  function* flush(): Generator<PhraseTree | InputError> {
    dialect ??= dialectOf(waiting.filter((tree): tree is Bracket => !(tree instanceof InputError)));
    for (const tree of waiting.splice(0))
      yield tree instanceof InputError ? tree : attempt(() => treeOf(tree, dialect as Dialect));
  }
  for await (const tree of readBrackets(lines, file)) {
    if (tree instanceof TreeTooLarge && !dialect) {
      yield tree;
      continue;
    }
    waiting.push(tree);
    if (!(tree instanceof InputError)) characters += tree.characters ?? 0;
    if (dialect || waiting.length >= SAMPLE.trees || characters >= SAMPLE.characters) yield* flush();
  }
  yield* flush();
}
