/** Splits bytes into lines and sentences for the validator, and reports every irregularity. */

import { InputError } from "../../errors/errors.js";
import { CARRIAGE_RETURN, LINE_FEED } from "../ascii.js";
import { refuseBinaryFormat } from "../binary-formats.js";
import { MAX_LINE_BYTES, MAX_SENTENCE_BYTES } from "../blocks.js";
import { type ByteSource, concatenate } from "../encoding.js";
import { type Line, pattern, type Report, SPACE } from "./findings.js";

const MAX_SENTENCE_LINES = 110_000;

export const BLANK_LINE = pattern(`^${SPACE}*$`);

class LineReader {
  private readonly strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  private readonly file: string;
  private readonly report: Report;
  private number = 0;
  private hasReportedReturn = false;
  private pending: Uint8Array[] = [];
  private pendingBytes = 0;
  private isAfterReturn = false;

  constructor(file: string, report: Report) {
    this.file = file;
    this.report = report;
  }

  /** Call it without a chunk at the end of the input. */
  *read(chunk?: Uint8Array): Generator<Line> {
    if (chunk === undefined) {
      if (this.pendingBytes > 0) yield this.takeLine();
      return;
    }
    if (this.number + this.pendingBytes === 0) refuseBinaryFormat(chunk, this.file);
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN) {
        this.keep(chunk.subarray(start, at));
        start = at + 1;
        if (byte === CARRIAGE_RETURN) this.reportReturn();
        if (byte === CARRIAGE_RETURN || !this.isAfterReturn) yield this.takeLine();
      }
      this.isAfterReturn = byte === CARRIAGE_RETURN;
    }
    this.keep(chunk.subarray(start));
  }

  private keep(bytes: Uint8Array): void {
    if (bytes.length > 0) this.pending.push(bytes);
    this.pendingBytes += bytes.length;
    if (this.pendingBytes <= MAX_LINE_BYTES) return;
    const place = { file: this.file, line: this.number + 1 };
    throw InputError.at(place, "the line is longer than the limit of 1 MB; is this a CoNLL-U file?");
  }

  private reportReturn(): void {
    if (this.hasReportedReturn) return;
    this.hasReportedReturn = true;
    const message = "lines must end in LF alone, and this is the first with a CR; save with Unix line ends";
    this.report(this.number + 1, "non-unix-newline", message);
  }

  private takeLine(): Line {
    const bytes = concatenate(this.pending);
    const number = ++this.number;
    this.pending = [];
    this.pendingBytes = 0;
    if (number === 1 && bytes[0] + bytes[1] === 0xff + 0xfe) {
      throw InputError.at(
        { file: this.file, line: 1 },
        "this is UTF-16, and CoNLL-U must be UTF-8; save it as UTF-8",
      );
    }
    const text = this.decode(bytes, number);
    if (!text.startsWith("\uFEFF")) return { number, text };
    this.report(number, "invalid-line", "the line starts with a byte-order mark; save as UTF-8 without one");
    return { number, text: text.slice(1) };
  }

  private decode(bytes: Uint8Array, line: number): string {
    try {
      return this.strict.decode(bytes);
    } catch {
      this.report(line, "invalid-utf8", "the line has bytes that are not UTF-8; save the file as UTF-8");
      return new TextDecoder().decode(bytes);
    }
  }
}

/** The lines of each sentence, with the blank one that ends it, if it has one. */
export async function* sentenceLines(
  source: ByteSource,
  file: string,
  report: Report,
): AsyncGenerator<Line[]> {
  const reader = new LineReader(file, report);
  let lines: Line[] = [];
  let size = 0;
  function* sentencesIn(chunk?: Uint8Array): Generator<Line[]> {
    for (const line of reader.read(chunk)) {
      size += line.text.length;
      if (lines.push(line) > MAX_SENTENCE_LINES || size > MAX_SENTENCE_BYTES) {
        throw InputError.at(
          { file, line: lines[0].number },
          "no sentence ends within the limit of 16 MB or 100,000 lines; put a blank line after each",
        );
      }
      if (!BLANK_LINE.test(line.text)) continue;
      yield lines;
      [lines, size] = [[], 0];
    }
  }
  for await (const chunk of source) yield* sentencesIn(chunk);
  yield* sentencesIn();
  if (lines.length > 0) yield lines;
}
