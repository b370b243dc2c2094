/** All that a person can do to a sentence, as pure functions. Each leaves valid CoNLL-U, or throws an InputError that says why not. */
import { commentOf, withComment } from "../conll/comments.js";
import type { Sentence } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { hasSpaceAfter, surfaceTokens } from "../text/surface.js";
import { withTextOfForms } from "../transform/forms.js";
import { attach } from "./arc-edits.js";
import { type FieldName, setField, tidied } from "./cell-edits.js";
import { connected, hasDeps, withDepsInStep } from "./enhanced-graph.js";
import { ARC_CELLS, CELLS, fixed, hasGuesses, leftToModel } from "./guesses.js";
import { joinSentences, splitSentence } from "./sentence-edits.js";
import { CORRECTIONS, correctionsOf, EARLIER_STATUS, NOTE, STATUS, type Status, statusOf } from "./status.js";
import { dissolveToken, groupWords, joinWords, setTokenForm, splitWord } from "./token-edits.js";

type CellEdit =
  /** A head of null leaves the arc to the model. */
  | { kind: "attach"; word: number; head: number | null }
  | { kind: "set"; word: number; field: FieldName; text: string }
  | { kind: "mend"; word: number; head?: number; deprel?: string; upos?: string };

type BoundaryEdit =
  | { kind: "split-word" | "set-token"; word: number; text: string }
  | { kind: "join-words" | "group-words" | "dissolve-token" | "split-sentence"; word: number }
  | { kind: "join-sentences"; next: Sentence };

export type Edit =
  | CellEdit
  | BoundaryEdit
  | { kind: "parse-again" }
  | { kind: "status"; status: Status }
  | { kind: "note"; text: string };

function editCells(sentence: Sentence, edit: CellEdit): Sentence {
  const { word } = edit;
  if (edit.kind === "set") return setField(sentence, word, edit.field, edit.text);
  if (edit.head === null)
    return {
      ...sentence,
      words: sentence.words.with(word - 1, leftToModel(sentence.words[word - 1], ARC_CELLS)),
    };
  if (edit.head === word) throw new InputError("a word cannot be its own head");
  const attached = edit.head === undefined ? sentence : attach(sentence, word, edit.head);
  if (edit.kind === "attach") return attached;
  return (["deprel", "upos"] as const).reduce(
    (result, field) => (edit[field] ? setField(result, word, field, edit[field]) : result),
    attached,
  );
}

function editBoundaries(sentence: Sentence, edit: BoundaryEdit): Sentence[] {
  switch (edit.kind) {
    case "split-word":
      return [splitWord(sentence, edit.word, edit.text)];
    case "set-token":
      return [setTokenForm(sentence, edit.word, edit.text)];
    case "join-words":
      return [joinWords(sentence, edit.word)];
    case "group-words":
      return [groupWords(sentence, edit.word)];
    case "dissolve-token":
      return [dissolveToken(sentence, edit.word)];
    case "split-sentence":
      return splitSentence(sentence, edit.word);
    case "join-sentences":
      return [joinSentences(sentence, edit.next)];
  }
}

function withStatus(sentence: Sentence, status: Status): Sentence {
  const foreign = statusOf(sentence) === "open" ? commentOf(sentence, STATUS) : undefined;
  const kept = foreign === undefined ? sentence : withComment(sentence, EARLIER_STATUS, foreign);
  const marked = withComment(kept, STATUS, status === "open" ? undefined : status);
  if (status !== "accepted") return marked;
  const counted = hasGuesses(marked)
    ? withComment(marked, CORRECTIONS, String(correctionsOf(marked) ?? 0))
    : marked;
  return { ...counted, words: counted.words.map((word) => fixed(word, CELLS)) };
}

const spellingOf = (sentence: Sentence): string =>
  surfaceTokens(sentence)
    .map((token) => token.form + (hasSpaceAfter(token) ? " " : ""))
    .join("");

/** Keeps the comments true. A sentence stays accepted only while all of it is the user's. */
function withTrueComments(before: Sentence, after: Sentence): Sentence {
  const spelt = spellingOf(before) === spellingOf(after) ? after : withTextOfForms(after);
  const status = statusOf(spelt);
  return status === "skipped" || (status === "accepted" && hasGuesses(spelt))
    ? withStatus(spelt, "open")
    : spelt;
}

function checkIds(sentence: Sentence, edit: Edit): void {
  const isWord = (id: number): boolean => Number.isInteger(id) && id >= 1 && id <= sentence.words.length;
  const stray = ["word" in edit && edit.word, "head" in edit && (edit.head || false)].find(
    (id) => id !== false && !isWord(id),
  );
  if (stray !== undefined) throw new InputError(`the sentence has no word ${stray}`);
}

/** Returns the sentences that take the place of this one, and of the next if they are joined. There are two after a split. */
export function applyEdit(sentence: Sentence, edit: Edit): Sentence[] {
  checkIds(sentence, edit);
  if (edit.kind === "status") return [withStatus(sentence, edit.status)];
  if (edit.kind === "note") return [withComment(sentence, NOTE, tidied(edit.text) || undefined)];
  if (edit.kind === "parse-again") {
    const words = sentence.words.map((word) => leftToModel(word, CELLS));
    return [withTrueComments(sentence, withComment({ ...sentence, words }, CORRECTIONS, undefined))];
  }
  const isEnhanced = hasDeps(sentence) || (edit.kind === "join-sentences" && hasDeps(edit.next));
  const [first, ...rest] = (
    edit.kind === "attach" || edit.kind === "set" || edit.kind === "mend"
      ? [withDepsInStep(sentence, editCells(sentence, edit))]
      : editBoundaries(sentence, edit).map((part) => (isEnhanced ? connected(part) : part))
  ).map((part) => withTrueComments(sentence, part));
  const count = correctionsOf(sentence) ?? (hasGuesses(sentence) ? 0 : undefined);
  return [count === undefined ? first : withComment(first, CORRECTIONS, String(count + 1)), ...rest];
}
