/** Joins morphemes and their glosses into a word, in the notation of the Leipzig Glossing Rules. */
import type { GlossedWord } from "./example.js";

export interface Morpheme {
  form: string;
  gloss?: string;
  partOfSpeech?: string;
}

/** Matches a boundary. Typesetters may write a dash or another hyphen for `-`. */
const BOUNDARIES = /[-=~–‐‑]/g;
const [LEADING, TRAILING] = [/^[-=~]/, /[-=~]$/];
/** Matches what tools and people write where a gloss is missing. */
const NO_GLOSS = /^[-=~]?(\*{3,}|\?+|_|<Not Sure>|)[-=~]?$/;
const ZERO_MORPHEME = /^[Øø∅][-=~]|[-=~][Øø∅](?![^-=~])/g;

/** Returns the gloss without padding, or undefined if it only marks a gap. */
export function givenGloss(gloss = ""): string | undefined {
  const trimmed = gloss.trim();
  return NO_GLOSS.test(trimmed) ? undefined : trimmed;
}

export function countBoundaries(text: string): number {
  return text.match(BOUNDARIES)?.length ?? 0;
}

function withoutEdges(text: string): string {
  return text.trim().replace(LEADING, "").replace(TRAILING, "");
}

/** The letters of a segmented word, without boundaries, infix brackets and zero morphemes. */
export function unsegmented(segmentation: string): string {
  const letters = segmentation
    .replace(ZERO_MORPHEME, "")
    .replace(/<([^<>]*)>/g, "$1")
    .replace(BOUNDARIES, "");
  return /^[\d\p{P}]*$/u.test(segmentation) || letters === "" ? segmentation : letters;
}

/** Whether two neighbouring items belong to one word, as `tanu -ko` and `ka- tanu` do. */
export function areJoined(left: string, right: string, joinsClitics = true): boolean {
  return joinsClitics
    ? TRAILING.test(left) || LEADING.test(right)
    : left.endsWith("-") || right.startsWith("-");
}

export function groupsOf<Item>(
  items: readonly Item[],
  joins: (left: Item, right: Item) => boolean,
): Item[][] {
  const groups: Item[][] = [];
  for (const [i, item] of items.entries()) {
    if (i > 0 && joins(items[i - 1], item)) groups[groups.length - 1].push(item);
    else groups.push([item]);
  }
  return groups;
}

/** A space in a gloss becomes a period, and so does a hyphen that is no boundary in the form. */
function labelFor(form: string, label: string | undefined): string {
  const text = withoutEdges(givenGloss(label) ?? "?").replace(/\s+/g, ".");
  return countBoundaries(withoutEdges(form)) === 0 ? text.replaceAll("-", ".") : text;
}

/** Joins morphemes by the boundaries that their forms show, or else their glosses, or else by hyphens. */
export function joinMorphemes(morphemes: readonly Morpheme[]): GlossedWord {
  const parts: Morpheme[] = [];
  /** The boundary before each part, and after the last. */
  const boundaries = [""];
  for (const morpheme of morphemes) {
    // A star marks a bound stem in FLEx, and a failed analysis in Toolbox.
    const form = morpheme.form.trim().replace(/^\*(?=[^*])/, "");
    const marked = morphemes.length > 1 ? [form, morpheme.gloss?.trim() ?? ""] : [form];
    const [before, after] = [LEADING, TRAILING].map((edge) =>
      marked.map((text) => edge.exec(text)?.[0]).find(Boolean),
    );
    if (before && boundaries[parts.length] !== "=") boundaries[parts.length] = before;
    if (withoutEdges(form) === "") continue;
    if (parts.length > 0) boundaries[parts.length] ||= "-";
    parts.push({ ...morpheme, form });
    boundaries.push(after ?? "");
  }
  if (parts.length === 0)
    return { segmentation: morphemes.map(({ form }) => form.trim()).join("") || undefined };
  const join = (textOf: (part: Morpheme) => string): string =>
    parts.map((part, i) => boundaries[i] + textOf(part)).join("") + boundaries[parts.length];
  const joinLabels = (key: "gloss" | "partOfSpeech"): string | undefined =>
    parts.some((part) => givenGloss(part[key])) ? join((part) => labelFor(part.form, part[key])) : undefined;
  return {
    segmentation: join(({ form }) => withoutEdges(form)),
    morphemeGloss: joinLabels("gloss"),
    partOfSpeech: joinLabels("partOfSpeech"),
  };
}

/** Makes words of items that may be whole words or single morphemes. A clitic that stands alone stays a word. */
export function wordsOfItems(items: readonly Morpheme[]): GlossedWord[] {
  const isWord = ({ form }: Morpheme): boolean => /[\p{L}\p{N}∅]/u.test(form);
  // A hyphen that the glosses do not have marks a false start or a dash.
  const joins = (left: Morpheme, right: Morpheme): boolean =>
    (/^-./.test(right.form) && isWord(left)) ||
    (/.-$/.test(left.form) && isWord(right) && left.gloss?.endsWith("-") === true) ||
    [left, right].some(({ form, gloss }) => form === "-" && gloss === "-");
  return groupsOf(items, joins).map((group) => {
    if (group.length > 1) return joinMorphemes(group);
    const [{ form, gloss, partOfSpeech }] = group;
    return {
      segmentation: form.trim(),
      morphemeGloss: givenGloss(gloss)?.replace(/\s+/g, "."),
      partOfSpeech: givenGloss(partOfSpeech),
    };
  });
}
