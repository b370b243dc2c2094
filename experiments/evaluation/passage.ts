/**
 * Maps sentences onto their text. Two files may split the same text into different sentences, tokens and words, so
 * these are matched by their character offsets, never by their ids.
 */

import { BLANK, type Sentence, type Word } from "../../data/conll/sentence.js";
import { withoutInvisible } from "../../data/text/invisible.js";

/** Offsets into a passage's text, which has no spaces. The end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Token extends Span {
  /** The token's form, as written. */
  form: string;
  isMultiword: boolean;
  sentence: Sentence;
  firstWord: Word;
}

/** A word with its place in the text, in its tree, and in the other file. */
export interface Node {
  word: Word;
  token: Token;
  /** The word's head. It is null for a root, and for a word whose head is unknown. */
  governor: Node | null;
  dependents: Node[];
  /** The same word in the other file, if it has one. */
  partner: Node | null;
}

export interface Tree extends Span {
  sentence: Sentence;
  nodes: Node[];
}

const PRINTABLE_ASCII = /^[!-~]+$/;

/**
 * The characters that a token adds to the text. Accents are decomposed, since that gives the same text wherever tokens
 * are split, and composing does not. No token is left empty, so that each has a span of its own.
 */
export function charactersOf(form: string): string {
  if (PRINTABLE_ASCII.test(form)) return form;
  return (
    withoutInvisible(form)
      .replace(/\p{Zs}/gu, "")
      .normalize("NFD") || BLANK
  );
}

/** Consecutive sentences of one file. */
export class Passage {
  readonly trees: Tree[] = [];
  readonly tokens: Token[] = [];
  readonly nodes: Node[] = [];
  /** The length of the passage's text, in characters. */
  length = 0;

  /** Appends a sentence, and returns its text. */
  add(sentence: Sentence): string {
    const { words, multiwordTokens } = sentence;
    const nodes: Node[] = [];
    let text = "";
    let nextMultiword = 0;
    while (nodes.length < words.length) {
      const firstWord = words[nodes.length];
      const isMultiword = multiwordTokens.at(nextMultiword)?.first === firstWord.id;
      const multiword = isMultiword ? multiwordTokens[nextMultiword++] : undefined;
      const { form } = multiword ?? firstWord;
      const start = this.length + text.length;
      text += charactersOf(form);
      const token = { start, end: this.length + text.length, form, isMultiword, sentence, firstWord };
      this.tokens.push(token);
      do nodes.push({ word: words[nodes.length], token, governor: null, dependents: [], partner: null });
      while (multiword && nodes.length < multiword.last);
    }
    for (const node of nodes) {
      if (node.word.head) node.governor = nodes[node.word.head - 1];
      node.governor?.dependents.push(node);
      this.nodes.push(node);
    }
    this.trees.push({ start: this.length, end: this.length + text.length, sentence, nodes });
    this.length += text.length;
    return text;
  }
}

export function isSameSpan(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end;
}

/** How many spans two ordered lists have in common. */
export function countSharedSpans(gold: readonly Span[], system: readonly Span[]): number {
  let shared = 0;
  let next = 0;
  for (const span of gold) {
    while (next < system.length && system[next].start < span.start) next++;
    if (next < system.length && isSameSpan(span, system[next])) shared++;
  }
  return shared;
}
