/** The context-free probability model of an abstract syntax, and its `.probs` file. */
import { quote } from "../../conll/faults.js";
import { InputError } from "../../errors/errors.js";
import { filledLines } from "../../text/filled-lines.js";
import type { Abstract, AbstractFunction } from "../pgf/pgf.js";
import { formatName, type GfTree, nodesOf } from "./tree.js";

/** The probability of each function. Those of one category add up to 1, or are all 0. */
export type Probabilities = ReadonlyMap<string, number>;

function normalized(
  { categories }: Abstract,
  weigh: (functions: AbstractFunction[]) => number[],
): Probabilities {
  const probabilities = new Map<string, number>();
  for (const functions of categories.values()) {
    const weights = weigh(functions);
    const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
    for (const [i, { name }] of functions.entries()) probabilities.set(name, weights[i] / total);
  }
  return probabilities;
}

export function compiledProbabilities(abstract: Abstract): Probabilities {
  return normalized(abstract, (functions) =>
    functions.map(({ probability }) => Math.max(0, probability) || 0),
  );
}

/**
 * As in GF, the functions that the file leaves out share their category's remaining probability, and unknown names are
 * ignored.
 */
export function parseProbabilities(text: string, abstract: Abstract, file: string): Probabilities {
  const given = new Map<string, number>();
  for (const [line, at] of filledLines(text)) {
    const [name, number = ""] =
      line.replace(/(^|\s)--.*/s, "").match(/'(?:[^'\\]|\\.){1,1000}'|[‘“"][^’”"]{1,1000}[’”"]|\S+/g) ?? [];
    if (name === undefined) continue;
    const value = Number(number.replace(",", ".") || Number.NaN);
    if (!(value >= 0 && value < Infinity))
      throw InputError.at(
        { file, line: at },
        `expected a function and its probability, as in UseN 0.8, not ${quote(line)}`,
      );
    const plain = name.replace(/^['‘“"](.+)['’”"]$/, (_, inner: string) => inner.replace(/\\(.)/g, "$1"));
    if (abstract.functions.has(plain)) given.set(plain, value);
  }
  if (given.size === 0)
    throw InputError.at(
      { file },
      `found no function of ${abstract.name}; are these another grammar's probabilities?`,
    );
  return normalized(abstract, (functions) => {
    const left = functions.reduce((rest, { name }) => rest - (given.get(name) ?? 0), 1);
    const share = left < 1e-9 ? 0 : left / functions.filter(({ name }) => !given.has(name)).length;
    return functions.map(({ name }) => given.get(name) ?? share);
  });
}

/** Relative frequencies, with `smoothing` added to every count. A category that never occurs stays uniform. */
export async function estimateProbabilities(
  abstract: Abstract,
  trees: Iterable<GfTree> | AsyncIterable<GfTree>,
  smoothing: number,
): Promise<Probabilities> {
  const counts = new Map<string, number>();
  for await (const tree of trees) {
    for (const { name, literal } of nodesOf(tree))
      if (!literal) counts.set(name, 1 + (counts.get(name) ?? 0));
  }
  if (counts.size === 0)
    throw new InputError("there are no trees to estimate from; give a file with a tree on each line");
  return normalized(abstract, (functions) => {
    const isSeen = functions.some(({ name }) => counts.has(name));
    return functions.map(({ name }) => (isSeen ? (counts.get(name) ?? 0) + smoothing : 1));
  });
}

export function formatProbabilities(probabilities: Probabilities): string {
  return [...probabilities]
    .map(([name, value]) => `${formatName(name)} ${Number(value.toPrecision(6))}\n`)
    .join("");
}
