/** The sections that show what was measured on one test set. */
import { type Contrast, contrast } from "../analysis/contrasts.js";
import { baselineOf, type Curve, DIMENSIONS, groupBy, measure, type Point } from "../analysis/curves.js";
import { mean } from "../analysis/estimate.js";
import { significanceMark } from "../evaluation/significance.js";
import type { CellResult } from "../runner/result.js";
import { barFigure, curveFigure, dotFigure, type Mark, timeFigure } from "./figures.js";
import type { Section } from "./section.js";
import { type Field, tableOf, type Value } from "./table.js";

type Reader = (result: CellResult) => number | undefined;
type Row = [Curve, Point];

/** The largest size in the bar chart of small samples. */
const LOW_END = 2000;
const LABELS_DRAWN = 25;

const LAS: Reader = ({ scores }) => scores.LAS;
const OOV_LAS: Reader = ({ oovScores }) => oovScores.LAS;
const SECONDS: Reader = ({ trainingSeconds }) => trainingSeconds;

export const namesOf = (curves: readonly Curve[]): string[] => curves.map(({ name }) => name);
const rowsOf = (curves: readonly Curve[]): Row[] =>
  curves.flatMap((curve) => curve.points.map((point): Row => [curve, point]));
const hasSizes = (curves: readonly Curve[]): boolean => curves.some(({ points }) => points.length > 1);

export function marksOf(curves: readonly Curve[], read = LAS): Mark[] {
  return rowsOf(curves).flatMap(([{ name }, point]) => {
    const estimate = measure(point, read);
    return estimate ? { system: name, sentences: point.sentences, ...estimate } : [];
  });
}

const PLACE: Field<Row>[] = [
  ["System", ([{ name }]) => name],
  ["Sentences", ([, { sentences }]) => sentences, 0],
];
const meanOf =
  (read: Reader) =>
  ([, point]: Row): Value =>
    measure(point, read)?.mean;
const marginOf =
  (read: Reader) =>
  ([, point]: Row): Value =>
    measure(point, read)?.margin;

function scoreFigure(curves: readonly Curve[], read: Reader, title: string): Section["figure"] {
  const marks = marksOf(curves, read);
  if (hasSizes(curves)) return curveFigure(namesOf(curves), marks, title);
  return dotFigure(
    namesOf(curves),
    marks.map((mark) => ({ ...mark, row: mark.system })),
    title,
  );
}

export function scoreSection(curves: readonly Curve[]): Section {
  return {
    name: "scores",
    title: hasSizes(curves) ? "Learning curves" : "Scores",
    note: "Means over the runs, which differ in seed or fold. Bands, whiskers and ± are Student's 95% interval for the mean.",
    figure: scoreFigure(curves, LAS, "LAS"),
    table: tableOf(rowsOf(curves), [
      ...PLACE,
      ["Runs", ([, { runs }]) => runs.length, 0],
      ["LAS", meanOf(LAS), 2],
      ["LAS ±", marginOf(LAS), 2],
      ...(["UAS", "CLAS", "CNC", "UPOS", "UFeats", "Lemmas"] as const).map(
        (name): Field<Row> => [name, meanOf(({ scores }) => scores[name]), 2],
      ),
      ["Crossing arcs", meanOf(({ crossingArcs }) => crossingArcs), 0],
    ]),
  };
}

export function lowEndSection(curves: readonly Curve[]): Section | undefined {
  const marks = marksOf(curves).filter(({ sentences }) => sentences <= LOW_END);
  if (!hasSizes(curves) || marks.length < 2) return undefined;
  const note = `The sizes up to ${LOW_END} sentences, side by side.`;
  return { name: "low-end", title: "The low end", note, figure: barFigure(namesOf(curves), marks) };
}

export function oovSection(curves: readonly Curve[]): Section | undefined {
  if (marksOf(curves, OOV_LAS).length === 0) return undefined;
  return {
    name: "oov",
    title: "Unknown words",
    note: "Scores over the test words whose form the training sample lacks. A larger sample leaves fewer and rarer ones.",
    figure: scoreFigure(curves, OOV_LAS, "LAS of unknown words"),
    table: tableOf(rowsOf(curves), [
      ...PLACE,
      ["Share of words, %", meanOf(({ oovShare }) => oovShare), 1],
      ["LAS", meanOf(OOV_LAS), 2],
      ["LAS ±", marginOf(OOV_LAS), 2],
      ["UPOS", meanOf(({ oovScores }) => oovScores.UPOS), 2],
    ]),
  };
}

