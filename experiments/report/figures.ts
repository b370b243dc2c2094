/** The report's figures, as Vega-Lite specifications. */
import type { TopLevelSpec } from "vega-lite";
import type { Estimate } from "../analysis/estimate.js";
import { printable } from "./table.js";

/** A value of one system. */
export interface Mark extends Estimate {
  system: string;
  sentences: number;
}

/** A point on a fitted law, with its interval. */
export interface FittedMark extends Mark {
  low: number;
  high: number;
  /** Whether the point lies past the largest size that was measured. */
  isBeyond: boolean;
}

const WIDTH = 640;
const HEIGHT = 320;
/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"];

const CONFIG = {
  font: "Helvetica, Arial, sans-serif",
  view: { stroke: null },
  axis: {
    labelFontSize: 12,
    titleFontSize: 13,
    titleFontWeight: "normal",
    gridColor: "#e8e8e8",
    labelLimit: 320,
  },
  legend: { labelFontSize: 12, orient: "bottom", columns: 3, labelLimit: 260, title: null, symbolOpacity: 1 },
} as const;

const quantity = <const Rest>(field: string, rest?: Rest): { field: string; type: "quantitative" } & Rest =>
  ({ field, type: "quantitative", ...rest }) as { field: string; type: "quantitative" } & Rest;

/** Adds each mark's interval, clipped to the range from 0 to `most`. */
function valuesOf<Item extends Mark>(marks: readonly Item[], most = 100): Item[] {
  return marks.map((mark) => ({
    low: Math.max(0, mark.mean - (mark.margin ?? 0)),
    high: Math.min(most, mark.mean + (mark.margin ?? 0)),
    ...mark,
    system: printable(mark.system),
  }));
}

/** A system keeps its colour and shape in all figures. */
function bySystem(
  systems: readonly string[],
): Record<"color" | "shape", { field: string; type: "nominal"; scale: object }> {
  const domain = systems.map(printable);
  const palette = domain.length <= COLOURS.length ? { range: COLOURS } : { scheme: "tableau20" };
  return {
    color: { field: "system", type: "nominal", scale: { domain, ...palette } },
    shape: { field: "system", type: "nominal", scale: { domain } },
  };
}

/** Ticks at 1, 2 and 5 times each power of ten, or at the powers alone if those would crowd. */
function logAxis(values: readonly number[]): { scale: object; axis: { values: number[]; format: string } } {
  const [least, most] = [Math.min(...values) / 1.1, Math.max(...values) * 1.1];
  const steps = most / least > 3000 ? [1] : most / least > 8 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const ticks = Array.from({ length: 14 }, (_, i) => steps.map((step) => Number(`${step}e${i - 3}`))).flat();
  return {
    scale: { type: "log", domain: [least, most], nice: false },
    axis: { values: ticks.filter((tick) => tick >= least && tick <= most), format: ",~f" },
  };
}

function sentenceAxis(
  marks: readonly Mark[],
  unit = "Training sentences",
): ReturnType<typeof quantity<object>> {
  const sizes = marks.map(({ sentences }) => sentences);
  const positive = sizes.filter((size) => size > 0);
  const { scale, axis } = logAxis(positive.length > 0 ? positive : [1]);
  const title = `${unit} (log scale)`;
  if (positive.length === sizes.length) return quantity("sentences", { title, scale, axis });
  // A symlog axis is linear near 0, which a log axis cannot show.
  const constant = Math.min(...positive) / 2;
  return quantity("sentences", {
    title,
    scale: { type: "symlog", constant, domain: [0, 1.1 * Math.max(...sizes)], nice: false, padding: 8 },
    axis: { ...axis, values: [0, ...axis.values] },
  });
}

const POINT = { type: "point", filled: true, size: 45, opacity: 1 } as const;

