/** Finds which column of a dictionary's table has the headwords, and which have glosses. */
import { InputError } from "../errors/errors.js";
import { languageIn } from "../interlinear/tier-names.js";
import type { TableRow } from "../markup/table.js";
import { likeliestGlossLanguage } from "./gloss-languages.js";

export type ColumnRole = "headword" | "gloss" | "definition" | "pos" | "variant" | "inflection" | "other";

export interface TableLayout {
  /** The line of the header, or 0 if there is none. Rows above it are titles. */
  headerLine: number;
  columns: { role: ColumnRole; lang?: string }[];
  /** Whether nothing showed which column has the headwords, so that the first was taken. */
  isGuess: boolean;
}

export interface LayoutHints {
  /** Words of the object language, in lower case. */
  words: ReadonlySet<string>;
  headwords?: string | number;
}

const HEADERS: [ColumnRole, RegExp][] = [
  ["pos", /^(u?pos|ps|part of speech|word ?class|class|category|grammatical (info|category)|tag)$/],
  [
    "other",
    /^(\w* ?ids?|no?|nr|#|number|count|freq\w*|score|notes?|comments?|examples?\b.*|source|date|ipa|pronunciation|semantic\b.*)$/,
  ],
  ["variant", /^(variants?|va|alternat\w+|allomorphs?|citation)( forms?)?$/],
  ["inflection", /^(inflect\w+|plural|paradigm)( forms?)?$|^forms$/],
  ["definition", /^(definitions?|description)\b/],
  ["gloss", /\b(gloss(es)?|glosa|glose|meanings?|translations?|traduc\w+|senses?|concept)\b|^ge$/],
  [
    "headword",
    /^(head ?words?|words?|lexemes?|lemmas?|entry|forms?|lx|vernacular|lexical unit|lexeme form|term|mot|palabra)$/,
  ],
];
const TITLE_ROWS = 10;
/** A sign decides if it is this many times as strong for one column as for any other. */
const CLEAR_LEAD = 1.5;

function namedRole(cell: string): ColumnRole | undefined {
  const name = cell
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .trim();
  const role = HEADERS.find(([, pattern]) => pattern.test(name))?.[0];
  return role ?? (name.length > 1 && languageIn(name) ? "gloss" : undefined);
}

/** A first row such as `word, kuma` is an entry, unless more of it looks like a header. */
function findHeader(rows: readonly TableRow[], width: number): TableRow | undefined {
  const row = rows.slice(0, TITLE_ROWS).find(({ cells }) => cells.filter((cell) => cell.trim()).length > 1);
  const cells = row?.cells.map((cell) => cell.trim()).filter(Boolean) ?? [];
  const known = cells.filter(namedRole).length;
  const isCapitalized = (cell: string): boolean => /^\p{Lu}/u.test(cell);
  const namesLanguage =
    cells.some((cell) => cell.length > 2 && languageIn(cell) && !/\s/.test(cell)) ||
    (cells.every((cell) => /^[a-z]{2,3}$/.test(cell)) && cells.includes("en"));
  const isTechnical = cells.some((cell) => /^(head ?word|lexeme|lemma|gloss(es)?|vernacular)$/i.test(cell));
  return known >= Math.min(2, width) ||
    (known > 0 && (namesLanguage || isTechnical || cells.every(isCapitalized)))
    ? row
    : undefined;
}

/** Tells columns of numbers and of tags from those of words. */
function roleByContent(cells: readonly string[]): ColumnRole | undefined {
  const filled = cells.map((cell) => cell.trim()).filter(Boolean);
  const shareOf = (pattern: RegExp): number =>
    filled.filter((cell) => pattern.test(cell)).length / filled.length;
  if (filled.length === 0 || shareOf(/^[\d.,\s-]+$|^[A-Za-z]{1,5}[-_]?\d{3,}$/) > 0.9) return "other";
  const isTagged =
    shareOf(/^(n|v|vt|vi|adj|adv|noun|verb|adjective|adverb|pron|prep|num|conj|det|part)\.?$/i) > 0.6;
  if (isTagged) return "pos";
  return filled.length >= 20 && new Set(filled).size <= Math.max(1, filled.length / 50) ? "other" : undefined;
}

function clearLeader(scores: readonly number[], least: number): number | undefined {
  const [first, second = 0] = scores.toSorted((a, b) => b - a);
  return first >= least && first >= CLEAR_LEAD * second ? scores.indexOf(first) : undefined;
}

function namedColumn(headwords: string | number, header: string[], width: number, file: string): number {
  const named = header.findIndex((name) => name.trim().toLowerCase() === String(headwords).toLowerCase());
  const index = named >= 0 ? named : Number(headwords) - 1;
  if (Number.isInteger(index) && index >= 0 && index < width) return index;
  throw InputError.at(
    { file },
    `the table has no column ${headwords}; give a number from 1 to ${width}, or a name from its header`,
  );
}

export function layoutOf(
  sample: readonly TableRow[],
  { words, headwords }: LayoutHints,
  file: string,
): TableLayout {
  const width = Math.max(...sample.map(({ cells }) => cells.length));
  const header = findHeader(sample, width);
  const names = header?.cells ?? [];
  const rows = sample.filter(({ line }) => line > (header?.line ?? 0));
  const contents = Array.from({ length: width }, (_, i) => rows.map(({ cells }) => cells[i] ?? ""));
  const roles = contents.map((cells, i) => namedRole(names[i] ?? "") ?? roleByContent(cells));
  const isFilled = (i: number): boolean =>
    2 * contents[i].filter((cell) => cell.trim()).length >= rows.length;
  const texts = [...roles.keys()].filter(
    (i) => [undefined, "headword", "gloss", "definition"].includes(roles[i]) && (roles[i] || isFilled(i)),
  );
  if (texts.length < 2 && headwords === undefined)
    throw InputError.at(
      { file, line: sample[0].line },
      "expected a word and its gloss on each line, with a tab or a comma between them",
    );

  const languages = contents.map(likeliestGlossLanguage);
  const bySample = clearLeader(
    texts.map(
      (i) =>
        new Set(
          contents[i].map((cell) => cell.trim().normalize().toLowerCase()).filter((cell) => words.has(cell)),
        ).size,
    ),
    2,
  );
  const unnamed = texts.filter((i) => roles[i] === undefined);
  const byName =
    texts.find((i) => roles[i] === "headword") ?? (unnamed.length < texts.length ? unnamed[0] : undefined);
  const glosses = clearLeader(
    texts.map((i) => languages[i].count),
    1,
  );
  const others = texts.filter((_, place) => place !== glosses);
  const byLanguage =
    glosses === undefined
      ? undefined
      : others.reduce((a, b) => (languages[b].count < languages[a].count ? b : a));
  // Under the header `word, translation`, either column may be the English one.
  const isReversed =
    byName !== undefined &&
    glosses !== undefined &&
    texts[glosses] === byName &&
    languages[byName].count >= 10 &&
    languages[byName].lang === "en";
  const found =
    headwords === undefined
      ? (texts[bySample ?? -1] ?? (isReversed ? byLanguage : (byName ?? byLanguage)))
      : namedColumn(headwords, names, width, file);
  const headword = found ?? texts[0];

  const hasNamedGloss = texts.some(
    (i) => i !== headword && (roles[i] === "gloss" || roles[i] === "definition"),
  );
  const mainGloss =
    texts[glosses ?? -1] !== headword && glosses !== undefined
      ? texts[glosses]
      : texts.find((i) => i !== headword);
  const columns = roles.map((role, i) => {
    const isGloss = !hasNamedGloss && i === mainGloss;
    const own: ColumnRole =
      i === headword ? "headword" : isGloss ? "gloss" : role === "headword" ? "other" : (role ?? "other");
    return {
      role: own,
      lang: languageIn(names[i] ?? "") ?? (languages[i].count >= 5 ? languages[i].lang : undefined),
    };
  });
  return { headerLine: header?.line ?? 0, columns, isGuess: found === undefined };
}
