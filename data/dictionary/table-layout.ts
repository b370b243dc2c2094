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
/** The number of a language's words that a column does not have by chance. */
const SURE_COUNT = 10;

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

interface Column {
  name: string;
  cells: string[];
  /** The role that the column's name or content shows. */
  role?: ColumnRole;
  /** The language of glosses whose common words the column has most of, and their number. */
  language: { lang: string; count: number };
}

function clearLeader(
  columns: readonly Column[],
  scoreOf: (column: Column) => number,
  least: number,
): Column | undefined {
  const scores = columns.map(scoreOf);
  const [first, second = 0] = scores.toSorted((a, b) => b - a);
  return first >= least && first >= CLEAR_LEAD * second ? columns[scores.indexOf(first)] : undefined;
}

function namedColumn(headwords: string | number, columns: readonly Column[], file: string): Column {
  const named = columns.find(({ name }) => name.trim().toLowerCase() === String(headwords).toLowerCase());
  const column = named ?? columns[Number(headwords) - 1];
  if (column) return column;
  throw InputError.at(
    { file },
    `the table has no column ${headwords}; give a number from 1 to ${columns.length}, or a name from its header`,
  );
}

/** Chooses among the columns of words. `glosses` is the one that has clearly the most common words, if any has. */
function findHeadwords(
  texts: readonly Column[],
  glosses: Column | undefined,
  words: ReadonlySet<string>,
): Column | undefined {
  const isSurelyGlosses = (column: Column | undefined): boolean =>
    column === glosses && (column?.language.count ?? 0) >= SURE_COUNT;
  const hitsIn = ({ cells }: Column): number =>
    new Set(cells.map((cell) => cell.trim().normalize().toLowerCase()).filter((cell) => words.has(cell)))
      .size;
  const bySample = clearLeader(texts, hitsIn, 2);
  // A few short words of any text are also words of English.
  if (bySample && (!isSurelyGlosses(bySample) || hitsIn(bySample) >= SURE_COUNT)) return bySample;
  const unnamed = texts.filter(({ role }) => role === undefined);
  const byName =
    texts.find(({ role }) => role === "headword") ?? (unnamed.length < texts.length ? unnamed[0] : undefined);
  // Under the header `word, translation`, either column may be the English one.
  if (byName && !(isSurelyGlosses(byName) && byName.language.lang === "en")) return byName;
  return (
    glosses &&
    texts.filter((column) => column !== glosses).sort((a, b) => a.language.count - b.language.count)[0]
  );
}

export function layoutOf(
  sample: readonly TableRow[],
  { words, headwords }: LayoutHints,
  file: string,
): TableLayout {
  const width = Math.max(...sample.map(({ cells }) => cells.length));
  const header = findHeader(sample, width);
  const rows = sample.filter(({ line }) => line > (header?.line ?? 0));
  const columns = Array.from({ length: width }, (_, i): Column => {
    const [name, cells] = [header?.cells[i] ?? "", rows.map(({ cells }) => cells[i] ?? "")];
    return {
      name,
      cells,
      role: namedRole(name) ?? roleByContent(cells),
      language: likeliestGlossLanguage(cells),
    };
  });
  const isMeaning = ({ role }: Column): boolean => role === "gloss" || role === "definition";
  const isFilled = ({ cells }: Column): boolean =>
    2 * cells.filter((cell) => cell.trim()).length >= cells.length;
  const texts = columns.filter((column) =>
    column.role ? column.role === "headword" || isMeaning(column) : isFilled(column),
  );
  if (texts.length < 2 && headwords === undefined)
    throw InputError.at(
      { file, line: sample[0].line },
      "expected a word and its gloss on each line, with a tab or a comma between them",
    );

  const glosses = clearLeader(texts, ({ language }) => language.count, 1);
  const found =
    headwords === undefined ? findHeadwords(texts, glosses, words) : namedColumn(headwords, columns, file);
  const headword = found ?? texts[0];
  const others = texts.filter((column) => column !== headword);
  const unnamedGloss = others.some(isMeaning)
    ? undefined
    : (others.find((column) => column === glosses) ?? others[0]);
  function roleOf(column: Column): ColumnRole {
    if (column === headword) return "headword";
    if (column === unnamedGloss) return "gloss";
    return column.role === "headword" ? "other" : (column.role ?? "other");
  }
  const langOf = ({ name, language }: Column): string | undefined =>
    languageIn(name) ?? (language.count >= SURE_COUNT ? language.lang : undefined);
  return {
    headerLine: header?.line ?? 0,
    columns: columns.map((column) => ({ role: roleOf(column), lang: langOf(column) })),
    isGuess: !found,
  };
}
