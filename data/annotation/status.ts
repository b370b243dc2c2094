/** What a sentence's comments record of a person's work on it. docs/formats.md describes them. */
import { commentOf } from "../conll/comments.js";
import type { Sentence } from "../conll/sentence.js";

export const STATUS = "status";
/** A `status` that another tool wrote moves to this name. */
export const EARLIER_STATUS = "earlier_status";
export const NOTE = "note";
/** The number of edits that a person made to the model's tree. */
export const CORRECTIONS = "corrections";

export type Status = "accepted" | "skipped" | "open";

export function statusOf(sentence: Sentence): Status {
  const status = commentOf(sentence, STATUS);
  return status === "accepted" || status === "skipped" ? status : "open";
}

export const isAccepted = (sentence: Sentence): boolean => statusOf(sentence) === "accepted";

/** Returns undefined for a tree that did not start as the model's. */
export function correctionsOf(sentence: Sentence): number | undefined {
  const text = commentOf(sentence, CORRECTIONS) ?? "";
  return /^\d+$/.test(text) ? Number(text) : undefined;
}