export function curveFigure(
  systems: readonly string[],
  marks: readonly Mark[],
  title: string,
  unit?: string,
): TopLevelSpec {
  const { color, shape } = bySystem(systems);
  const y = { title, scale: { zero: false } };
  return {
    ...{ width: WIDTH, height: HEIGHT, config: CONFIG, data: { values: valuesOf(marks) } },
    encoding: { x: sentenceAxis(marks, unit), color },
    layer: [
      { mark: { type: "area", opacity: 0.15 }, encoding: { y: quantity("low", y), y2: { field: "high" } } },
      { mark: "line", encoding: { y: quantity("mean", y) } },
      { mark: POINT, encoding: { y: quantity("mean", y), shape } },
    ],
  };
}

export function timeFigure(systems: readonly string[], marks: readonly Mark[]): TopLevelSpec {
  const { color, shape } = bySystem(systems);
  const y = quantity("mean", {
    title: "Training seconds (log scale)",
    ...logAxis(marks.map(({ mean }) => mean)),
  });
  return {
    ...{ width: WIDTH, height: HEIGHT, config: CONFIG, data: { values: valuesOf(marks, Infinity) } },
    encoding: { x: sentenceAxis(marks), y, color },
    layer: [{ mark: "line" }, { mark: POINT, encoding: { shape } }],
  };
}

export function barFigure(systems: readonly string[], marks: readonly Mark[]): TopLevelSpec {
  const { color } = bySystem(systems);
  return {
    ...{ width: WIDTH, height: HEIGHT, config: CONFIG, data: { values: valuesOf(marks) } },
    encoding: {
      x: {
        field: "sentences",
        type: "ordinal",
        title: "Training sentences",
        axis: { labelAngle: 0, format: "," },
      },
      xOffset: { field: "system", scale: { domain: systems.map(printable) } },
    },
    layer: [
      { mark: "bar", encoding: { y: quantity("mean", { title: "LAS" }), color } },
      { mark: "rule", encoding: { y: quantity("low"), y2: { field: "high" } } },
    ],
  };
}

export function lawFigure(
  systems: readonly string[],
  measured: readonly Mark[],
  fitted: readonly FittedMark[],
): TopLevelSpec {
  const { color, shape } = bySystem(systems);
  const y = { title: "LAS (dashed: extrapolation)", scale: { zero: false } };
  const lines = (isBeyond: boolean): { values: Mark[] } => ({
    values: valuesOf(fitted.filter((mark) => mark.isBeyond === isBeyond)),
  });
  return {
    ...{ width: WIDTH, height: HEIGHT, config: CONFIG },
    encoding: {
      x: sentenceAxis([...measured, ...fitted]),
      y: quantity("mean", y),
      color,
    },
    layer: [
      {
        data: lines(true),
        mark: { type: "area", opacity: 0.15 },
        encoding: { y: quantity("low", y), y2: { field: "high" } },
      },
      { data: lines(false), mark: "line" },
      { data: lines(true), mark: { type: "line", strokeDash: [5, 4] } },
      { data: { values: valuesOf(measured) }, mark: POINT, encoding: { shape } },
    ],
  };
}

/** A line for each `row`, with a dot for each system. */
export function dotFigure(
  systems: readonly string[],
  marks: readonly (Mark & { row: string })[],
  title: string,
): TopLevelSpec {
  const { color, shape } = bySystem(systems);
  const values = valuesOf(marks).map((mark) => ({ ...mark, row: printable(mark.row) }));
  const isNamed = marks.every(({ row, system }) => row === system);
  const x = { title, scale: isNamed ? { zero: false } : { domain: [0, 100] } };
  return {
    ...{ width: WIDTH - 100, height: { step: 20 }, config: CONFIG, data: { values } },
    encoding: {
      y: {
        field: "row",
        type: "nominal",
        title: null,
        scale: { domain: [...new Set(values.map(({ row }) => row))] },
        axis: { grid: true },
      },
      color: isNamed ? { value: COLOURS[0] } : color,
    },
    layer: [
      { mark: "rule", encoding: { x: quantity("low", x), x2: { field: "high" } } },
      { mark: POINT, encoding: { x: quantity("mean", x), ...(!isNamed && { shape }) } },
    ],
  };
}

export async function toSvg(figure: TopLevelSpec): Promise<string> {
  const [{ parse, View }, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  return new View(parse(compile(figure).spec), { renderer: "none" }).toSVG();
}
