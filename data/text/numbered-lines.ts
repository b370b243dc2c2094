/** Reads a sentence from each line, after a number and a tab, as the Leipzig corpora have them. The number is its id. */

import type { Sentence } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { sentenceComments, type TextReader } from "./text-reader.js";

const NUMBERED_LINE = /^\s*(\d+)\t(.*)$/s;
/** A longer line is no sentence, and would be held in memory whole. */
const LONGEST_LINE = 1_000_000;

/** Whether the lines at the start of a file are numbered sentences. A CoNLL file of two columns has single words there. */
export function looksNumbered(start: string): boolean {
  const lines = start.split(/\r\n?|\n/).filter((line) => line.trim() !== "");
  // The sample may end inside the number of its last line.
  const texts = lines
    .filter((line, i) => i < lines.length - 1 || !/^\d+\t?$/.test(line))
    .map((line) => /^\W*\d+\t([^\t]+)\t*$/.exec(line)?.[1]);
  // The sample has a character for each byte, so a few words without spaces make a long line.
  const isSentence = (text = ""): boolean =>
    text.split(/ |\xc2\xa0/).length > (/[.!?]$/.test(text) ? 1 : 2) || text.length > 30;
  return texts.every((text) => text !== undefined) && texts.some(isSentence);
}

export class NumberedLinesReader implements TextReader {
  private readonly readerOfLine: () => TextReader;
  private readonly file: string;
  private rest = "";
  private line = 0;
  private isFirst = true;

  /** `readerOfLine` makes a reader that takes one line for a sentence. */
  constructor(readerOfLine: () => TextReader, file = "input") {
    this.readerOfLine = readerOfLine;
    this.file = file;
  }

  push(text: string): Sentence[] {
    // A carriage return at the end may be the first half of a line end.
    const lines = (this.rest + text).split(/\r\n|\n|\r(?!$)/);
    this.rest = lines.pop() ?? "";
    const sentences = lines.flatMap((line) => this.read(line));
    if (this.rest.length > LONGEST_LINE)
      throw InputError.at(
        { file: this.file, line: this.line + 1 },
        "this line is longer than the limit of a million characters",
      );
    return sentences;
  }

  end(): Sentence[] {
    return this.read(this.rest.replace(/\r$/, ""));
  }

  private read(line: string): Sentence[] {
    this.line++;
    if (line.trim() === "") return [];
    const [, id, text] = NUMBERED_LINE.exec(line) ?? [];
    if (id === undefined) {
      const advice = msg`number it, or pass ${flag("input", "lines")}`;
      throw InputError.at(
        { file: this.file, line: this.line },
        msg`this line does not begin with a number and a tab; ${advice}`,
      );
    }
    const reader = this.readerOfLine();
    // A very long line is cut into several sentences, each of which needs an id of its own.
    return [...reader.push(`${text.trim()}\n`), ...reader.end()].map(({ offset: _, ...sentence }, part) => {
      const [own, startsParagraph] = [part === 0 ? id : `${id}-${part + 1}`, this.isFirst];
      const written = sentence.comments.at(-1)?.slice("# text = ".length) ?? "";
      this.isFirst = false;
      return { ...sentence, comments: sentenceComments(own, written, startsParagraph) };
    });
  }
}
