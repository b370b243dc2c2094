/** Makes the tokens of an example: its words, with the punctuation and the spaces that its text has between them. */
import { tidy } from "../text/tidy.js";
import type { Example, GlossedWord } from "./example.js";
import { countBoundaries, unsegmented } from "./morphemes.js";
import { edgesOf, hasQuotedEnd, isAllMarks, marksIn, sideOf } from "./punctuation.js";
import { mayBeTranscription, type Pairing, pairBySpelling } from "./spelling.js";

export type TokenWord = GlossedWord & { form: string };

export interface Token {
  form: string;
  hasSpaceAfter: boolean;
  /** The token's words. Punctuation has none, and a multiword token has several. */
  words: TokenWord[];
}

/** A word whose `form` was made from its segmentation, and so gives way to the text's spelling. */
type DerivedWord = TokenWord & { isDerived?: boolean };

/** Matches zero forms, and the marks for clauses and for unclear speech that GRAID puts among the words. */
function isPlaceholder({ form, segmentation = "", morphemeGloss = segmentation }: GlossedWord): boolean {
  if (form !== undefined) return form === "";
  if (/^([Ø∅]|ZERO)?$/.test(segmentation)) return true;
  return /^(#.*|%|0|NC)$/.test(segmentation) && /^(#.*|%|0|0[_.].*|nc)$/i.test(morphemeGloss);
}

function withoutMarks(text: string | undefined, before: string, after: string): string | undefined {
  if (text === undefined) return undefined;
  let [start, end] = [0, text.length];
  while (start < end && before.includes(text[start])) start++;
  while (start < end && after.includes(text[end - 1])) end--;
  return text.slice(start, end).trim() || undefined;
}

/** A hyphen is part of the spelling if the gloss has no boundary to match it. */
function formOf(segmentation: string, gloss: string | undefined): string {
  const isSegmented = gloss === undefined || countBoundaries(gloss) > 0 || /[<>]/.test(gloss);
  return isSegmented ? unsegmented(segmentation) : segmentation.replace(/^=|=$/g, "") || segmentation;
}

function markTokens(marks: string, hasSpaceAfter: boolean): Token[] {
  return marksIn(marks).map((form, i, all) => ({
    form,
    hasSpaceAfter: hasSpaceAfter && i === all.length - 1,
    words: [],
  }));
}

function tokensOfWord(word: GlossedWord, isQuoted: boolean): Token[] {
  const written = word.form ?? word.segmentation ?? "";
  const endsInColon = (text = ""): boolean => /:\p{P}*$/u.test(text);
  const keepsColon = endsInColon(word.segmentation) && !endsInColon(word.morphemeGloss);
  const { before, core, after } = edgesOf(written, { keepsColon, isQuoted });
  if (core === "") return markTokens(before, true);
  const [segmentation, morphemeGloss, gloss] = [word.segmentation, word.morphemeGloss, word.gloss].map(
    (text) => withoutMarks(text, before, after),
  );
  const isDerived = word.form === undefined;
  const form = (isDerived && tidy(formOf(core, morphemeGloss))) || core;
  const bare: DerivedWord = { ...word, form, segmentation, morphemeGloss, gloss, isDerived };
  return [
    ...markTokens(before, false),
    { form, hasSpaceAfter: after === "", words: [bare] },
    ...markTokens(after, true),
  ];
}

function tokensOfWords(words: readonly GlossedWord[], infersSpaces: boolean): Token[] {
  const isQuoted = hasQuotedEnd(words.map(({ form, segmentation }) => form ?? segmentation).join(" "));
  const tokens: Token[] = [];
  let isInQuotes = false;
  for (const word of words) {
    const own = tokensOfWord(word, isQuoted);
    const standsAlone = infersSpaces && own.every(({ words }) => words.length === 0);
    for (const token of own) {
      const segmentation = token.words[0]?.segmentation ?? "";
      const side = standsAlone ? sideOf(token.form, isInQuotes) : undefined;
      const previous = tokens.at(-1);
      if (previous && (side === "previous" || (segmentation.startsWith("=") && previous.words.length > 0)))
        previous.hasSpaceAfter = false;
      if (standsAlone) token.hasSpaceAfter = side !== "next";
      if (segmentation.endsWith("=")) token.hasSpaceAfter = false;
      if (/^["“”„]$/.test(token.form)) isInQuotes = !isInQuotes;
      tokens.push(token);
    }
  }
  return tokens;
}

function tokensOfText(text: string): Token[] {
  const chunks = text.split(" ").map((form) => ({ form }));
  return tokensOfWords(chunks, false);
}

/** Finds the words in the text, letter for letter but for case, with only punctuation and spaces between them. */
function matchExactly(text: string, words: readonly DerivedWord[]): Token[] | undefined {
  const tokens: Token[] = [];
  let at = 0;
  function passTo(start: number): void {
    const chunks = text.slice(at, start).split(" ");
    if (tokens.length > 0) tokens[tokens.length - 1].hasSpaceAfter = chunks.length > 1 && chunks[0] === "";
    for (const [i, chunk] of chunks.entries())
      for (const mark of markTokens(chunk, i < chunks.length - 1)) tokens.push(mark);
  }
  for (const word of words) {
    const spellings = word.isDerived ? [word.segmentation ?? word.form, word.form] : [word.form];
    const spellingAt = (start: number): string | undefined =>
      spellings.find((form) => text.slice(start, start + form.length).toLowerCase() === form.toLowerCase());
    let start = at;
    while (!spellingAt(start))
      if (start >= text.length || !/[\p{P}\s|]/u.test(text[start++])) return undefined;
    passTo(start);
    at = start + (spellingAt(start) as string).length;
    const form = text.slice(start, at);
    tokens.push({ form, hasSpaceAfter: true, words: [{ ...word, form }] });
  }
  if (!isAllMarks(text.slice(at))) return undefined;
  passTo(text.length);
  return tokens;
}

/** Returns the tokens that stand for a run of the text's tokens, given the analysed words that it was paired with. */
function pairedTokens(run: Token[], words: DerivedWord[]): Token[] {
  if (words.length === 0) return run;
  const form = textOfTokens(run);
  const hasSpaceAfter = run.at(-1)?.hasSpaceAfter ?? true;
  const isRespelt = run.length > 0 && words.every(({ isDerived }) => isDerived);
  const tokens = isRespelt
    ? (matchExactly(form, words) ?? [
        { form, hasSpaceAfter, words: words.length > 1 ? words : [{ ...words[0], form }] },
      ])
    : words.map((word) => ({ form: word.form, hasSpaceAfter: true, words: [word] }));
  tokens[tokens.length - 1].hasSpaceAfter = hasSpaceAfter;
  return tokens;
}

/** Pairs the words with those of the text by their spelling, or else by their order if there are equally many. */
function matchRoughly(text: string, words: DerivedWord[]): Token[] | undefined {
  const written = tokensOfText(text);
  const places = [...written.keys()].filter((i) => written[i].words.length > 0);
  const inOrder =
    places.length === words.length &&
    words.every(({ isDerived }) => isDerived) &&
    mayBeTranscription(text, words.map(({ form }) => form).join(""));
  const pairings: Pairing[] | undefined =
    pairBySpelling(
      places.map((i) => written[i].form),
      words.map(({ form }) => form),
    ) ?? (inOrder ? words.map(() => ({ written: 1, analysed: 1 })) : undefined);
  if (!pairings) return undefined;
  const parts: Token[][] = [];
  let [done, place, word] = [0, 0, 0];
  for (const pairing of pairings) {
    // A word that the text lacks goes before the next word, and after any punctuation unless that ends the text.
    const start = places[place] ?? done;
    let end = pairing.written > 0 ? places[place + pairing.written - 1] + 1 : start;
    const own = words.slice(word, word + pairing.analysed);
    if (end > start && written[end]?.form === ":" && own.at(-1)?.form.endsWith(":")) end++;
    const tokens = pairedTokens(written.slice(start, end), own);
    const previous = parts.at(-1)?.at(-1);
    if (pairing.written === 0 && place === places.length && previous)
      [tokens[0].hasSpaceAfter, previous.hasSpaceAfter] = [previous.hasSpaceAfter, true];
    parts.push(written.slice(done, start), tokens);
    [done, place, word] = [end, place + pairing.written, word + pairing.analysed];
  }
  return [...parts.flat(), ...written.slice(done)];
}

export function textOfTokens(tokens: readonly Token[]): string {
  return tokens
    .map(({ form, hasSpaceAfter }) => form + (hasSpaceAfter ? " " : ""))
    .join("")
    .trimEnd();
}

/** The example's strings must have single spaces only. If its text does not fit its words, the words are used alone. */
export function tokensOf({ text = "", words: all }: Pick<Example, "text" | "words">): Token[] {
  const own = tokensOfWords(
    all.filter((word) => !isPlaceholder(word)),
    true,
  );
  const words: DerivedWord[] = own.flatMap((token) => token.words);
  if (text === "") return own;
  if (words.length === 0) return tokensOfText(text);
  const isComplete = own.length > words.length && words.every(({ isDerived }) => !isDerived);
  return matchExactly(text, words) ?? (isComplete ? undefined : matchRoughly(text, words)) ?? own;
}
