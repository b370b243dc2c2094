/** Reads a dictionary that is a table, with a word and its gloss in each row. */
import { withSample } from "../markup/sample.js";
import { plainLines, type Source, type SourceOptions } from "../markup/source.js";
import { rowsOf } from "../markup/table.js";
import { alternativesIn, createEntry, type DraftEntry, type Meaning, meaningsIn } from "./entry.js";
import { type ColumnRole, type LayoutHints, layoutOf } from "./table-layout.js";

const SAMPLE_ROWS = 10_000;
const NAMED_IN_WARNING = 5;

/** Yields an entry for each headword of each row. */
export async function* readTable(
  source: Source,
  options: SourceOptions & LayoutHints,
): AsyncGenerator<DraftEntry> {
  const { file } = source;
  const all = rowsOf(plainLines(source, options), file);
  const [start, rows] = await withSample(all, SAMPLE_ROWS, ({ cells }) => cells.join().length);
  const isComment = (cells: string[]): boolean => /^#\s/.test(cells[0]);
  const sample = start.filter(({ cells }) => !isComment(cells));
  if (sample.length === 0) return;
  const { headerLine, columns, isGuess } = layoutOf(sample, options, file);
  if (isGuess)
    options.onWarning?.(
      `${file}: nothing shows which column has the headwords, so the first one is taken; a header such as "headword, gloss" would settle it`,
    );
  const header = sample.find(({ line }) => line === headerLine)?.cells.join();
  const incomplete: number[] = [];
  for await (const { cells, line } of rows) {
    if (line <= headerLine || isComment(cells) || cells.join() === header) continue;
    const textsOf = (role: ColumnRole): string[] =>
      columns.flatMap((column, i) =>
        column.role === role
          ? alternativesIn(cells[i] ?? "", role === "pos" ? "" : role === "headword" ? ";" : ",;")
          : [],
      );
    const meaningsOf = (role: ColumnRole, separators: string): Meaning[] =>
      columns.flatMap(({ role: own, lang }, i) =>
        own === role ? meaningsIn(cells[i] ?? "", lang, separators) : [],
      );
    const sense = {
      partOfSpeech: textsOf("pos")[0],
      glosses: meaningsOf("gloss", ";"),
      definitions: meaningsOf("definition", ""),
    };
    const headwords = textsOf("headword");
    if (headwords.length === 0 || sense.glosses.length + sense.definitions.length === 0)
      incomplete.push(line);
    else
      for (const headword of headwords)
        yield {
          ...createEntry(headword, { file, line }),
          variants: textsOf("variant"),
          inflections: textsOf("inflection"),
          senses: [sense],
        };
  }
  if (incomplete.length > 0) {
    const more = incomplete.length - NAMED_IN_WARNING;
    options.onWarning?.(
      `${file}: left out the rows that lack a word or a gloss, at line ${incomplete.slice(0, NAMED_IN_WARNING).join(", ")}${more > 0 ? ` and ${more} more` : ""}`,
    );
  }
}
