/** Splits a corpus into words, roughly as treebanks do. Rare mistakes matter little in counts over millions of words. */
import { withoutInvisible } from "./invisible.js";

/** A number with its separators, a run of letters and digits, or a run of one other character. */
const TOKEN = /\p{Nd}+(?:[.,:]\p{Nd}+)+|[\p{L}\p{M}\p{N}\u200C\u200D]+|(\S)\1*/gu;

export function tokensOf(line: string, isTokenized: boolean): string[] {
  // Links count the words of tokenized text, so none may vanish.
  return (isTokenized ? line : withoutInvisible(line)).normalize().match(isTokenized ? /\S+/g : TOKEN) ?? [];
}
