/** What the conventions of writing decide about a passage. Every position is an offset in its text. */

/** The names of the conventions. A stored tokenizer lists those that its treebank does not follow. */
export type Convention =
  | "abbreviation"
  | "abbreviation-dot"
  | "apostrophe"
  | "closing-marks"
  | "elision"
  | "footnote"
  | "host-name"
  | "initial"
  | "inner-mark"
  | "list-marker"
  | "lone-quote"
  | "lower-case-start"
  | "markup"
  | "name-with-symbols"
  | "ordinal"
  | "ordinal-dot"
  | "quoted-speech"
  | "script-punctuation"
  | "stop";

export interface Decisions {
  /** No token ends between `from` and `to`. */
  join(by: Convention, from: number, to: number): void;
  /** A token ends at `at`. */
  cut(by: Convention, at: number): void;
  /** A sentence starts at `at`. */
  start(by: Convention, at: number): void;
  /** No sentence starts from `first` to `last`. One that the classifier finds there starts at `instead`, if that is given. */
  forbidStart(by: Convention, first: number, last: number, instead?: number): void;
}

export function keepWhole(decisions: Decisions, by: Convention, from: number, to: number): void {
  decisions.cut(by, from);
  decisions.join(by, from, to);
  decisions.cut(by, to);
}