export function timeSection(curves: readonly Curve[]): Section {
  return {
    name: "time",
    title: "Training time",
    note: "By the clock, on one thread, without reading the data. Other work on the machine makes it longer.",
    figure: hasSizes(curves)
      ? timeFigure(
          namesOf(curves),
          marksOf(curves, SECONDS).filter(({ mean }) => mean > 0),
        )
      : undefined,
    table: tableOf(rowsOf(curves), [
      ...PLACE,
      ["Words", meanOf(({ trainingWords }) => trainingWords), 0],
      ["Seconds", meanOf(SECONDS), 2],
    ]),
  };
}

export function labelSection(curves: readonly Curve[]): Section {
  const rows = curves.flatMap(({ name, points }) => {
    const { sentences, runs } = points[points.length - 1];
    const seeds = new Set(runs.map(({ seed }) => seed)).size;
    return groupBy(
      runs.flatMap(({ result }) => result.labels),
      ([label]) => label,
    ).map((scores) => {
      const gold = mean(scores.map(([, count]) => count));
      const f1 = mean(scores.map(([, count, las]) => count * las)) / gold;
      return { row: scores[0][0], gold: (gold * scores.length) / seeds, system: name, sentences, mean: f1 };
    });
  });
  const labels = groupBy(rows, ({ row }) => row).sort(([a], [b]) => b.gold - a.gold);
  return {
    name: "labels",
    title: "Labels",
    note: `F1 of head and label, at each system's largest size. The figure has the commonest labels, up to ${LABELS_DRAWN}.`,
    figure: dotFigure(namesOf(curves), labels.slice(0, LABELS_DRAWN).flat(), "LAS F1"),
    table: tableOf(labels, [
      ["Label", ([{ row }]) => row],
      ["Gold arcs", ([{ gold }]) => gold, 0],
      ...curves.map(
        ({ name }): Field<typeof rows> => [
          `F1, ${name}`,
          (scores) => scores.find(({ system }) => system === name)?.mean,
          2,
        ],
      ),
    ]),
  };
}

export function significanceSection(curves: readonly Curve[]): Section | undefined {
  const rows = rowsOf(curves).flatMap(([curve, point]) =>
    DIMENSIONS.flatMap((dimension) => {
      const baseline = baselineOf(curve, dimension, curves);
      const twin = baseline?.points.find(({ size }) => size === point.size);
      const contrasts = twin && contrast(point, twin);
      return contrasts
        ? { system: curve.name, baseline: baseline?.name, size: point.size, ...contrasts }
        : [];
    }),
  );
  if (rows.length === 0) return undefined;
  type Compared = (typeof rows)[number];
  const columnsFor = (title: string, read: (row: Compared) => Contrast | undefined): Field<Compared>[] => [
    [title, (row) => read(row)?.difference, 2],
    [
      `${title} mark`,
      (row) => {
        const found = read(row);
        return found && significanceMark(found).trim();
      },
    ],
  ];
  return {
    name: "significance",
    title: "Significance",
    note:
      "Each system's score minus that of the system with the first source, parser or preprocessor, at the same size. The 95% interval is from a " +
      "paired bootstrap over test sentences and seeds. * marks a gain and # a loss that McNemar's test finds at p < 0.05 " +
      "for every seed; p is the greatest over the seeds. Nothing is corrected for the number of comparisons.",
    table: tableOf(groupBy(rows, ({ system, baseline }) => [system, baseline]).flat(), [
      ["System", ({ system }) => system],
      ["Against", ({ baseline }) => baseline],
      ["Size", ({ size }) => size, 0],
      ...columnsFor("LAS", ({ las }) => las),
      ["From", ({ las }) => las.interval[0], 2],
      ["To", ({ las }) => las.interval[1], 2],
      ["p", ({ las }) => las.p, 4],
      ...columnsFor("OOV LAS", ({ oovLas }) => oovLas),
      ...columnsFor("UPOS", ({ upos }) => upos),
      ...columnsFor("OOV UPOS", ({ oovUpos }) => oovUpos),
    ]),
  };
}
