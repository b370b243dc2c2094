/**
 * The conventions of writing, of which a small treebank has too few examples. They overrule the classifiers, unless the
 * treebank is found not to follow them.
 */
import { LIST_MARKER } from "../../../../data/text/blocks.js";
import type { Decisions } from "./decisions.js";
import { decideInnerMarks } from "./inner-marks.js";
import { decideScriptPunctuation } from "./script-punctuation.js";
import { decideSentenceEnds } from "./sentence-ends.js";
import type { TreebankHabits } from "./treebank-habits.js";
import { decideWholeTokens } from "./whole-tokens.js";

/** Matches the markers that begin an item, a heading or a quotation. A long dash is left to the classifier. */
const OPENING_MARKERS = new RegExp(
  `^\\s*(?:(?![–—])(?:${LIST_MARKER}|#{1,6}|>)\\s+|<\\w[^<>]{0,200}>\\s*){1,4}`,
  "u",
);

export function applyConventions(text: string, habits: TreebankHabits, decisions: Decisions): void {
  const markers = OPENING_MARKERS.exec(text)?.[0];
  if (markers) decisions.forbidStart("list-marker", 1, markers.length);
  decideWholeTokens(text, habits, decisions);
  decideInnerMarks(text, habits, decisions);
  decideSentenceEnds(text, habits, decisions);
  decideScriptPunctuation(text, habits, decisions);
}
