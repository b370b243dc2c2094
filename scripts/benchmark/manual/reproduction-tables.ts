/** The generated tables of docs/reproductions.md. */
import { groupDigits } from "../../terminal/messages.js";
import { joinFigures, type Row } from "../results.js";
import { formatFigure } from "./cells.js";
import { figureTable, markdownTable, suiteTable, type TableMaker } from "./markdown.js";
import { GF2UD, KOHITA, KOLACHINA_OOV, LABEL_ENTROPY, UD2GF, WROBLEWSKA } from "./published.js";

const LANGUAGES = ["English", "Swedish", "Finnish"];
const escaped = (text = ""): string => text.replaceAll("*", "\\*");

/** Several figures in one cell, each with `*` after it for a significant gain, or `#` for a significant loss. */
function cell(row: Row | undefined, ...columns: string[]): string {
  if (!row) return "";
  const markOf = (column: string): string => ["#", "", "*"][1 + (row[`${column} significance`] ?? 0)];
  return escaped(columns.map((column) => formatFigure(row[column], column) + markOf(column)).join(" / "));
}

const POLISH_PARSERS = {
  "thesis default": "Transition, her default features",
  "thesis optimised": "Transition, her optimised features",
  "stack-eager": "Transition, Stemma's features",
  "order 1": "Graph, first order",
  "order 2, projective": "Second order, projective",
  ...Object.fromEntries(
    ["0", "0.1", "0.3", "0.5", "1"].map((x) => [`threshold ${x}`, `Second order, threshold ${x}`]),
  ),
};

const polishParsers: TableMaker = (figuresOf) => {
  const figures = figuresOf("wroblewska-2014-parsers");
  const rows = Object.entries(POLISH_PARSERS).map(([name, title]) => [
    title,
    cell(figures[name], "UAS"),
    cell(figures[name], "LAS"),
    cell(figures[name], "Crossing arcs"),
    WROBLEWSKA[name] ?? "",
  ]);
  return markdownTable([["Parser", "UAS", "LAS", "Crossing arcs", "Published UAS / LAS"], ...rows]);
};

const polishTags: TableMaker = (figuresOf) => {
  const figures = figuresOf("wroblewska-2014-tags");
  const rows = Object.entries({ transition: "Transition", "order 2": "Second order" }).flatMap(
    ([parser, title]) =>
      ["gold", "predicted"].map((training) => [
        `${title}, ${training}`,
        ...["gold tags", "predicted tags"]
          .map((test) => `${parser} · trained on ${training} · ${test}`)
          .flatMap((name) => [cell(figures[name], "UAS", "LAS"), WROBLEWSKA[name]]),
      ]),
  );
  return markdownTable([
    ["Parser, tags in training", "Gold tags", "Published", "Predicted tags", "Published"],
    ...rows,
  ]);
};

const PROJECTED_TREES = {
  "direct · with words": "Direct projection, as partial trees",
  "initial · with words": "Initial weights",
  "weighted · with words": "EM weights",
  "labelled · with words": "Labelled",
  "corrected · with words": "Corrected",
  "filtered · with words": "Filtered: at most 30% crossing, 10% `dep`",
  "English trees · delex": "The English trees, delexicalized",
  "supervised · with words": "Gold trees of the same text",
};

const projectedTreebanks: TableMaker = (figuresOf) => {
  const recipes = ["swedish", "polish"].map((language) =>
    figuresOf(`wroblewska-2014-projection-${language}`),
  );
  const rows = Object.entries(PROJECTED_TREES).map(([name, title]) => [
    title,
    ...recipes.map((figures) => cell(figures[name], "UAS", "LAS")),
    WROBLEWSKA[name] ?? "",
  ]);
  return markdownTable([["Trained on", "Swedish", "Polish", "Published, for Polish"], ...rows]);
};

const tatoeba: TableMaker = (figuresOf) => {
  const figures = figuresOf("tatoeba-polish");
  const curve = (source: string): string[] =>
    [" · 1000", " · 10000", ""].map((size) => cell(figures[source + size], "LAS"));
  return markdownTable([
    ["LAS on pl_pdb, by Tatoeba sentences", "0", "1,000", "10,000", "All"],
    ["Alone", "", ...curve("Tatoeba")],
    ["With projected PUD", cell(figures.PUD, "LAS"), ...curve("PUD + Tatoeba")],
  ]);
};

const functionHeads: TableMaker = (figuresOf) => {
  const figures = figuresOf("kohita-2017-function-heads");
  const rows = Object.entries(KOHITA).flatMap(([language, published]) => [
    ...["transition", "graph"].map((parser) => [
      `${language}, ${parser}`,
      ...["UD", "unmarked", "marked"].map((heads) =>
        cell(figures[`${language} · ${parser} · ${heads}`], "UAS", "LAS", "CNC"),
      ),
    ]),
    ...Object.entries(published).map(([parser, columns]) => [
      `${language}, their ${parser}`,
      ...columns.map((scores) => scores.map((score) => score.toFixed(2)).join(" / ")),
      "",
    ]),
  ]);
  return markdownTable([["Treebank and parser", "UD", "Unmarked", "Marked"], ...rows]);
};

