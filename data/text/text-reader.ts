/** Turns a stream of plain text into sentences, in bounded memory. The result does not depend on how the text arrives. */
import { BLANK, createSentence, createToken, type MultiwordToken, type Sentence } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { FORMAT_CHARACTERS, JOINERS } from "./invisible.js";
import { escapeSpaces, formOf } from "./surface.js";

/** The content of a character class for spaces. It includes control characters, since no token may hold one. */
export const SPACES = "\\s\\0-\\x1f\\x7f-\\x9f";

/** A token's offsets in a passage. The end is exclusive. */
export interface Token {
  start: number;
  end: number;
  /** The words of a multiword token. */
  words?: string[];
}

export interface PassageEdges {
  /** Whether the passage includes the start of its paragraph, and whether it includes the end. */
  opens: boolean;
  closes: boolean;
}

/** Splits the visible text into tokens, and groups those into sentences. Without `edges`, the passage is one sentence. */
export type Segmenter = (passage: string, edges?: PassageEdges) => Token[][];

export interface TextReader {
  /** `push` and `end` both return the sentences that are now complete. */
  push(text: string): Sentence[];
  end(): Sentence[];
}

export interface TextLayout {
  /** Whether a line break ends a passage. Otherwise only a blank line does. */
  byLine?: boolean;
  /** Writes each token's place in the text to MISC, in code points, as `TokenRange=0:5`. */
  offsets?: boolean;
  /** The number in the `sent_id` of the first sentence, and the text before each such number. */
  firstId?: number;
  idPrefix?: string;
  /** For a piece of a longer text: the code points before it, and whether a paragraph starts with it. */
  start?: { offset: number; startsParagraph: boolean };
  /** The name that an error gives the text. */
  file?: string;
}

/** A longer paragraph is read in passages of this many UTF-16 units. */
const WINDOW = 20_000;
const MARGIN = 100;
/** A sentence that ends this near to the end of such a passage is read again, with what follows it. */
const LOOKAHEAD = 2000;

/** MISC records at most this many spaces of a run, or its line would pass the limit of 1 MB. */
const MOST_SPACES = 50_000;

/** The limit on a run of spaces. No sentence ends before the next visible character, so the run is held in memory. */
const LONGEST_GAP = 10_000_000;

const UNSEEN = `${FORMAT_CHARACTERS}${JOINERS}`;
const BLANK_LINE = new RegExp(
  `\\n(?:(?!\\n)[\\s${UNSEEN}])*\\n|\\r(?:(?![\\r\\n])[\\s${UNSEEN}])*\\r|\\u2029`,
);
const ONLY_UNSEEN = new RegExp(`^[${UNSEEN}]*$`);
const LINE_BREAK = /[\n\r\f\u2029]/;
const NON_SPACE = new RegExp(`[^${SPACES}${UNSEEN}\\udc00-\\udfff]`, "g");

export const hasBlankLine = (gap: string): boolean => BLANK_LINE.test(gap);

export function countCodePoints(text: string, start: number, end: number): number {
  let count = 0;
  for (let i = start; i < end; i++) if ((text.charCodeAt(i) & 0xfc00) !== 0xdc00) count++;
  return count;
}

export class RawTextReader implements TextReader {
  private readonly segment: Segmenter;
  private readonly layout: TextLayout;
  /** The unread text. It begins with a token, unless it is the start of the text. */
  private rest = "";
  /** The number of code points before `rest`. */
  private offset: number;
  /** The number of UTF-16 units before `rest`. */
  private unitsRead = 0;
  private opens = true;
  private startsParagraph: boolean;
  private nextId: number;

  constructor(segment: Segmenter, layout: TextLayout = {}) {
    this.segment = segment;
    this.layout = layout;
    this.offset = layout.start?.offset ?? 0;
    this.startsParagraph = layout.start?.startsParagraph ?? true;
    this.nextId = layout.firstId ?? 1;
  }

  push(text: string): Sentence[] {
    this.rest += text;
    // Spaces alone complete no sentence, and a long run of them would be scanned again and again.
    if (text.search(NON_SPACE) >= 0) return this.drain(false);
    this.checkGap(this.rest);
    return [];
  }

  end(): Sentence[] {
    return this.drain(true);
  }

  private checkGap({ length }: string): void {
    if (length <= LONGEST_GAP) return;
    throw new InputError(
      `${this.layout.file ?? "the text"} has 10 million spaces or control characters in a row, which is past the limit; is it text?`,
    );
  }

  /** The place of the next visible character, or -1. */
  private nextNonSpace(place: number): number {
    NON_SPACE.lastIndex = place;
    return NON_SPACE.exec(this.rest)?.index ?? -1;
  }

