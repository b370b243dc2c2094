/** The sections that say how many trees a score takes. */
import { baselineOf, type Curve } from "../analysis/curves.js";
import { backtest, type PowerLawFit } from "../analysis/power-law.js";
import { fitOf, REACH, runsOf, type SizeEstimate, sentencesNeeded } from "../analysis/sizes.js";
import { type FittedMark, lawFigure } from "./figures.js";
import { marksOf, namesOf } from "./score-sections.js";
import type { Section } from "./section.js";
import { type Field, tableOf } from "./table.js";

const STEPS = 24;

const ESTIMATE_NOTE =
  "“Interpolated” lies between two measured sizes. “Extrapolated” comes from the power law, with its 95% interval, and goes " +
  "no further than ten times the largest size; an interval that passes that has no end. “At most” and “more than” give a bound.";

const ESTIMATE: Field<{ size: SizeEstimate }>[] = [
  ["Estimate", ({ size }) => size.kind],
  ["Sentences needed", ({ size }) => size.sentences, 0],
  ["From", ({ size }) => size.low, 0],
  ["To", ({ size }) => size.high, 0],
];

function lawMarks(
  system: string,
  fit: PowerLawFit,
  from: number,
  to: number,
  isBeyond: boolean,
): FittedMark[] {
  return Array.from({ length: STEPS + 1 }, (_, step) => {
    const sentences = from * (to / from) ** (step / STEPS);
    const { value: mean, low, high } = fit.at(sentences);
    return { system, sentences, mean, low, high, isBeyond };
  });
}

/** The multiples of five on either side of the best score. */
function usualTargets(curves: readonly Curve[]): number[] {
  const best = Math.max(...curves.flatMap(({ points }) => points.map(({ las }) => las)));
  const below = 5 * Math.floor(best / 5);
  return [below, below + 5].filter((las) => las > 0 && las < 100);
}

export function extrapolationSections(curves: readonly Curve[], targets = usualTargets(curves)): Section[] {
  const rising = curves.filter(({ points }) => points.length > 1);
  const sizeFor = (curve: Curve, las: number): SizeEstimate =>
    sentencesNeeded(curve.points, fitOf(curve), las);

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
      ...ESTIMATE,
      [
        "Coefficient",
        ({ size, point }) => (point.sentences > 0 ? size.sentences / point.sentences : undefined),
        2,
      ],
    ]),
  };

  const fits = curves.flatMap((curve) => {
    const [fit, { name }] = [fitOf(curve), curve];
    const points = curve.points.filter(({ sentences }) => sentences > 0);
    return fit
      ? {
          name,
          fit,
          law: fit.law,
          first: points[0],
          last: points[points.length - 1],
          check: backtest(runsOf(curve)),
        }
      : [];
  });
  const fitted = fits.flatMap(({ name, fit, first, last }) => [
    ...lawMarks(name, fit, first.sentences, last.sentences, false),
    ...lawMarks(name, fit, last.sentences, REACH * last.sentences, true),
  ]);
  const powerLaw: Section = {
    name: "power-law",
    title: "Power law",
    note:
      "LAS = ceiling − scale × (sentences + offset)^−exponent, by least squares over the runs of four sizes or more. Bands are " +
      "95% intervals, if the law holds. As a check, it is fitted again on the sizes up to a fifth of the largest, and predicts that one.",
    figure: fits.length > 0 ? lawFigure(namesOf(curves), marksOf(curves), fitted) : undefined,
    table: tableOf(fits, [
      ["System", ({ name }) => name],
      ["Ceiling", ({ law }) => law.ceiling, 2],
      ["Scale", ({ law }) => law.scale, 2],
      ["Exponent", ({ law }) => law.exponent, 3],
      ["Offset", ({ law }) => law.offset, 1],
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
      [["System", ({ curve }) => curve.name], ["Target LAS", ({ las }) => las, 1], ...ESTIMATE],
    ),
  };
  return [coefficient, powerLaw, targetSizes].filter(({ table }) => table?.rows.length);
}
