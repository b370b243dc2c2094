/** Shows a user where two files stop holding the same text. */

import { sentenceIdOf } from "../../data/conll/sentence.js";
import { lineOf } from "../../data/conll/writer.js";
import { describeFault, type Fault, InputError } from "../../data/errors/errors.js";
import { flag, joinMessages, msg } from "../../data/errors/message.js";
import type { Passage, Token } from "./passage.js";

const TOKENS_AROUND = 5;
const LONGEST_FORM_SHOWN = 40;

function excerpt(tokens: readonly Token[], index: number): string {
  const shown = (from: number, to: number): string[] =>
    tokens
      .slice(Math.max(from, 0), to)
      .map(({ form }) => form.slice(0, LONGEST_FORM_SHOWN).replace(/\p{Cc}/gu, "\uFFFD"));
  const before = shown(index - TOKENS_AROUND, index);
  const [culprit, ...after] = shown(index, index + 1 + TOKENS_AROUND);
  return [...before, `>>${culprit}<<`, ...after].join(" ");
}

/** The token at `offset` in its context, unless the file ends before it. */
function faultAt({ tokens }: Passage, offset: number): Fault | undefined {
  const index = tokens.findIndex((token) => token.end > offset);
  if (index < 0) return undefined;
  const { sentence, firstWord, isMultiword } = tokens[index];
  const wordLine = lineOf(sentence, firstWord);
  const line = wordLine !== undefined && isMultiword ? wordLine - 1 : wordLine;
  return { file: sentence.place?.file ?? "input", line, message: excerpt(tokens, index) };
}

/** The error for two passages that agree up to `offset`. */
export function textDifference(gold: Passage, system: Passage, offset: number): InputError {
  const faults = [faultAt(gold, offset), faultAt(system, offset)];
  const [inGold, inSystem] = faults.map((fault) => (fault ? describeFault(fault) : "has no more text"));
  const hasIds = [gold, system].every(({ trees }) => trees.every(({ sentence }) => sentenceIdOf(sentence)));
  const lines = [
    "the gold and system texts differ, first here:",
    msg`  gold    ${inGold}`,
    msg`  system  ${inSystem}`,
    "Both files must hold the same text in the same order; only spaces and boundaries may differ.",
    ...(hasIds
      ? [msg`To score files that overlap in part or differ in spelling, pass ${flag("byId")} to eval.`]
      : []),
  ];
  return new InputError(
    joinMessages(lines, "\n"),
    faults.filter((fault) => fault !== undefined),
  );
}
