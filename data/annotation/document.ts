/** A CoNLL-U file that is being edited. Each sentence keeps the text that it was read from, until it is replaced. */
import { withComment } from "../conll/comments.js";
import { detectDialect } from "../conll/dialect.js";
import { parseConll } from "../conll/reader.js";
import { type Sentence, sentenceIdOf } from "../conll/sentence.js";
import { formatSentence } from "../conll/writer.js";
import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { type Status, statusOf } from "./status.js";

export interface Entry {
  /** The sentence's lines, with the blank ones after them. */
  text: string;
  sentence: Sentence;
  id: string | undefined;
  status: Status;
}

/** Puts texts in place of others. Swapping the two lists undoes it. */
export interface Change {
  index: number;
  before: string[];
  after: string[];
}

/** How a sentence from the page is read. It may have grown past the limit on words. */
export const EDITED_SENTENCE = { file: "the sentence", forgiveHeads: true, maxWords: Infinity };

const BYTE_ORDER_MARK = "\ufeff";
/** Matches the comments that follow a file's last sentence, and belong to none. */
const TRAILING_COMMENTS = /(?<=\n\s*\n)#.*(?:\r?\n(?:#.*|\s*))*$/;

const entryOf = (text: string, sentence: Sentence): Entry => ({
  text,
  sentence,
  id: sentenceIdOf(sentence),
  status: statusOf(sentence),
});

function readEntry(text: string): Entry {
  const sentences = parseConll(text, EDITED_SENTENCE);
  if (sentences.length !== 1) throw new InputError(`found ${sentences.length} sentences in the place of one`);
  return entryOf(text, sentences[0]);
}

export class AnnotationDocument {
  readonly entries: readonly Entry[];
  /** What stands before the first sentence, and after the last. */
  readonly margins: readonly [string, string];

  private constructor(entries: readonly Entry[], margins: readonly [string, string]) {
    this.entries = entries;
    this.margins = margins;
  }

  /** A head that is no word's id, or is in a cycle, counts as unknown, so that the file can be opened to mend it. */
  static parse(text: string, file: string, maxWords?: number): AnnotationDocument {
    const { name } = detectDialect(text.slice(0, 2 ** 16));
    const kind = /^[^\n]*\r[^\n]/.test(text) ? "a file whose lines end in CR alone" : name;
    if (kind !== "CoNLL-U")
      throw InputError.at(
        { file },
        msg`this is ${kind}, which cannot be edited in place; name a new CoNLL-U file with ${flag("output")}`,
      );
    const sentences = parseConll(text, { file, maxWords, forgiveHeads: true });
    if (sentences.length === 0) throw InputError.at({ file }, "found no sentences");
    let [line, offset] = [1, 0];
    const starts = sentences.map(({ place }) => {
      for (; line < Number(place?.line); line++) offset = text.indexOf("\n", offset) + 1;
      return offset;
    });
    const end = offset + (TRAILING_COMMENTS.exec(text.slice(offset))?.index ?? text.length - offset);
    const entries = sentences.map((sentence, i) =>
      entryOf(text.slice(starts[i], starts[i + 1] ?? end), sentence),
    );
    return new AnnotationDocument(entries, [text.slice(0, starts[0]), text.slice(end)]);
  }

  /**
   * Returns where these texts stand, one after the other, or undefined if they have changed. Only a sentence with an id
   * is looked for elsewhere than at `index`.
   */
  locate(index: number, texts: readonly string[]): number | undefined {
    const { entries } = this;
    const standsAt = (place: number): boolean => texts.every((text, i) => entries[place + i]?.text === text);
    if (standsAt(index)) return index;
    const places = entries.flatMap(({ id }, place) => (id !== undefined && standsAt(place) ? place : []));
    return places.length === 1 ? places[0] : undefined;
  }

  /** Returns the change that puts sentences in the place of `count` others, with the file's line ends and unused ids. */
  changeTo(index: number, count: number, sentences: readonly Sentence[]): Change {
    const before = this.entries.slice(index, index + count).map(({ text }) => text);
    const after = sentences.map((sentence, i) => {
      const lines = formatSentence(i === 0 ? sentence : this.withUnusedId(sentence));
      const mark = i === 0 && before[0].startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
      return mark + (before[0].includes("\r\n") ? lines.replaceAll("\n", "\r\n") : lines);
    });
    return { index, before, after };
  }

  /** The change must have been located. */
  with({ index, before, after }: Change): AnnotationDocument {
    const texts = after.map((text, i) => {
      const next = after[i + 1] ?? this.entries[index + before.length]?.text;
      // A text that once ended the file may lack its blank line.
      return next === undefined || next.startsWith(BYTE_ORDER_MARK) || /\n\s*\n\s*$/.test(text)
        ? text
        : `${text.trimEnd()}\n\n`;
    });
    return new AnnotationDocument(
      this.entries.toSpliced(index, before.length, ...texts.map(readEntry)),
      this.margins,
    );
  }

  toString(): string {
    return this.margins[0] + this.entries.map(({ text }) => text).join("") + this.margins[1];
  }

  /** The second half of `page-3` is `page-3.2`, and a later part of either is `page-3.3`. */
  private withUnusedId(sentence: Sentence): Sentence {
    const [id, used] = [sentenceIdOf(sentence), new Set(this.entries.map((entry) => entry.id))];
    if (id === undefined) return sentence;
    const shorter = id.replace(/\.\d+$/, "");
    const stem = used.has(shorter) ? shorter : id;
    let part = 2;
    while (used.has(`${stem}.${part}`)) part++;
    return withComment(sentence, "sent_id", `${stem}.${part}`);
  }
}