  private drain(isFinal: boolean): Sentence[] {
    const sentences: Sentence[] = [];
    for (let first = this.nextNonSpace(0); first >= 0; first = this.nextNonSpace(0)) {
      const boundary = (this.layout.byLine ? LINE_BREAK : BLANK_LINE).exec(
        this.rest.slice(first, first + WINDOW),
      );
      const end = this.nextNonSpace(first + (boundary?.index ?? WINDOW));
      if (end < 0 && !isFinal) break;
      const passage = end < 0 ? this.rest : this.rest.slice(0, end);
      this.checkGap(passage);
      const closes = boundary !== null || end < 0;
      const all = this.segmentWindow(passage, first, { opens: this.opens, closes });
      const unsure = closes
        ? -1
        : all.findIndex((_, i) => i > 0 && (all[i + 1]?.[0].start ?? Infinity) > end - LOOKAHEAD);
      const starts = [0, ...all.slice(1).map(([{ start }]) => start), passage.length];
      const sure = unsure < 0 ? all : all.slice(0, unsure);
      for (const [i, tokens] of sure.entries())
        sentences.push(this.build(passage, tokens, starts[i], starts[i + 1]));
      this.rest = this.rest.slice(starts[sure.length]);
      this.unitsRead += starts[sure.length];
      this.opens = closes;
    }
    return sentences;
  }

  /** Segments the window without the long runs of spaces on either side of it. */
  private segmentWindow(passage: string, first: number, edges: PassageEdges): Token[][] {
    const from = Math.max(0, first - MARGIN);
    const sentences = this.segment(passage.slice(from, first + WINDOW + MARGIN), edges);
    if (from === 0) return sentences;
    return sentences.map((tokens) =>
      tokens.map((token) => ({ ...token, start: token.start + from, end: token.end + from })),
    );
  }

  /** Builds the sentence that covers the passage from `from` to `to`. */
  private build(passage: string, tokens: readonly Token[], from: number, to: number): Sentence {
    const words: { form: string; misc: string }[] = [];
    const multiwordTokens: MultiwordToken[] = [];
    let [text, after, isSpaced] = ["", "", false];
    let before = passage.slice(from, tokens[0].start);
    for (let i = 0; i < tokens.length; i++) {
      const { start, end, words: parts } = tokens[i];
      const source = passage.slice(start, end);
      const form = formOf(source);
      text += isSpaced ? ` ${form}` : form;
      after = passage.slice(end, tokens[i + 1]?.start ?? to);
      isSpaced = after === " " || !ONLY_UNSEEN.test(after);
      const first = this.offset + before.length;
      const last = first + countCodePoints(passage, start, end);
      const misc = miscOf(
        { before, after, isSpaced, inside: source === form ? "" : source },
        this.layout.offsets ? `${first}:${last}` : undefined,
      );
      this.offset = last + after.length;
      before = "";
      if (parts) {
        multiwordTokens.push(createToken(words.length + 1, words.length + parts.length, form, misc));
        for (const part of parts) words.push({ form: part, misc: BLANK });
      } else words.push({ form, misc });
    }
    const comments = sentenceComments(
      `${this.layout.idPrefix ?? ""}${this.nextId++}`,
      text,
      this.startsParagraph,
    );
    this.startsParagraph = hasBlankLine(after);
    return { ...createSentence(words), comments, multiwordTokens, offset: this.unitsRead + tokens[0].start };
  }
}

export function sentenceComments(id: string, text: string, startsParagraph: boolean): string[] {
  return [...(startsParagraph ? ["# newpar"] : []), `# sent_id = ${id}`, `# text = ${text}`];
}

interface Spacing {
  before: string;
  after: string;
  /** Whether `after` has any real space, and not just invisible characters. */
  isSpaced: boolean;
  /** The token as it stands in the text, if a line breaks inside it. */
  inside: string;
}

function miscOf({ before, after, isSpaced, inside }: Spacing, range: string | undefined): string {
  const attributes: string[] = [];
  if (!isSpaced) attributes.push("SpaceAfter=No");
  if (after !== "" && after !== " ")
    attributes.push(`SpacesAfter=${escapeSpaces(after.slice(0, MOST_SPACES))}`);
  if (before !== "") attributes.push(`SpacesBefore=${escapeSpaces(before.slice(0, MOST_SPACES))}`);
  if (inside !== "") attributes.push(`SpacesInToken=${escapeSpaces(inside)}`);
  if (range) attributes.push(`TokenRange=${range}`);
  return attributes.join("|") || BLANK;
}
