/** The manual's plots, by the name of their file in docs/figures. */
import type { TopLevelSpec } from "vega-lite";
import { curveFigure, toSvg } from "../../../experiments/report/figures.js";
import type { Figures } from "../results.js";
import type { FiguresOf } from "./markdown.js";

const FAMILIES = {
  "Stemma, with gold tags": "#0072b2",
  "Stemma, from the words alone": "#009e73",
  UDPipe: "#d55e00",
  MaltParser: "#666666",
};

function familyOf(parser: string): keyof typeof FAMILIES {
  if (parser.startsWith("UDPipe")) return "UDPipe";
  if (parser === "MaltParser") return parser;
  return ["en", "en-fast", "multi", "--encoder"].includes(parser)
    ? "Stemma, from the words alone"
    : "Stemma, with gold tags";
}

function speedPlot(figuresOf: FiguresOf): TopLevelSpec {
  const points = Object.entries(figuresOf("speed")).map(([name, row]) => ({
    name,
    family: familyOf(name),
    las: row.LAS,
    speed: row["Words/s"],
  }));
  // A label stands to the right of its point, unless it would cover another point there.
  const values = points.map((point) => {
    const isCovering = points.some(
      ({ las, speed }) => Math.abs(las - point.las) < 0.25 && speed > point.speed && speed < 4 * point.speed,
    );
    return { ...point, side: isCovering ? -1 : 1 };
  });
  return {
    title: "English-EWT, one core",
    width: 620,
    height: 360,
    data: { values },
    encoding: {
      x: {
        field: "speed",
        type: "quantitative",
        title: "Words a second, whole process (log scale)",
        scale: { type: "log", domain: [200, 1e6] },
        axis: { values: [300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6], format: "," },
      },
      y: { field: "las", type: "quantitative", title: "Test LAS", scale: { zero: false, padding: 15 } },
      color: {
        field: "family",
        type: "nominal",
        scale: { domain: Object.keys(FAMILIES), range: Object.values(FAMILIES) },
        legend: { title: null, orient: "bottom", labelLimit: 0 },
      },
    },
    layer: [
      { mark: { type: "point", filled: true, size: 80, opacity: 1 } },
      {
        mark: {
          type: "text",
          align: { expr: "datum.side > 0 ? 'left' : 'right'" },
          dx: { expr: "8 * datum.side" },
          fontSize: 12,
        },
        encoding: { text: { field: "name" } },
      },
    ],
  };
}

/** Plots LAS against size. `curves` gives each line's title and the name of its curve in the recipe. */
function recipePlot(
  figures: Figures,
  curves: Record<string, string>,
  title: string,
  unit: string,
): TopLevelSpec {
  const marks = Object.entries(figures).flatMap(([name, { LAS }]) => {
    const [, curve, size] = /^(.*) · (\d+)$/.exec(name) ?? [];
    const system = Object.keys(curves).find((key) => curves[key] === curve);
    return system ? { system, sentences: Number(size), mean: LAS } : [];
  });
  const systems = Object.keys(curves).filter((system) => marks.some((mark) => mark.system === system));
  return curveFigure(systems, marks, title, unit);
}

/** The curves of the recipe `from-words-alone`. */
export const ROUTES = {
  "Real trees alone": "real · linear",
  "With 1,000 synthetic trees": "real + grammar · linear",
  "With 1,000 projected trees": "real + projected · linear",
  "--from multi": "real · from multi",
};

const PARSER_CURVES = { Default: "transition", "--preset accurate": "accurate", "--parser neural": "neural" };

function distillationPlot(figuresOf: FiguresOf): TopLevelSpec {
  const { Teacher, ...students } = figuresOf("distillation-curve");
  const marks = Object.values(students).flatMap(({ "Words of text": sentences, LAS }) => [
    { system: "Student", sentences, mean: LAS },
    { system: "Teacher", sentences, mean: Teacher.LAS },
  ]);
  return curveFigure(["Student", "Teacher"], marks, "Test LAS on English-EWT", "Words of text");
}

const SOURCE_CURVES = Object.fromEntries(
  ["Glosses", "A translation", "A dictionary", "Nothing"].map((name) => [name, name]),
);

export const PLOTS: Record<string, (figuresOf: FiguresOf) => TopLevelSpec> = {
  speed: speedPlot,
  routes: (figuresOf) =>
    recipePlot(figuresOf("from-words-alone"), ROUTES, "Test LAS on Swedish-LinES", "Real trees"),
  "neural-curve": (figuresOf) =>
    recipePlot(figuresOf("neural-curve"), PARSER_CURVES, "Test LAS on English-EWT", "Training sentences"),
  distillation: distillationPlot,
  sources: (figuresOf) =>
    recipePlot(figuresOf("source-curves"), SOURCE_CURVES, "Test LAS on Bambara", "Corrected trees"),
};

export async function drawPlot(name: string, figuresOf: FiguresOf): Promise<string> {
  const svg = await toSvg(PLOTS[name](figuresOf));
  // The last digits of a logarithm may differ between versions of Node.
  return `${svg.replace(/\d+\.\d{5,}/g, (number) => Number(number).toFixed(2))}\n`;
}
