/** The generated tables of the README and the manual, apart from those of docs/reproductions.md. */

import { MULTILINGUAL_ENCODER } from "../../../parser/engine/model/ready.js";
import { groupDigits } from "../../terminal/messages.js";
import { describeDuration } from "../../terminal/progress.js";
import { type Figures, joinFigures } from "../results.js";
import { cellsOf, formatFigure } from "./cells.js";
import { figureTable, markdownTable, suiteTable, type TableMaker } from "./markdown.js";
import { ROUTES } from "./plots.js";
import {
  FAST_ALIGN_AER,
  KOHITA,
  PEER_LAS,
  UDPIPE_LAS_FROM_TEXT,
  UDPIPE_LAS_FROM_WORDS,
} from "./published.js";

function mapRows(figures: Figures, change: (row: Figures[string], name: string) => Figures[string]): Figures {
  return Object.fromEntries(Object.entries(figures).map(([name, row]) => [name, change(row, name)]));
}

/** Adds a last column, whose figures have one decimal. */
function withColumn(
  cells: string[][],
  title: string,
  values: Record<string, number | undefined>,
): string[][] {
  return cells.map((row, i) => [...row, i === 0 ? title : formatFigure(values[row[0]], title, 1)]);
}

const besideUdpipe = (figures: Figures, published: Record<string, number>): string =>
  markdownTable(withColumn(cellsOf("Test set and options", figures), "UDPipe's LAS", published));

const HEADLINE_PARSERS = {
  Default: "The default parser, with gold tags",
  "--preset best": "`--preset best`, with gold tags",
  "UDPipe, beam 5": "UDPipe 1, with gold tags",
  "en-fast": "The ready `en-fast`, from the words alone",
  en: "The ready `en`, from the words alone",
  "--encoder": "`--encoder` with RoBERTa base, from the words alone",
};

/** Speeds have one significant digit here, as they vary much from run to run. */
const headline: TableMaker = (figuresOf) => {
  const figures = figuresOf("speed");
  const rows = Object.entries(HEADLINE_PARSERS)
    .filter(([name]) => name in figures)
    .map(([name, title]) => [
      title,
      figures[name].LAS.toFixed(1),
      groupDigits(Number(figures[name]["Words/s"].toPrecision(1))),
    ]);
  return markdownTable([["English-EWT, one core", "Test LAS", "Words a second, roughly"], ...rows]);
};

const readyHeadline: TableMaker = (figuresOf) => {
  const rows = Object.entries({
    "`en` on English-EWT, from raw text": figuresOf("en")["en on EWT test, with paragraph breaks"],
    "`en-fast` on English-EWT, from raw text": figuresOf("en")["en-fast on EWT test, with paragraph breaks"],
    "`multi` on Hungarian, from the words alone": figuresOf("multi-unseen").Hungarian,
    "`multi` on Hungarian, after fine-tuning on 20 trees": figuresOf("fine-tuning")["Hungarian, 20 trees"],
  });
  return markdownTable([["Model", "Test LAS"], ...rows.map(([title, { LAS }]) => [title, LAS.toFixed(1)])]);
};

const speed: TableMaker = (figuresOf) => {
  const figures = figuresOf("speed");
  const udpipe = figures["UDPipe, beam 5"]?.["Words/s"];
  const ratios = Object.entries(figures).map(([name, row]) => [name, row["Words/s"] / udpipe]);
  return markdownTable(
    withColumn(cellsOf("Parser", figures), "× UDPipe's speed", Object.fromEntries(ratios)),
  );
};

const BILLION = 1e9;

const billionWords: TableMaker = (figuresOf) => {
  const rows = Object.entries(figuresOf("corpora")).flatMap(([model, row]) => {
    const seconds = BILLION / row["Words/s"];
    const gigabytes = (BILLION * row["Gzipped bytes a word"]) / 1e9;
    const times = [describeDuration(seconds / 8), describeDuration(seconds / 200)];
    return seconds > 0
      ? [
          [
            `\`${model}\``,
            groupDigits(Number((seconds / 3600).toPrecision(2))),
            ...times,
            groupDigits(gigabytes),
          ],
        ]
      : [];
  });
  return markdownTable([
    ["A billion words", "Core hours", "On 8 cores", "On 200 cores", "Gzipped output, GB"],
    ...rows,
  ]);
};

const oldTreebanks: TableMaker = (figuresOf) =>
  figureTable(
    "UD 1.3, no punctuation",
    mapRows(figuresOf("ud-1.3"), (row, language) => ({
      ...row,
      RBGParser: KOHITA[language].RBGParser[0][1],
    })),
  );

const systems: TableMaker = (figuresOf) => {
  const cells = cellsOf("Options", figuresOf("systems"));
  return markdownTable(cells[0].map((_, column) => cells.map((row) => row[column])));
};

