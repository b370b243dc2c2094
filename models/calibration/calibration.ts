/** Turns predictors into probabilities by logistic regression, and measures how good such probabilities are. */

export interface Observation {
  predictors: readonly number[];
  isRight: boolean;
}

/** The first coefficient is the intercept. */
export function probability(coefficients: readonly number[], predictors: readonly number[]): number {
  return (
    1 /
    (1 + Math.exp(-predictors.reduce((sum, value, i) => sum + value * coefficients[i + 1], coefficients[0])))
  );
}

/**
 * Gauss-Jordan elimination on rows that end in their right-hand side. The matrix is positive definite, so it needs no
 * pivoting.
 */
function solve(rows: Float64Array[]): number[] {
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      for (let j = i; j < row.length; j++) row[j] -= factor * pivot[j];
    }
  });
  return rows.map((row, i) => row[rows.length] / row[i]);
}

/** The weight of the prior on the coefficients, which is worth a handful of observations. */
const PRIOR_STRENGTH = 1;

/**
 * Fits the coefficients by Newton's method. The `prior` keeps a tiny or error-free dev set from giving probabilities of
 * 0 or 1.
 */
export function fitLogistic(observations: readonly Observation[], prior: readonly number[]): number[] {
  const size = prior.length;
  // From zero, where the curvature is greatest, Newton's steps fall short rather than overshoot.
  let coefficients = prior.map(() => 0);
  for (let round = 0; round < 25; round++) {
    const rows = prior.map((value, i) => {
      const row = new Float64Array(size + 1);
      row[i] = PRIOR_STRENGTH;
      row[size] = PRIOR_STRENGTH * (value - coefficients[i]);
      return row;
    });
    for (const { predictors, isRight } of observations) {
      const p = probability(coefficients, predictors);
      const inputs = [1, ...predictors];
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++) rows[i][j] += p * (1 - p) * inputs[i] * inputs[j];
        rows[i][size] += (Number(isRight) - p) * inputs[i];
      }
    }
    const step = solve(rows);
    coefficients = coefficients.map((value, i) => value + step[i]);
    if (step.every((change) => Math.abs(change) < 1e-5)) break;
  }
  return coefficients.map((value) => Number(value.toFixed(4)));
}

/** Returns what to add to the intercept, so that the probabilities that it gave come to have this mean. */
export function interceptShift(probabilities: readonly number[], mean: number): number {
  let [low, high] = [-16, 16];
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    const odds = Math.exp(middle);
    const sum = probabilities.reduce((total, p) => total + (p * odds) / (p * odds + 1 - p), 0);
    if (sum < mean * probabilities.length) low = middle;
    else high = middle;
  }
  return Number(low.toFixed(4));
}

export interface Prediction {
  probability: number;
  isRight: boolean;
}

/** The quality of the confidences, in percent. The last two scores are null unless some arcs are right and some wrong. */
export interface CalibrationScores {
  /** The mean gap between confidence and accuracy, over ten bins of equal width. */
  calibrationError: number;
  /** The chance that a wrong arc has a lower confidence than a right one. */
  areaUnderRoc: number | null;
  /** The share of the wrong arcs that lie in the least confident tenth of all arcs. */
  errorsInLowestTenth: number | null;
}

export function scoreCalibration(predictions: readonly Prediction[]): CalibrationScores {
  const gaps = new Float64Array(10);
  const groups = new Map<number, { right: number; wrong: number }>();
  for (const { probability, isRight } of predictions) {
    gaps[Math.min(9, Math.floor(10 * probability))] += probability - Number(isRight);
    const group = groups.get(probability) ?? { right: 0, wrong: 0 };
    group[isRight ? "right" : "wrong"]++;
    groups.set(probability, group);
  }
  let [right, wrong, orderedPairs, wrongInTenth] = [0, 0, 0, 0];
  for (const [, group] of [...groups].sort(([a], [b]) => a - b)) {
    const room = Math.max(0, predictions.length / 10 - right - wrong);
    wrongInTenth += group.wrong * Math.min(1, room / (group.right + group.wrong));
    orderedPairs += group.right * (wrong + group.wrong / 2);
    right += group.right;
    wrong += group.wrong;
  }
  const isMixed = right > 0 && wrong > 0;
  return {
    calibrationError: (100 * gaps.reduce((sum, gap) => sum + Math.abs(gap), 0)) / predictions.length,
    areaUnderRoc: isMixed ? (100 * orderedPairs) / (right * wrong) : null,
    errorsInLowestTenth: isMixed ? (100 * wrongInTenth) / wrong : null,
  };
}
