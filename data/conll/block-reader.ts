/** Reads the sentences of one block, and tolerates any irregularity that has a single sensible reading. */

import type { Fault } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { HASH, SPACE, UNDERSCORE } from "./ascii.js";
import { type Block, MAX_LINE_BYTES } from "./blocks.js";
import { COLUMNS_HEADER, type Dialect, toConlluCells, widthOf } from "./dialect.js";
import type { ReadingFault } from "./faults.js";
import { withoutQuoting } from "./quoting.js";
import { BLANK, type Sentence } from "./sentence.js";
import { SentenceBuilder } from "./sentence-builder.js";

export interface BlockContent {
  sentences: Sentence[];
  /** The faults of each sentence that was left out. */
  invalid: ReadingFault[][];
  /** Set if the block has content that its sentences do not keep, such as trailing comments. */
  dropped?: Fault;
}

const BYTE_ORDER_MARK = 0xfeff;
const FORM = 1;
const LEMMA = 2;

const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function decodeStrictly(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

function linesNotInUtf8({ bytes, firstLine }: Block): Set<number> {
  const lines = new Set<number>();
  for (let start = 0, line = firstLine; start < bytes.length; line++) {
    const end = bytes.indexOf(10, start) + 1 || bytes.length;
    if (decodeStrictly(bytes.subarray(start, end)) === undefined) lines.add(line);
    start = end;
  }
  return lines;
}

/** The fast path for a clean CoNLL-U row, as nearly all rows are. Returns whether it filled the ten cells. */
function splitCleanRow(text: string, start: number, end: number, cells: string[]): boolean {
  for (let column = 0, from = start; column < 10; column++) {
    const first = text.charCodeAt(from);
    const isBlank = first === UNDERSCORE && (from + 1 === end || text.charCodeAt(from + 1) === 9);
    let to = isBlank ? from + 1 : text.indexOf("\t", from);
    if (to < 0 || to > end) to = end;
    if ((to === end) !== (column === 9) || first <= SPACE || text.charCodeAt(to - 1) <= SPACE) return false;
    cells[column] = isBlank ? BLANK : text.slice(from, to);
    from = to + 1;
  }
  return true;
}

/** The slow path, for a row that is padded, broken or in another dialect. */
function addUnusualRow(builder: SentenceBuilder, row: string, line: number, dialect: Dialect): void {
  const cells = row.split("\t");
  const width = widthOf(dialect);
  while (cells.length > width && cells[cells.length - 1].trim() === "") cells.pop();
  if (cells.length === width || (cells.length > width && dialect.name === "CoNLL-2009")) {
    cells.push((cells.pop() ?? "").trimEnd());
    const standard = toConlluCells(cells, dialect, builder.sentence.words.length + 1);
    // A space may be a word, or a part of one.
    const tidy = standard.map((cell, column) => (column === FORM || column === LEMMA ? cell : cell.trim()));
    if (tidy[FORM] === "") builder.report("columns", line, "the word's FORM is empty; write the word, or _");
    builder.addRow(
      tidy.map((cell) => cell || BLANK),
      line,
    );
  } else if (/^\d/.test(row) && cells.length < width && row.trim().split(/[ \t]+/).length >= width) {
    builder.rejectRow("separator", line, "spaces stand where tabs belong; separate the columns with tabs");
  } else {
    const found = cells.length === 1 ? "no tabs" : `${cells.length} columns`;
    const advice = "separate them with tabs, and write _ in an empty one";
    builder.rejectRow(
      "columns",
      line,
      `found ${found} where ${dialect.name} has ${width} columns; ${advice}`,
    );
  }
}

function isTooLong(text: string, start: number, end: number): boolean {
  const mayBe = 3 * (end - start) > MAX_LINE_BYTES;
  return mayBe && new TextEncoder().encode(text.slice(start, end)).length > MAX_LINE_BYTES;
}

export function readBlock(block: Block): BlockContent {
  const { file, dialect } = block;
  const content: BlockContent = { sentences: [], invalid: [] };
  const cleanText = decodeStrictly(block.bytes);
  const badLines = cleanText === undefined ? linesNotInUtf8(block) : undefined;
  const text = withoutQuoting(cleanText ?? new TextDecoder("utf-8", { ignoreBOM: true }).decode(block.bytes));
  const isConllu = dialect.name === "CoNLL-U";
  const cells = new Array<string>(10).fill(BLANK);
  let builder: SentenceBuilder | undefined;
  let line = block.firstLine;

  for (let next = 0; next < text.length; line++) {
    let start = next;
    next = text.indexOf("\n", start) + 1 || text.length;
    // A byte-order mark shows where a concatenated file began, perhaps with no blank line before it.
    const startsFile = text.charCodeAt(start) === BYTE_ORDER_MARK;
    while (text.charCodeAt(start) === BYTE_ORDER_MARK) start++;
    let end = next;
    while (end > start && text.charCodeAt(end - 1) <= SPACE) end--;

    if ((start === end || startsFile) && builder?.hasRows) {
      finish(builder, line - 1, content);
      builder = undefined;
    }
    if (start === end) continue;
    builder ??= new SentenceBuilder(block, line);

    if (isTooLong(text, start, end)) {
      builder.rejectRow("limit", line, "the line is longer than the limit of 1 MB; is this a CoNLL file?");
      continue;
    }
    if (badLines?.has(line)) {
      const advice = msg`name the file's encoding, as in ${flag("encoding", "windows-1252")}`;
      builder.report("encoding", line, msg`the line has bytes that are not UTF-8; ${advice}`);
    }
    if (text.charCodeAt(start) === HASH) {
      const comment = text.slice(start, end);
      // The columns header would be wrong for the CoNLL-U that we write.
      if (isConllu || !COLUMNS_HEADER.test(comment)) builder.addComment(comment, line);
    } else if (isConllu && end + 2 >= next && splitCleanRow(text, start, end, cells)) {
      builder.addRow(cells, line);
    } else addUnusualRow(builder, text.slice(start, next), line, dialect);
  }

  if (block.isCutShort) {
    builder ??= new SentenceBuilder(block, line - 1);
    const message =
      "no sentence ends within the limit of 16 MB or 100,000 lines; put a blank line after each";
    if (builder.faults.every((fault) => fault.kind !== "limit"))
      builder.rejectRow("limit", line - 1, message);
    builder.faults[0].isEndless = true;
  }
  if (builder && (builder.hasRows || builder.faults.length > 0)) finish(builder, line - 1, content);
  else if (builder)
    content.dropped = {
      file,
      line: builder.sentence.place?.line,
      message: "the comments at the end belong to no sentence",
    };
  if (dialect.name === "CoNLL-2009")
    content.dropped = { file, message: "CoNLL-U has no place for some columns of CoNLL-2009" };
  const fault = content.invalid[0]?.[0];
  if (fault && block.firstLine === 1 && startsWithProse(text, fault)) fault.isProse = true;
  return content;
}

/** A first line with no tabs is prose, unless it is a first row with spaces in their place. */
function startsWithProse(text: string, { kind }: ReadingFault): boolean {
  return /^\s*[^\s#][^\t\n]*(\n|$)/.test(text) && !(kind === "separator" && /^\s*1\b/.test(text));
}

function finish(builder: SentenceBuilder, lastLine: number, content: BlockContent): void {
  builder.finish(lastLine);
  const { place } = builder.sentence;
  if (builder.hasProjectiveHeads && place)
    content.dropped = { ...place, message: "CoNLL-U has no place for PHEAD and PDEPREL" };
  if (builder.faults.length === 0) content.sentences.push(builder.sentence);
  else content.invalid.push(builder.faults);
}
