/** The tokens that have punctuation in them, or that touch their neighbours: host names, markup and footnote marks. */
import { matchesOf } from "../../../../data/text/matches.js";
import { type Decisions, keepWhole } from "./decisions.js";
import type { TreebankHabits } from "./treebank-habits.js";

export const SUPERSCRIPTS = "⁰¹²³⁴-⁹";
/** A pattern for a footnote mark such as `[3]`, `[^1]`, `[a]`, `[note 2]` or `[citation needed]`. */
export const BRACKETED_NOTE =
  "\\[(?:\\^?\\p{Nd}{1,3}(?:[,–-] ?\\p{Nd}{1,3}){0,9}|\\^\\w{1,20}|\\p{L}{1,10}\\.? \\d{1,3}|(?<!\\s\\[)(?:\\p{Ll}|\\p{L}[\\p{L}\\p{M} .?]{3,40}))\\](?!\\()";

/** The commonest top-level domains that are no country's, and the extensions of files, whose names are alike. */
const LAST_LABELS = new Set(
  [
    "com org net edu gov mil int info biz name pro aero coop museum mobi asia cat eus gal app dev xyz online site shop",
    "store tech blog cloud club news wiki art page link live space top travel media social world eco berlin paris",
    "рф рус укр бел срб бг мкд мон қаз ελ",
    "html htm php pdf doc docx xls xlsx ppt pptx txt csv tsv json xml yaml jpg jpeg png gif svg mp3 mp4 wav zip exe js ts",
  ].flatMap((line) => line.split(" ")),
);
const LABEL = "(?:(?![\\p{Lo}\\p{Lm}])[\\p{L}\\p{M}\\d_-]){1,63}";
/** Matches the first dot of a name with dots, and captures what lies before it, the last label, and the port and path. */
const DOTTED_NAME = new RegExp(
  `\\.(?=[\\p{L}\\d])(?<=(?<![\\p{Lu}\\p{Ll}\\d_.@/-]|=")(${LABEL})\\.)(?:${LABEL}\\.){0,8}(\\p{LC}{2,12}\\d?)(?![\\p{LC}\\d@])((?::\\d{2,5})?(?:/[\\w#%&+./=?~-]{0,500}(?<![.?]))?)`,
  "gu",
);
/** Matches a handle that has dots, such as `@jay.bsky.social`, and captures its name and the last label. */
const DOTTED_HANDLE = /@(?<![\p{L}\p{N}_.@+-]@)((?:[\w-]{1,63}\.){1,9}([a-z]{2,12}))(?![\p{L}\w@])/gu;

let regions: Intl.DisplayNames | undefined;

/** A country's domain is its code in CLDR. */
function isCountry(label: string): boolean {
  regions ??= new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  return /^[a-z]{2}$/.test(label) && regions.of(label.toUpperCase()) !== undefined;
}

function isHostName(name: string, last: string, habits: TreebankHabits): boolean {
  const [first, ...others] = name.split(".");
  if (LAST_LABELS.has(name === name.toUpperCase() ? last.toLowerCase() : last))
    return /\p{L}/u.test(first + others.slice(0, -1)) || last === "com";
  if (first.length < 2 || /^\d+$/.test(first)) return false;
  if (others.length > 1 && /^[a-z][a-z\d-]{2,}(\.[a-z\d-]{2,})+$/.test(name)) return true;
  // A writer may have left out the space between two sentences.
  return (
    isCountry(last) &&
    !(
      habits.knows(first) &&
      habits.knows(last) &&
      habits.isUsuallyLowerCase(first) &&
      habits.isFunctionWord(last)
    )
  );
}

function decideHostNames(text: string, habits: TreebankHabits, decisions: Decisions): void {
  for (const { 0: rest, 1: first, 2: last, 3: path, index } of matchesOf(DOTTED_NAME, text)) {
    const [from, to] = [index - first.length, index + rest.length];
    if (!/^[_-]/.test(first) && isHostName(text.slice(from, to - path.length), last, habits))
      keepWhole(decisions, "host-name", from, to);
  }
  for (const { 0: handle, 1: name, 2: last, index } of matchesOf(DOTTED_HANDLE, text))
    if (isHostName(name, last, habits)) keepWhole(decisions, "host-name", index, index + handle.length);
}

