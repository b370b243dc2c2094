/** Reads the examples of a CLDF dataset, from its metadata or from a bare table. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import * as v from "valibot";
import { InputError } from "../../errors/errors.js";
import { flag, msg } from "../../errors/message.js";
import { asAscii } from "../../files/folders.js";
import { withSample } from "../../markup/sample.js";
import { openSource, plainLines, type Source } from "../../markup/source.js";
import { rowsOf, type TableRow } from "../../markup/table.js";
import { countMismatch, wordsOfBundle } from "../bundle.js";
import type { Example, ReaderOptions } from "../example.js";
import { wordsOfItems } from "../morphemes.js";
import { checkNamedTiers, type NamedTiers, type Role } from "../options.js";
import { roleOfName } from "../tier-names.js";
import { findRoles } from "../tier-roles.js";

type Property = Role | "lang" | "language" | "document";

/** CLDF's term for each column, and the column's usual name without case and underscores. */
const COLUMNS: Partial<Record<Property, [term: string, name: RegExp]>> = {
  id: ["id", /^id$/],
  text: ["primaryText", /^(primarytext|primary)$/],
  morphemes: ["analyzedWord", /^analy[sz]ed(words?|text)?$/],
  gloss: ["gloss", /^gloss(es)?$/],
  translation: ["translatedText", /^translatedtext$/],
  lang: ["metaLanguageReference", /^metalanguageid$/],
  language: ["languageReference", /^languageid$/],
  document: ["textReference", /^textid$/],
};

const DIALECT = v.nullish(v.object({ delimiter: v.nullish(v.string()), encoding: v.nullish(v.string()) }));
const COLUMN = v.object({
  name: v.nullish(v.string()),
  propertyUrl: v.nullish(v.string()),
  separator: v.nullish(v.string()),
});
const TABLE = v.object({
  url: v.string(),
  "dc:conformsTo": v.nullish(v.string()),
  dialect: DIALECT,
  tableSchema: v.nullish(v.object({ columns: v.array(COLUMN) })),
});
const METADATA = v.object({ dialect: DIALECT, tables: v.array(TABLE) });
type Table = v.InferOutput<typeof TABLE>;

const MOST_METADATA_CHARACTERS = 2 ** 24;
/** The number of rows that may stand above the header. */
const TITLE_ROWS = 10;
const SAMPLE_ROWS = 200;

async function exampleTableOf(source: Source, options: ReaderOptions): Promise<Table> {
  const { file } = source;
  let text = "";
  for await (const [line] of plainLines(source, options)) {
    text += `${line}\n`;
    if (text.length > MOST_METADATA_CHARACTERS)
      throw InputError.at({ file }, "this is larger than the limit of 16 MB for metadata");
  }
  let metadata: v.InferOutput<typeof METADATA>;
  try {
    metadata = v.parse(METADATA, JSON.parse(text));
  } catch (error) {
    throw InputError.at(
      { file },
      `this is not valid CLDF metadata: ${(error as Error).message.split("\n")[0]}`,
    );
  }
  const table = metadata.tables.find((table) => table["dc:conformsTo"]?.endsWith("#ExampleTable"));
  if (!table)
    throw InputError.at({ file }, "the dataset has no ExampleTable, so it has no sentences to read");
  return { ...table, dialect: { ...metadata.dialect, ...table.dialect } };
}

/** A dataset is someone else's file, so it may name no table outside its own folder. */
function pathOfTable({ path, file }: Source, { url }: Table): string {
  if (/^([a-z][\w+.-]*:|[/\\])|(^|[/\\])\.\.([/\\]|$)/i.test(url))
    throw InputError.at(
      { file },
      `the examples are in ${url}, outside the dataset's folder; name that table itself`,
    );
  const table = join(dirname(path), url);
  return [table, `${table}.gz`, `${table}.zip`].find(existsSync) ?? table;
}

type Columns = Partial<Record<Property, number>>;

const namesIn = ({ cells }: TableRow): string[] => cells.map((cell) => cell.trim());

function standardColumns(header: readonly string[], table: Table | undefined): Columns {
  const columns: Columns = {};
  for (const [property, [term, usual]] of Object.entries(COLUMNS)) {
    const declared = table?.tableSchema?.columns.find(({ propertyUrl }) => propertyUrl?.endsWith(`#${term}`));
    const indices = [
      header.indexOf(declared?.name ?? "\n"),
      header.findIndex((name) => usual.test(name.toLowerCase().replace(/[\s_]/g, ""))),
    ];
    const index = indices.find((index) => index >= 0);
    if (index !== undefined) columns[property as Property] = index;
  }
  return columns;
}

