/** Reads Penn Treebank brackets. Traces are dropped, with the phrases that held nothing else. */
import { quote } from "../conll/faults.js";
import type { Place } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { attempt, DEEPEST_PHRASE, type Leaf, type Phrase, type PhraseTree } from "./phrase.js";

const BRACKETS: Record<string, string> = { LRB: "(", RRB: ")", LSB: "[", RSB: "]", LCB: "{", RCB: "}" };
const TRACE = "-NONE-";
const MOST_PIECES = 100;

function formOf(text: string): string {
  return text.replace(/-([LR][RSC]B)-/g, (_, name: string) => BRACKETS[name]).replace(/\\([/*])/g, "$1");
}

/** These say nothing of a phrase's role, so any other tag goes before them. */
const MINOR_FUNCTIONS = /^(CLR|TTL|HLN|NOM|TPC|CLF)$/;

/**
 * `NP-SBJ-1` and `PP-LOC=2` have a category and function tags; the numbers tie them to traces. `HD` marks a head. Of the
 * alternatives in `ADVP|PRT` the first counts.
 */
function phraseOf(label: string, children: Phrase[]): Phrase {
  const [category, ...tags] = label.startsWith("-")
    ? [label]
    : label.replace(/(?<=\w)\|\w+/g, "").split(/[-=]/);
  const isMinor = (tag: string): number => Number(MINOR_FUNCTIONS.test(tag));
  const functions = tags.filter((tag) => /\D/.test(tag)).sort((a, b) => isMinor(a) - isMinor(b));
  return { category, functions, isMarked: functions.some((tag) => /^(HD|H|HEAD)$/i.test(tag)), children };
}

function treeOf(tokens: readonly [text: string, line: number][], place: Place): PhraseTree {
  const words: Leaf[] = [];
  let at = 0;
  const isText = (): boolean => !"()".includes(tokens[at][0]);

  function node(depth: number): Phrase[] {
    const where = { ...place, line: tokens[at++][1] };
    if (depth > DEEPEST_PHRASE) throw InputError.at(where, `the tree nests over ${DEEPEST_PHRASE} deep`);
    const label = isText() ? tokens[at++][0] : "";
    const [texts, children]: [string[], Phrase[]] = [[], []];
    let brackets = 0;
    for (; tokens[at][0] !== ")"; ) {
      if (isText()) texts.push(tokens[at++][0]);
      else {
        brackets++;
        children.push(...node(depth + 1));
      }
    }
    at++;
    if (brackets > 0 && texts.length > 0)
      throw InputError.at(where, `${quote(texts[0])} has no tag; write a word as (TAG word)`);
    if (brackets > 0) return children.length > 0 ? [phraseOf(label, children)] : [];
    if (texts.length === 0)
      throw InputError.at(where, `(${label}) has no word; write a bracket that is a word as -LRB- or -RRB-`);
    if (label === TRACE) return [];
    const leaf = phraseOf(label, []);
    return [{ ...leaf, word: words.push({ form: formOf(texts.join(" ")), xpos: leaf.category }) - 1 }];
  }
  return { tops: node(1), words, hasEdgeLabels: false, place };
}

export async function* readPenn(
  lines: AsyncIterable<[string, number]>,
  file: string,
): AsyncGenerator<PhraseTree | InputError> {
  let tokens: [string, number][] = [];
  let depth = 0;
  // A bracket too many cuts a tree into pieces, so trees wait until another begins a line as far left as they did.
  let waiting: (PhraseTree | InputError)[] = [];
  let margin = Infinity;
  const unclosed = (): InputError =>
    InputError.at(
      { file, line: tokens[0][1] },
      `the tree that begins here lacks ${depth} closing bracket${depth > 1 ? "s" : ""}`,
    );
  for await (const [text, line] of lines) {
    // The Penn Treebank's files begin with a banner, and others' have comments.
    if (depth === 0 && /^\s*(\*x\*|#|%|;;|<)/.test(text)) continue;
    if (depth > 0 && /^\(\s*(\(|ROOT\b|TOP\b)/.test(text)) {
      yield* waiting.splice(0);
      yield unclosed();
      [tokens, depth] = [[], 0];
    }
    const indent = text.search(/\S/);
    if (depth === 0 && text[indent] === "(" && indent <= margin) {
      yield* waiting.splice(0);
      margin = indent;
    }
    for (const token of text.match(/[()]|[^ \t()]+/g) ?? []) {
      if (depth === 0 && token !== "(") {
        yield InputError.at(
          { file, line },
          `${quote(token)} stands outside any tree; check the brackets before it, and --from`,
        );
        if (token === ")") waiting = [];
        break;
      }
      tokens.push([token, line]);
      depth += Number(token === "(") - Number(token === ")");
      if (depth > 0) continue;
      waiting.push(attempt(() => treeOf(tokens, { file, line: tokens[0][1] })));
      if (waiting.length > MOST_PIECES) yield* waiting.splice(0);
      tokens = [];
    }
  }
  yield* waiting;
  if (depth > 0) yield unclosed();
}
