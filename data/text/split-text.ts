/** Reads text that is already split into words, as UDPipe does, with one sentence or one word per line. */

import { DEFAULT_MAX_WORDS, MAX_LINE_BYTES } from "../conll/blocks.js";
import { createSentence, type Sentence } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { flag, type Message, msg } from "../errors/message.js";
import { withoutInvisible } from "./invisible.js";
import { sentenceComments, type TextReader } from "./text-reader.js";

/** The characters allowed per word, so that raising the limit on words also raises the limit on characters. */
const CHARACTERS_PER_WORD = 100;
const MOST_PARTS_OF_WORD = 4;

export interface SplitTextOptions {
  file?: string;
  maxWords?: number;
  firstId?: number;
  idPrefix?: string;
}

export class SplitTextReader implements TextReader {
  private readonly format: "horizontal" | "vertical";
  private readonly options: SplitTextOptions;
  private rest = "";
  private line = 0;
  private forms: string[] = [];
  private characters = 0;
  private hasNoBreakSeparators = false;
  private startsParagraph = true;
  private nextId: number;

  constructor(format: SplitTextReader["format"], options: SplitTextOptions = {}) {
    this.format = format;
    this.options = options;
    this.nextId = options.firstId ?? 1;
  }

  push(text: string): Sentence[] {
    // A carriage return at the end may be half of a line break.
    const lines = (this.rest + text).split(/\r\n|\n|\r(?!$)/);
    this.rest = lines.pop() ?? "";
    const sentences = lines.flatMap((line) => this.read(line));
    this.checkLength(this.rest.length, this.line + 1);
    return sentences;
  }

  end(): Sentence[] {
    return [...this.read(this.rest), ...this.takeSentence()];
  }

  private read(marked: string): Sentence[] {
    const { maxWords = DEFAULT_MAX_WORDS } = this.options;
    this.checkLength(marked.length, ++this.line);
    const line = marked.replaceAll("\uFEFF", "").replace(/(?!\t)\p{Cc}/gu, " ");
    const cells = this.format === "vertical" ? line.split("\t", 1) : this.splitAtSpaces(line);
    const forms = cells
      .map((cell) => cell.replace(/[ \u00a0]+/g, " ").trim())
      .filter((form) => withoutInvisible(form).trim() !== "");
    if (forms.length === 0) {
      this.startsParagraph ||= this.forms.length === 0;
      return this.takeSentence();
    }
    if (this.forms.length + forms.length > maxWords)
      throw this.refusal(
        this.line,
        msg`the sentence has more than ${maxWords} words, which ${flag("maxWords")} would allow`,
      );
    for (const form of forms) this.forms.push(form);
    this.characters += line.length;
    return this.format === "horizontal" ? this.takeSentence() : [];
  }

  /** A no-break space lies inside a word, unless the text has them in place of all spaces, as from a web page. */
  private splitAtSpaces(line: string): string[] {
    const cells = line.trim().split(/[ \t]+/);
    if (cells.length > 1) return cells;
    const parts = line.trim().split(/\u00a0+/);
    this.hasNoBreakSeparators ||= parts.length > MOST_PARTS_OF_WORD;
    return this.hasNoBreakSeparators ? parts : cells;
  }

  private takeSentence(): Sentence[] {
    const forms = this.forms.splice(0);
    this.characters = 0;
    if (forms.length === 0) return [];
    const comments = sentenceComments(
      `${this.options.idPrefix ?? ""}${this.nextId++}`,
      forms.join(" "),
      this.startsParagraph,
    );
    this.startsParagraph = false;
    return [{ ...createSentence(forms.map((form) => ({ form }))), comments }];
  }

  /** Throws if the sentence so far, with this line, is too long. */
  private checkLength(length: number, line: number): void {
    const limit = Math.max(MAX_LINE_BYTES, CHARACTERS_PER_WORD * (this.options.maxWords ?? 0));
    if (this.characters + length > limit)
      throw this.refusal(line, `the sentence is longer than the limit of ${limit} characters`);
  }

  private refusal(line: number, cause: Message): InputError {
    return InputError.at(
      { file: this.options.file ?? "input", line },
      msg`${cause}; for raw text, pass ${flag("input", "text")}`,
    );
  }
}