/** The columns of a table that is not CLDF's are found like the tiers of other formats. */
function columnsOf(
  header: string[],
  sample: readonly TableRow[],
  table: Table | undefined,
  named: NamedTiers,
): Columns {
  const standard = standardColumns(header, table);
  const columns = { ...standard };
  if (standard.text === undefined && standard.morphemes === undefined) {
    const tiers = header.map((name, i) => ({
      name,
      role: roleOfName(name),
      lines: sample.map(({ cells }) => cells[i]?.replaceAll("\\t", " ") ?? ""),
    }));
    const { text, words, morphemes, gloss, pos, speaker, translations } = findRoles(tiers, named);
    const found = {
      text: (morphemes && words) ?? text,
      morphemes: morphemes ?? words,
      gloss,
      pos,
      speaker,
      translation: translations[0],
    };
    for (const [property, tier] of Object.entries(found))
      if (tier) columns[property as Property] ??= tiers.indexOf(tier);
  }
  const { words, ...others } = named;
  const given = { ...(words && { [named.morphemes ? "text" : "morphemes"]: words }), ...others };
  for (const [property, name] of Object.entries(given)) columns[property as Property] = header.indexOf(name);
  return columns;
}

type Content = Pick<Example, "words" | "mismatches">;

/** Reads cells that are lists, whose items may hold spaces or be empty. */
function contentOfLists(cells: readonly string[], separator: string, line: number): Content {
  const [forms, glosses, tags] = cells.map((cell) =>
    cell.trim() ? cell.split(separator).map((item) => item.trim()) : [],
  );
  const fitting = (labels: string[]): string[] => (labels.length === forms.length ? labels : []);
  return {
    words: wordsOfItems(
      forms.map((form, i) => ({ form, gloss: fitting(glosses)[i], partOfSpeech: fitting(tags)[i] })),
    ),
    mismatches:
      fitting(glosses).length < glosses.length ? [countMismatch(line, glosses, forms.length, "word")] : [],
  };
}

function contentOf(
  cell: (property: Property) => string,
  line: number,
  declared: string | undefined,
): Content {
  const glossed = cell("morphemes").trim() ? cell("morphemes") : cell("gloss").trim() && cell("text");
  const cells = [glossed, cell("gloss"), cell("pos")];
  // Many datasets write a backslash and a t in place of a tab.
  const separator = [declared, "\t", "\\t"].find((mark) => mark && mark !== " " && glossed.includes(mark));
  if (separator && (cells[1].includes(separator) || !/\S\s+\S/.test(cells[1])))
    return contentOfLists(cells, separator, line);
  const [words, gloss, pos] = cells.map((text) => ({ text: text.replaceAll("\\t", " "), line }));
  return wordsOfBundle({ words, gloss, pos });
}

function exampleOf({ cells, line }: TableRow, columns: Columns, separator: string | undefined): Example {
  const cell = (property: Property): string => cells[columns[property] ?? -1] ?? "";
  return {
    ...contentOf(cell, line, separator),
    line,
    id: cell("id"),
    document: cell("document"),
    text: cell("text").replaceAll("\\t", " "),
    translations: [{ text: cell("translation"), lang: cell("lang").trim() || undefined }],
    comments: { speaker_id: cell("speaker"), language_id: cell("language") },
  };
}

export async function* readCldf(given: Source, options: ReaderOptions): AsyncGenerator<Example> {
  const isMetadata = /^[^\w"]*\{\s*"/.test(asAscii(given.start));
  const table = isMetadata ? await exampleTableOf(given, options) : undefined;
  const source = table ? await openSource(pathOfTable(given, table), options) : given;
  const declared = table?.dialect?.encoding?.replace(/^utf-?8.*/i, "") || undefined;
  const lines = plainLines(source, { encoding: options.encoding ?? declared });
  const all = rowsOf(lines, source.file, table?.dialect?.delimiter ?? undefined);
  const [sample, rows] = await withSample(all, SAMPLE_ROWS, ({ cells }) => cells.join().length);
  if (sample.length === 0) return;
  const isHeader = (row: TableRow): boolean => Object.keys(standardColumns(namesIn(row), table)).length > 0;
  const header = sample.slice(0, TITLE_ROWS).find(isHeader) ?? sample[0];
  const names = namesIn(header);
  checkNamedTiers(options.named, names, source.file);
  const columns = columnsOf(names, sample.slice(sample.indexOf(header) + 1), table, options.named);
  if (columns.text === undefined && columns.morphemes === undefined)
    throw InputError.at(
      { file: source.file, line: header.line },
      msg`found no column Primary_Text or Analyzed_Word; name the columns, as in ${flag("tiers", "words=Form,gloss=Meaning")}`,
    );
  const { separator } =
    table?.tableSchema?.columns.find(({ name }) => name === names[columns.morphemes ?? -1]) ?? {};
  for await (const row of rows)
    if (row.line > header.line && row.cells.join() !== header.cells.join())
      yield { ...exampleOf(row, columns, separator ?? undefined), path: source.path };
}
