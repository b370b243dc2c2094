/** The sections that say how many trees a score takes. */
import { baselineOf, type Curve } from "../analysis/curves.js";
import {
  backtest,
  fitPowerLaw,
  type PowerLaw,
  predict,
  type SizeEstimate,
  sentencesNeeded,
} from "../analysis/power-law.js";
import { lawFigure, type Mark } from "./figures.js";
import { marksOf, namesOf } from "./score-sections.js";
import type { Section } from "./section.js";
import { tableOf } from "./table.js";

/** The figure follows a law to this many times the largest size. */
const REACH = 10;
const STEPS = 24;

const ESTIMATE_NOTE =
  "“Interpolated” lies between two measured sizes. “Extrapolated” comes from the power law, and may be far off. “No amount” " +
  "means that the curve does not rise, or that the law's ceiling lies below the score. “At most” and “more than” give a bound.";

function describeEstimate({ kind }: SizeEstimate): string {
  return kind === "no amount" ? "no amount (extrapolated)" : kind;
}

function lawMarks(
  system: string,
  law: PowerLaw,
  from: number,
  to: number,
  isBeyond: boolean,
): (Mark & { isBeyond: boolean })[] {
  return Array.from({ length: STEPS + 1 }, (_, step) => {
    const sentences = from * (to / from) ** (step / STEPS);
    return { system, sentences, mean: predict(law, sentences), isBeyond };
  });
}

/** The multiples of five on either side of the best score. */
function usualTargets(curves: readonly Curve[]): number[] {
  const best = Math.max(...curves.flatMap(({ points }) => points.map(({ las }) => las)));
  const below = 5 * Math.floor(best / 5);
  return [below, below + 5].filter((las) => las > 0 && las < 100);
}

export function extrapolationSections(curves: readonly Curve[], targets = usualTargets(curves)): Section[] {
  const laws = new Map(curves.map((curve) => [curve, fitPowerLaw(curve.points)]));
  const rising = curves.filter(({ points }) => points.length > 1);
  const sizeFor = (curve: Curve, las: number): SizeEstimate =>
    sentencesNeeded(curve.points, laws.get(curve), las);

  const matches = rising.flatMap((curve) => {
    const reference = baselineOf(curve, "source", curves);
    return (
      reference?.points.map((point) => ({ reference, point, curve, size: sizeFor(curve, point.las) })) ?? []
    );
  });
  const coefficient: Section = {
    name: "coefficient",
    title: "Effective data coefficient",
    note: `How many sentences of a source score as well as those of the first source do, and the ratio of the two. ${ESTIMATE_NOTE}`,
    table: tableOf(matches, [
      ["Reference", ({ reference }) => reference.name],
      ["Sentences", ({ point }) => point.sentences, 0],
      ["LAS", ({ point }) => point.las, 2],
      ["Matched by", ({ curve }) => curve.name],
      ["Estimate", ({ size }) => describeEstimate(size)],
      ["Sentences needed", ({ size }) => size.sentences, 0],
      ["Coefficient", ({ size, point }) => size.sentences && size.sentences / point.sentences, 2],
    ]),
  };

  const fits = curves.flatMap((curve) => {
    const [law, { name, points }] = [laws.get(curve), curve];
    return law
      ? { name, law, first: points[0], last: points[points.length - 1], check: backtest(points) }
      : [];
  });
  const fitted = fits.flatMap(({ name, law, first, last }) => [
    ...lawMarks(name, law, first.sentences, last.sentences, false),
    ...lawMarks(name, law, last.sentences, REACH * last.sentences, true),
  ]);
  const powerLaw: Section = {
    name: "power-law",
    title: "Power law",
    note:
      "LAS = ceiling − scale × sentences^−exponent, by least squares over four sizes or more. As a check, the law is fitted " +
      "again on the sizes up to a fifth of the largest, and predicts that one.",
    figure: fits.length > 0 ? lawFigure(namesOf(curves), marksOf(curves), fitted) : undefined,
    table: tableOf(fits, [
      ["System", ({ name }) => name],
      ["Ceiling", ({ law }) => law.ceiling, 2],
      ["Scale", ({ law }) => law.scale, 2],
      ["Exponent", ({ law }) => law.exponent, 3],
      ["Checked from", ({ check }) => check?.upTo, 0],
      ["Checked at", ({ check, last }) => check && last.sentences, 0],
      ["Predicted", ({ check }) => check?.predicted, 2],
      ["Measured", ({ check, last }) => check && last.las, 2],
      ["Error", ({ check, last }) => check && check.predicted - last.las, 2],
    ]),
  };

  const targetSizes: Section = {
    name: "targets",
    title: "Trees for a target",
    note: ESTIMATE_NOTE,
    table: tableOf(
      rising.flatMap((curve) => targets.map((las) => ({ curve, las, size: sizeFor(curve, las) }))),
      [
        ["System", ({ curve }) => curve.name],
        ["Target LAS", ({ las }) => las, 1],
        ["Estimate", ({ size }) => describeEstimate(size)],
        ["Sentences needed", ({ size }) => size.sentences, 0],
      ],
    ),
  };
  return [coefficient, powerLaw, targetSizes].filter(({ table }) => table?.rows.length);
}
