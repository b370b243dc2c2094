/** The comments of the form `# name = value`. */
import type { Sentence } from "./sentence.js";

type Commented = Pick<Sentence, "comments">;

const NAMED = /^#\s*([^=]*?)\s*=\s*(.*)/s;

/** Returns undefined for a comment without `=`. */
export function splitComment(line: string): [name: string, value: string] | undefined {
  const [, name, value] = NAMED.exec(line) ?? [];
  return name === undefined ? undefined : [name, value];
}

export function commentOf({ comments }: Commented, name: string): string | undefined {
  return comments.map(splitComment).find((parts) => parts?.[0] === name)?.[1];
}

/** Replaces a comment where it stands, or adds it at the end. Without a value, it removes the comment. */
export function withComment(sentence: Sentence, name: string, value: string | undefined): Sentence {
  const { comments } = sentence;
  const place = comments.findIndex((line) => splitComment(line)?.[0] === name);
  const lines = value === undefined ? [] : [`# ${name} = ${value}`];
  return { ...sentence, comments: comments.toSpliced(place < 0 ? comments.length : place, 1, ...lines) };
}

export const opensDocument = ({ comments }: Commented): boolean =>
  comments.some((line) => /^#\s*newdoc\b/.test(line));

/** Returns the translations, which treebanks keep under `translation`, `text_en`, `text[eng]` and the like. */
export function translationsOf({ comments }: Commented): string[] {
  return comments.flatMap((line) => {
    const [name = "", value = ""] = splitComment(line) ?? [];
    return /^(translation\w*|english|text(_[a-z]{2,3}|\[[a-z]{2,3}\]))$/.test(name) ? value : [];
  });
}