const TAG =
  /<(?:\/?[A-Za-z][A-Za-z\d:-]{0,30}(?:\s+(?:[\w:-]+=(?:"[^"<>]{0,1000}"|'[^'<>]{0,1000}'|[^\s"'<>]{1,1000})|alt|async|checked|controls|defer|disabled|hidden|open|readonly|required|selected)){0,30}\s*\/?|![^<>]{2,1000})>/;
const ENTITY = /&(?:[A-Za-z]{2,8}\d{0,2}|#\d{1,7}|#x[\dA-Fa-f]{1,6});/;
/** Matches Markdown's marks of emphasis and code at the edge of a word, and the joint of a link. */
const MARKDOWN = /\*\*+|(?<!\w)__+|__+(?!\w)|~~+|`+|\](?=\()|\((?<=\]\()/;
const MARKUP = new RegExp(`${TAG.source}|${ENTITY.source}|${MARKDOWN.source}`, "gi");
const EMPHASIS = /([*_])(?<![\p{L}\d*_].)(?=[\p{L}\d])[^*_\n]{1,200}(?<=\S)\1(?![\p{L}\d*_])/gu;

/** A tag is one token, or one for each of its parts between spaces. */
function decideMarkup(text: string, decisions: Decisions): void {
  for (const { 0: markup, index } of matchesOf(MARKUP, text)) {
    if (markup[0] === "`" && !/`[^`]+`(?!`)/.test(text)) continue;
    for (const part of markup.matchAll(/\S+/g))
      keepWhole(decisions, "markup", index + part.index, index + part.index + part[0].length);
    decisions.forbidStart("markup", index + 1, index + markup.length - 1);
  }
  for (const { 0: emphasis, index } of matchesOf(EMPHASIS, text))
    for (const at of [index, index + emphasis.length - 1]) keepWhole(decisions, "markup", at, at + 1);
}

/** Matches the symbols of C++, C#, F♯ and .NET, and captures the letters before them. */
const SYMBOLS =
  /\+\+(?<=(?<![\p{LC}\d])(?!A\+)([A-Za-z]{1,10})..)\d{0,2}(?![\w+])|[#♯♭](?<=(?<![\p{LC}\d])([A-GJQ]).)(?![\w#])|\.NET(?<!\w.NET)\b/gu;
const NOTES = new RegExp(`[${SUPERSCRIPTS}]+|[†‡]+|${BRACKETED_NOTE}`, "gu");
const BEFORE_NOTE = /(?<=(\p{L}{4,30})|[\p{Terminal_Punctuation}\p{Quotation_Mark}])/uy;

/** A superscript after a short or unknown word may be a power or a tone, and then stays with it. */
function decideFootnotes(text: string, habits: TreebankHabits, decisions: Decisions): void {
  for (const { 0: note, index } of matchesOf(NOTES, text)) {
    BEFORE_NOTE.lastIndex = index;
    const before = BEFORE_NOTE.exec(text);
    if (!before || /\p{L}/u.test(text.charAt(index + note.length))) continue;
    if (note[0] === "[" && before[1] && !/\d/.test(note)) continue;
    if (note[0] === "[") for (const at of [index, index + note.length]) decisions.cut("footnote", at);
    else if (!before[1] || !habits.isGeneral) keepWhole(decisions, "footnote", index, index + note.length);
  }
}

export function decideWholeTokens(text: string, habits: TreebankHabits, decisions: Decisions): void {
  // Most passages have none of these, and a search for a few characters is much faster than the patterns.
  if (!/[<&*_~`[\]+#♯♭†‡²³¹⁰-⁹]|\.\S/.test(text)) return;
  if (/[<&*_~`\]]/.test(text)) decideMarkup(text, decisions);
  decideHostNames(text, habits, decisions);
  for (const { 0: symbols, 1: name = "", 2: letter = "", index } of matchesOf(SYMBOLS, text))
    keepWhole(decisions, "name-with-symbols", index - name.length - letter.length, index + symbols.length);
  decideFootnotes(text, habits, decisions);
}
