/** The few plain sentences with which a report opens. */
import { baselineOf, type Curve, groupBy, measure, type Point } from "../analysis/curves.js";
import { FEWEST_SIZES } from "../analysis/power-law.js";
import { fitOf, REACH, sentencesNeeded } from "../analysis/sizes.js";

const NEXT_TREES = 100;

const digits = (value: number): string => Math.round(value).toLocaleString("en-US");
const roughly = (value: number): string => digits(Number(value.toPrecision(2)));
const score = (las: number): string => las.toFixed(1);
const quoted = ({ name }: Curve): string => `“${name}”`;
const trees = (count: number): string =>
  count === 0 ? "no trees" : `${digits(count)} tree${count === 1 ? "" : "s"}`;
const marginOf = (point: Point): number => measure(point, ({ scores }) => scores.LAS)?.margin ?? 0;

/** Names the best system at each size. Consecutive sizes with the same winner share a sentence. */
function bestSetups(curves: readonly Curve[]): string[] {
  const entries = curves.flatMap((curve) => curve.points.map((point) => ({ curve, point })));
  const hasSizes = curves.some(({ points }) => points.length > 1);
  const contests = groupBy(entries, ({ point }) => hasSizes && point.sentences)
    .filter(({ length }) => length > 1)
    .map((group) => group.sort((a, b) => b.point.las - a.point.las))
    .sort(([a], [b]) => a.point.sentences - b.point.sentences);
  const stretches: (typeof contests)[] = [];
  for (const contest of contests) {
    if (stretches.at(-1)?.[0][0].curve !== contest[0].curve) stretches.push([]);
    stretches[stretches.length - 1].push(contest);
  }
  return stretches.map((stretch) => {
    const [{ curve, point: first }, { point: last }] = [stretch[0][0], stretch[stretch.length - 1][0]];
    const [sizes, scores] =
      first === last
        ? [`With ${trees(first.sentences)}`, score(first.las)]
        : [
            `From ${digits(first.sentences)} to ${trees(last.sentences)}`,
            `${score(first.las)} to ${score(last.las)}`,
          ];
    const isClose = stretch.every(
      ([{ point }, next]) => point.las - next.point.las < Math.hypot(marginOf(point), marginOf(next.point)),
    );
    return `${hasSizes ? `${sizes}, the` : "The"} best is ${quoted(curve)}, at LAS ${scores}${isClose ? ", though by no more than the runs vary" : ""}.`;
  });
}

/**
 * Says how many trees of the first source a system is worth. One that needs no trees is judged at size 0, and any other
 * at its largest size.
 */
function worthOf(curve: Curve, curves: readonly Curve[]): string[] {
  const startsAtZero = curve.points[0].sentences === 0;
  const fromScratch = curves.find(
    ({ source, points }) => source === curves[0].source && points[0].sentences > 0,
  );
  const reference = startsAtZero ? fromScratch : baselineOf(curve, "source", curves);
  if (!reference || reference.points.length < 2) return [];
  const point = curve.points[startsAtZero ? 0 : curve.points.length - 1];
  const { kind, sentences } = sentencesNeeded(reference.points, fitOf(reference), point.las);
  const amount =
    kind === "at most" || kind === "more than"
      ? `${kind} ${digits(sentences)}`
      : `about ${roughly(sentences)}`;
  const needed = sentences === 0 ? "no trees" : `${amount} trees`;
  return [
    `With ${trees(point.sentences)}, ${quoted(curve)} has LAS ${score(point.las)}, for which ${quoted(reference)} needs ${needed}.`,
  ];
}

function nextTrees(curve: Curve): string[] {
  const { sentences: largest } = curve.points[curve.points.length - 1];
  const fit = fitOf(curve);
  if (curve.points.filter(({ sentences }) => sentences > 0).length < FEWEST_SIZES)
    return [`To tell what more trees would bring, measure ${FEWEST_SIZES} sizes or more above 0.`];
  if (!fit) return [`${quoted(curve)} does not rise with more trees.`];
  const added = Math.min(NEXT_TREES, (REACH - 1) * largest);
  const { value, low, high } = fit.gain(largest, largest + added);
  const [gain, from, to] = [value, low, high].map((points) => points.toFixed(value < 0.5 ? 2 : 1));
  return [
    `After ${trees(largest)}, the next ${added} should bring ${quoted(curve)} ${gain} points of LAS (95% interval: ${from} to ${to}).`,
  ];
}

export function findingsOf(curves: readonly Curve[]): string[] {
  const lastScore = ({ points }: Curve): number => points[points.length - 1].las;
  const [leader] = curves
    .filter(({ source, points }) => source === curves[0].source && points.length > 1)
    .sort((a, b) => lastScore(b) - lastScore(a));
  return [
    ...bestSetups(curves),
    ...curves.flatMap((curve) => worthOf(curve, curves)),
    ...(leader ? nextTrees(leader) : []),
  ];
}
