/** The types and helpers that the validator's checks share. */

import type { Fault } from "../../errors/errors.js";
import type { Message } from "../../errors/message.js";

/** One fault that the validator found. */
export interface Finding extends Fault {
  line: number;
  /** The name that UD's validator gives the same check, so that its documentation applies. */
  check: string;
  /** A file that has only warnings is valid. */
  severity: "error" | "warning";
}

export type Report = (line: number, check: string, message: Message, severity?: Finding["severity"]) => void;

export interface Line {
  number: number;
  text: string;
}

export const COLUMNS = [
  "id",
  "form",
  "lemma",
  "upos",
  "xpos",
  "feats",
  "head",
  "deprel",
  "deps",
  "misc",
] as const;

/** A line with ten columns and a well-formed id. */
export interface Row extends Record<(typeof COLUMNS)[number], string> {
  line: number;
  kind: "word" | "range" | "empty node";
}

/** The two numbers of an id: the ends of a range, or the parts of a decimal. For a word, the second is 0. */
export function numbersOf(id: string): [number, number] {
  const [first, second = 0] = id.split(/[-.]/).map(Number);
  return [first, second];
}

/** Unicode's white space. JavaScript's `\s` has the byte-order mark too, and lacks U+0085. */
export const SPACE = "\\p{White_Space}";

export function pattern(source: string): RegExp {
  return new RegExp(source, "su");
}
