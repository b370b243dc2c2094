/** Puts one sentence together from its rows, and checks that ids and heads make sense. */
import { createFault } from "../errors/errors.js";
import { flag, type Message, msg } from "../errors/message.js";
import { describeCycle, findCycles } from "../tree/cycles.js";
import { headsOf } from "../tree/heads.js";
import type { Block } from "./blocks.js";
import { quote, type ReadingFault } from "./faults.js";
import { BLANK, type Columns, type Sentence, type Word } from "./sentence.js";

const RANGE = /^(\d+)-(\d+)$/;
const DATE = /^\d+[-. ]+\p{L}{3}|^\p{L}{3,4}[-. ]+\d|^\d+[-./]\d+[-./]\d/u;
const DECIMAL = /^(\d+)\.(\d{1,9})$/;

/** The value of a string of digits, or -1 for any other string. */
function wholeNumber(text: string): number {
  if (text.length > 9) return -1;
  let value = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

function columnsOf([, form, lemma, upos, xpos, feats, , deprel, deps, misc]: readonly string[]): Columns {
  return { form, lemma, upos, xpos, feats, deprel, deps, misc };
}

function forgetHead(word: Word, written = String(word.head)): void {
  word.head = null;
  word.writtenHead = written;
}

/** Annotation tools write HEAD 0 for a word that nobody has attached yet. CoNLL-X's several roots have labels. */
function unattachedWords(words: readonly Word[]): Word[] {
  const roots = words.filter(({ head }) => head === 0);
  if (roots.length < 2) return [];
  const hasArcs = words.some(({ head }) => head);
  const isPlaceholder =
    !hasArcs && roots.length > 3 && roots.every(({ deprel }) => deprel === roots[0].deprel);
  if (isPlaceholder) return roots;
  const isUnlabelledTree = hasArcs && words.every(({ deprel }) => deprel === BLANK);
  return isUnlabelledTree ? [] : roots.filter(({ deprel }) => deprel === BLANK);
}

export class SentenceBuilder {
  readonly sentence: Sentence;
  readonly faults: ReadingFault[] = [];
  hasRows = false;
  /** Whether a row had CoNLL-X's PHEAD and PDEPREL, which are dropped. */
  hasProjectiveHeads = false;
  private readonly block: Block;
  private readonly wordLines: number[] = [];
  /**
   * Turns false once a row is lost or misnumbered. Later faults in ids and heads only follow from that, and are not
   * reported.
   */
  private hasValidIds = true;

  constructor(block: Block, line: number) {
    this.block = block;
    const place = { file: block.file, line };
    this.sentence = { comments: [], words: [], multiwordTokens: [], emptyNodes: [], place };
  }

  report(kind: ReadingFault["kind"], line: number, message: Message): void {
    this.faults.push({ kind, ...createFault({ file: this.block.file, line }, message) });
  }

  /** Reports a row that cannot take its place in the sentence. */
  rejectRow(kind: ReadingFault["kind"], line: number, message: Message): void {
    this.hasRows = true;
    if (this.hasValidIds || kind !== "id") this.report(kind, line, message);
    this.hasValidIds = false;
  }

  private rejectHead(kind: "head" | "cycle", id: number, message: string, written?: string): void {
    if (!this.block.forgiveHeads) this.report(kind, this.wordLines[id - 1], message);
    forgetHead(this.sentence.words[id - 1], written);
  }

  addComment(comment: string, line: number): void {
    if (!this.hasRows) this.sentence.comments.push(comment);
    else this.rejectRow("comment", line, "a comment among words; put a blank line before it, or move it up");
  }

  /** Takes the ten cells of a CoNLL-U row. The caller may reuse the array. */
  addRow(cells: readonly string[], line: number): void {
    this.hasRows = true;
    const { words } = this.sentence;
    const id = wholeNumber(cells[0]);
    if (id < 0) {
      this.addTokenOrEmptyNode(cells, line);
      return;
    }
    if (id !== words.length + 1) {
      const advice = id === 1 ? "is a blank line missing before it?" : "number the words 1, 2, 3, ...";
      this.rejectRow("id", line, `the id is ${id} where ${words.length + 1} belongs; ${advice}`);
    }
    const { ignoresHeads, maxWords } = this.block;
    const head = ignoresHeads ? -1 : wholeNumber(cells[6]);
    // CoNLL-X has PHEAD and PDEPREL here, which would make nonsense as DEPS and MISC.
    const hasProjectiveHead = wholeNumber(cells[8]) >= 0;
    this.hasProjectiveHeads ||= hasProjectiveHead;
    words.push({
      id,
      form: cells[1],
      lemma: cells[2],
      upos: cells[3],
      xpos: cells[4],
      feats: cells[5],
      head: head < 0 ? null : head,
      deprel: cells[7],
      deps: hasProjectiveHead ? BLANK : cells[8],
      misc: hasProjectiveHead ? BLANK : cells[9],
    });
    this.wordLines.push(line);
    if (head < 0 && !ignoresHeads && cells[6] !== BLANK) {
      const message = `the head ${quote(cells[6])} is not a word's id, 0 for the root, or _`;
      this.rejectHead("head", words.length, message, cells[6]);
    }
    if (words.length === maxWords + 1) {
      const advice = msg`split it with blank lines, or raise ${flag("maxWords")}`;
      this.rejectRow("limit", line, msg`the sentence has more than ${maxWords} words; ${advice}`);
    }
  }

  private addTokenOrEmptyNode(cells: readonly string[], line: number): void {
    const { words, multiwordTokens, emptyNodes } = this.sentence;
    const [id, head] = [cells[0], cells[6]];
    const range = RANGE.exec(id);
    const decimal = DECIMAL.exec(id);
    if (range) {
      const [first, last] = [Number(range[1]), Number(range[2])];
      if (first === words.length + 1 && last >= first && first > (multiwordTokens.at(-1)?.last ?? 0)) {
        multiwordTokens.push({ first, last, head, ...columnsOf(cells) });
      } else {
        const rule = "must run upward from the id of the next word, and overlap no other";
        this.rejectRow("id", line, `the range ${id} ${rule}`);
      }
    } else if (decimal) {
      const [after, index] = [Number(decimal[1]), Number(decimal[2])];
      if (after === words.length) emptyNodes.push({ after, index, head, ...columnsOf(cells) });
      else this.rejectRow("id", line, `the empty node ${id} must stand right after word ${after}`);
    } else {
      const advice = DATE.test(id) ? "; if a spreadsheet made it a date, import the columns as text" : "";
      this.rejectRow(
        "id",
        line,
        `the id ${quote(id)} is not a number, a range (1-2) or a decimal (1.1)${advice}`,
      );
    }
  }

  /** Makes the checks that need the whole sentence. */
  finish(lastLine: number): void {
    if (!this.hasValidIds) return;
    const { words, multiwordTokens } = this.sentence;
    const token = multiwordTokens.at(-1);
    if (token && token.last > words.length) {
      const line = (this.wordLines[token.first - 1] ?? lastLine + 1) - 1;
      this.report("id", line, `the range ${token.first}-${token.last} runs past the last word`);
    } else if (words.length === 0) this.report("id", lastLine, "the sentence has no words; remove it");
    for (const word of words) {
      if (word.head === null || word.head <= words.length) continue;
      const message = `the head ${word.head} is out of range; this sentence's heads run from 0 to ${words.length}`;
      this.rejectHead("head", word.id, message);
    }
    for (const cycle of findCycles(headsOf(this.sentence))) {
      this.rejectHead("cycle", cycle[0], describeCycle(cycle));
    }
    for (const word of unattachedWords(words)) forgetHead(word);
    if (this.faults.length > 1) this.faults.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }
}