const oovTags: TableMaker = (figuresOf) => {
  const figures = figuresOf("kolachina-2019-oov");
  const rows = Object.entries(KOLACHINA_OOV)
    .filter(([, { upos }]) => upos)
    .map(([name, { upos }]) => [
      name,
      cell(figures[`transition · ${name}`], "UPOS", "OOV UPOS"),
      escaped(upos),
    ]);
  return markdownTable([["UPOS, all / OOV", "Stemma", "Published"], ...rows]);
};

const oovTrees: TableMaker = (figuresOf) => {
  const figures = figuresOf("kolachina-2019-oov");
  const rows = Object.entries(KOLACHINA_OOV).map(([name, published]) => [
    name,
    ...(["graph", "transition"] as const).flatMap((parser) => [
      cell(figures[`${parser} · ${name}`], "LAS", "OOV LAS"),
      escaped(published[parser]),
    ]),
  ]);
  return markdownTable([["LAS, all / OOV", "Graph", "Published", "Transition", "Published"], ...rows]);
};

const oovCurve: TableMaker = (figuresOf) => {
  const [figures, sizes] = [figuresOf("kolachina-2019-oov-curve"), [100, 200, 500, 1000, 2000, 5000]];
  const rows = ["baseline", "reTAG DT sim", "reTAG DT suffix"].map((name) => [
    name,
    ...sizes.map((size) => cell(figures[`${name} · ${size}`], "OOV LAS")),
  ]);
  return markdownTable([["Training sentences", ...sizes.map(groupDigits)], ...rows]);
};

const syntheticCurves: TableMaker = (figuresOf) => {
  const sizes = [10, 50, 100, 200, 500, 1000, 10_000];
  const rows = LANGUAGES.flatMap((language) => {
    const figures = figuresOf(`kolachina-ranta-2019-${language.toLowerCase()}`);
    return ["real", "synthetic", "real + 1,000 synthetic", "real + 10,000 synthetic"].map((source) => [
      `${language}, ${source}`,
      ...sizes.map((size) => cell(figures[`${source} · ${size}`], "LAS")),
    ]);
  });
  return markdownTable([["Test LAS, by sentences", ...sizes.map(groupDigits)], ...rows]);
};

const syntheticWorth: TableMaker = (figuresOf) => {
  const [column, sizes] = ["Synthetic sentences per real one", [10, 20, 50, 100, 200]];
  const rows = LANGUAGES.map((language) => {
    const figures = figuresOf(`kolachina-ranta-2019-${language.toLowerCase()}`);
    return [language, ...sizes.map((size) => formatFigure(figures[`real · ${size}`]?.[column], column, 1))];
  });
  return markdownTable([["Real sentences", ...sizes.map(groupDigits)], ...rows]);
};

const labelEntropy: TableMaker = (figuresOf) => {
  const [figures, columns] = [figuresOf("label-entropy"), ["Real", "Synthetic", "Cross-entropy"]];
  const rows = LANGUAGES.map((language) => [
    language,
    ...columns.map(
      (column) => `${cell(figures[language], column)} / ${cell(LABEL_ENTROPY[language], column)}`,
    ),
  ]);
  return markdownTable([["Bits, ours / theirs", ...columns], ...rows]);
};

const ud2gf: TableMaker = (figuresOf) => {
  const rows = Object.entries(figuresOf("ud2gf")).map(([language, row]) => [
    language,
    ...["Covered", "Interpreted"].flatMap((column) => [
      row[column].toFixed(1),
      String(UD2GF[language][column]),
    ]),
    row["Round trip"].toFixed(1),
    row["Round trip with lemmas"].toFixed(1),
  ]);
  const heading = [
    "Percent",
    "Covered",
    "Published",
    "Interpreted",
    "Published",
    "Round trip",
    "Round trip with lemmas",
  ];
  return markdownTable([heading, ...rows]);
};

export const REPRODUCTION_TABLES: Record<string, TableMaker> = {
  "polish-parsers": polishParsers,
  "polish-tags": polishTags,
  "projected-treebanks": projectedTreebanks,
  tatoeba,
  "function-heads": functionHeads,
  "head-entropy": suiteTable("Bits", "head-entropy"),
  "oov-tags": oovTags,
  "oov-trees": oovTrees,
  "oov-curve": oovCurve,
  "synthetic-curves": syntheticCurves,
  "synthetic-worth": syntheticWorth,
  "label-entropy": labelEntropy,
  gf2ud: (figuresOf) => figureTable("Percent", joinFigures(figuresOf("gf2ud"), GF2UD)),
  ud2gf,
  forecast: suiteTable("Treebank", "forecast"),
};
