/** Draws accuracy against speed. */
import { toSvg } from "../../experiments/report/figures.js";
import type { SpeedResult } from "./speed.js";

/** Of the label of another point, which lies to that point's right. */
function isInTheWay(point: SpeedResult, las: number, wordsPerSecond: number): boolean {
  const ratio = point.wordsPerSecond / wordsPerSecond;
  return Math.abs(point.las - las) < 0.25 && ratio > 1 && ratio < 4;
}

export function plotSpeeds(results: readonly SpeedResult[]): Promise<string> {
  const values = results.map(({ parser: { name, family }, las, wordsPerSecond }) => ({
    name,
    family,
    las,
    wordsPerSecond,
    side: results.some((other) => isInTheWay(other, las, wordsPerSecond)) ? -1 : 1,
  }));
  const families = {
    domain: ["Stemma", "Stemma, from words alone", "UDPipe", "MaltParser"],
    range: ["#0072b2", "#009e73", "#d55e00", "#666666"],
  };
  return toSvg({
    title: "English-EWT, one core",
    width: 620,
    height: 360,
    data: { values },
    encoding: {
      x: {
        field: "wordsPerSecond",
        type: "quantitative",
        title: "Words a second, whole process (log scale)",
        scale: { type: "log", domain: [200, 1e6] },
        axis: { values: [300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6], format: "," },
      },
      y: { field: "las", type: "quantitative", title: "Test LAS", scale: { zero: false, padding: 15 } },
      color: {
        field: "family",
        type: "nominal",
        scale: families,
        legend: { title: null, orient: "top-right", labelLimit: 0 },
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
  });
}
