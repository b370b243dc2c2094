/** One line of a `.labels` file, read piece by piece. */
import { quote } from "../../conll/faults.js";
import type { Place } from "../../conll/sentence.js";
import { InputError } from "../../errors/errors.js";
import { QUOTED } from "../../text/quotes.js";
import { DEEPEST_TREE, type GfTree } from "../trees/tree.js";
import { type AbstractRule, HEAD, type Pattern } from "./configuration.js";

const PIECE = /"(?:[^"\\]|\\.)*"|[(){},;]|[^\s(){},;"]+|"/g;
const ANY_QUOTES = new RegExp(`"(?:[^"\\\\]|\\\\.)*"(?=[\\s,}]|$)|${QUOTED}`, "gu");
const LONGEST_LINE = 10_000;
const SIGN = /^[(){},;]$/;

export class Line {
  /** The line split at spaces only. Directives use this, since their words may be commas or brackets. */
  readonly fields: string[];
  readonly place: Place;
  private readonly text: string;
  private pieces: string[];

  constructor(text: string, place: Place) {
    const content = text.replace(/("[^"\s]*")|--.*/g, (_, quoted = "") => quoted).trim();
    if (content.length > LONGEST_LINE)
      throw InputError.at(place, `the line has over ${LONGEST_LINE} characters; write a rule on each`);
    // Only a rule's words stand in quotes. A directive's word may be a quotation mark.
    const straightened = (words: string): string =>
      words.replace(ANY_QUOTES, (word) => `"${word.slice(1, -1)}"`);
    this.text = content.startsWith("#") ? content : content.replace(/^@\S+|\{.*/g, straightened);
    this.place = place;
    this.fields = this.text.match(/\S+/g) ?? [];
    this.pieces = this.text.match(PIECE) ?? [];
  }

  fault(expected: string): InputError {
    return InputError.at(this.place, `expected ${expected}, not ${quote(this.text)}`);
  }

  /** Replaces the unread part of the line with these fields. */
  restartAt(fields: readonly string[]): this {
    this.pieces = fields.join(" ").match(PIECE) ?? [];
    return this;
  }

  peek(ahead = 0): string | undefined {
    return this.pieces[ahead];
  }

  skip(sign: string): boolean {
    return this.peek() === sign && this.pieces.shift() !== undefined;
  }

  /** Reads names up to the next punctuation sign, or the end of the line. */
  names(): string[] {
    const end = this.pieces.findIndex((piece) => SIGN.test(piece));
    return this.pieces.splice(0, end < 0 ? this.pieces.length : end);
  }

  name(): string {
    const piece = this.pieces.shift();
    if (piece === undefined || SIGN.test(piece)) throw this.fault("a name, or a bracket that closes");
    return piece;
  }

  /** Reads a name, or an application in brackets. */
  term(depth = 0): GfTree {
    if (!this.skip("(")) return { name: this.name(), args: [] };
    if (depth > DEEPEST_TREE) throw this.fault(`brackets that nest at most ${DEEPEST_TREE} deep`);
    const tree = this.term(depth + 1);
    while (!this.skip(")")) tree.args.push(this.term(depth + 1));
    return tree;
  }

  abstractRule(pattern: Pattern, written: readonly string[]): AbstractRule {
    const parts = written.map((label) => /^([^[\]]+)(?:\[(.*)\])?$/.exec(label));
    const labels = parts.map((part) => part?.[1] ?? "");
    if (labels.length === 0 || labels.includes(""))
      throw this.fault("a function and a label for each argument, as in PredVP nsubj head");
    // A second head can only be a dependent.
    const head = labels.indexOf(HEAD);
    return {
      pattern,
      labels: labels.map((label, i) => (label === HEAD && i > head ? "dep" : label)),
      features: parts.map((part) => part?.[2]?.split("|") ?? []),
    };
  }
}