/** The three parsers of a treebank share a row. */
const confidence: TableMaker = (figuresOf) => {
  const [heading, ...rows] = cellsOf("Treebank", figuresOf("confidence"));
  const treebanks = rows.map(([name]) => name).filter((name) => !name.includes(" "));
  const joined = treebanks.map((treebank) => {
    const own = rows.filter(([name]) => name.startsWith(treebank));
    return heading.map((_, i) => (i === 0 ? treebank : own.map((row) => row[i]).join(" / ")));
  });
  return markdownTable([heading, ...joined]);
};

const tagger: TableMaker = (figuresOf) => {
  const figures = joinFigures(...["tagger", "clusters", "vectors"].map(figuresOf));
  return besideUdpipe(figures, UDPIPE_LAS_FROM_WORDS);
};

const encoder: TableMaker = (figuresOf) => {
  const large = Object.entries(figuresOf("large-encoder")).map(([name, row]) => [`${name}, large`, row]);
  const figures = { ...figuresOf("encoder"), ...Object.fromEntries(large), ...figuresOf("encoder-unseen") };
  return besideUdpipe(figures, UDPIPE_LAS_FROM_WORDS);
};

const alignment: TableMaker = (figuresOf) => {
  const onEncoder = mapRows(figuresOf("encoder-alignment"), ({ AER }) => ({ "AER with --encoder": AER }));
  const cells = cellsOf("English and", joinFigures(figuresOf("alignment"), onEncoder));
  return markdownTable(withColumn(cells, "fast_align's AER", FAST_ALIGN_AER));
};

/** The suite `speed` records the absolute speed of XLM-R base, on more text. */
const encoders: TableMaker = (figuresOf) => {
  const figures = figuresOf("encoders");
  const base = figures[MULTILINGUAL_ENCODER]["Words/s"];
  const relative = mapRows(figures, ({ "Words/s": speed, ...row }) => ({ ...row, Speed: speed / base }));
  return figureTable("Encoder", relative);
};

const routes: TableMaker = (figuresOf) => {
  const [figures, sizes] = [figuresOf("from-words-alone"), ["0", "10", "20", "50", "100", "200", "500"]];
  const rows = Object.entries(ROUTES).map(([title, curve]) => [
    title,
    ...sizes.map((size) => formatFigure(figures[`${curve} · ${size}`]?.LAS, "LAS", 1)),
  ]);
  return markdownTable([["Real trees", ...sizes], ...rows]);
};

const MIXES = {
  Nothing: "real",
  "1,000 projected trees": "real + projected",
  "Text that `multi` parsed": "real + parsed",
  "1,000 trees of the grammar": "real + grammar",
};

const mixes: TableMaker = (figuresOf) => {
  const recipes = ["swedish", "polish", "finnish"].map((language) => figuresOf(`mixes-${language}`));
  const cellOf = (figures: Figures, source: string): string =>
    ["from scratch", "from multi"]
      .flatMap((parser) => figures[`${source} · ${parser} · 20`]?.LAS.toFixed(1) ?? [])
      .join(" / ");
  const rows = Object.entries(MIXES).map(([title, source]) => [
    title,
    ...recipes.map((figures) => cellOf(figures, source)),
  ]);
  return markdownTable([["Beside the 20 trees", "sv_lines", "pl_pdb", "fi_tdt"], ...rows]);
};

export const BENCHMARK_TABLES: Record<string, TableMaker> = {
  headline,
  "ready-headline": readyHeadline,
  speed,
  costs: suiteTable("Task", "scale", "text", "projection-speed", "projection-scale"),
  peers: suiteTable("Task", "udpipe", "bare-encoder", "eflomal", "word2vec"),
  corpora: suiteTable("Model", "corpora"),
  "billion-words": billionWords,
  browser: suiteTable("Call", "browser"),
  server: suiteTable("Load", "server", "server-memory"),
  accuracy: (figuresOf) =>
    figureTable("Treebank", joinFigures(figuresOf("accuracy"), figuresOf("neural"), PEER_LAS)),
  "ud-1.3": oldTreebanks,
  systems,
  confidence,
  tagger,
  raw: (figuresOf) =>
    besideUdpipe({ ...figuresOf("raw"), ...figuresOf("encoder-raw") }, UDPIPE_LAS_FROM_TEXT),
  encoder,
  encoders,
  delex: suiteTable("Trained on", "delex"),
  grammar: suiteTable("Test set", "grammar"),
  conversion: suiteTable("GUM", "conversion"),
  "converted-parser": suiteTable("Training trees", "converted-gum"),
  alignment,
  projection: suiteTable("Options", "projection"),
  untagged: suiteTable("From English to", "untagged", "encoder-untagged"),
  routes,
  mixes,
  distillation: suiteTable("Hungarian", "distillation"),
  guidelines: suiteTable("Model and test set", "guidelines"),
  annotation: suiteTable("Edits", "annotation"),
  device: suiteTable("Device", "device"),
  check: suiteTable("Treebank", "check"),
  en: suiteTable("Model and text", "en"),
  multi: suiteTable("Treebank", "multi"),
  "multi-unseen": suiteTable("Language", "multi-unseen"),
  "fine-tuning": suiteTable("Language", "fine-tuning"),
  sources: suiteTable("Given", "sources"),
};
