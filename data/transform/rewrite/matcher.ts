/**
 * Compiles a clause into a search. Each word is looked for from one that is already found, the nearest candidates
 * first.
 */
import { BLANK, universalLabel } from "../../conll/sentence.js";
import { type Graph, isFeature, isWithin, readerOf } from "./graph.js";
import { type Clause, type Constraint, passes, type Query, type ValueTest } from "./rule.js";

/** The id of each word of a rule, by its slot. */
export type Match = number[];
type Search = (graph: Graph, match: Match) => boolean;

/** Tests a label. A label in the test covers its subtypes. */
export function labelPasses(test: ValueTest, label: string): boolean {
  return test.values.has(universalLabel(label)) ? !test.isNegated : passes(test, label);
}

/** Tests a feature. A value such as `Acc,Nom` matches either of its parts. */
function featurePasses(test: ValueTest, values: string): boolean {
  const isListed = values.includes(",") && values.split(",").some((value) => test.values.has(value));
  return isListed ? !test.isNegated : passes(test, values);
}

function overlap(first: string, second: string): boolean {
  return (
    (first.includes(",") || second.includes(",")) &&
    first.split(",").some((value) => second.split(",").includes(value))
  );
}

function checkOf(constraint: Constraint, slots: readonly string[]): Search {
  const [a, b] = constraint.words.map((word) => slots.indexOf(word));
  switch (constraint.kind) {
    case "value": {
      const { attribute, test } = constraint;
      const [read, fits] = [
        readerOf(attribute),
        attribute === "deprel" ? labelPasses : isFeature(attribute) ? featurePasses : passes,
      ];
      return (graph, match) => fits(test, read(graph, graph.words[match[a] - 1]));
    }
    case "agree": {
      const [first, second] = constraint.attributes.map(readerOf);
      const areFeatures = constraint.attributes.every(isFeature);
      return (graph, match) => {
        const [x, y] = [first(graph, graph.words[match[a] - 1]), second(graph, graph.words[match[b] - 1])];
        return (
          x !== BLANK && y !== BLANK && (x === y || (areFeatures && overlap(x, y))) !== constraint.isNegated
        );
      };
    }
    case "governs":
      return ({ words }, match) => words[match[b] - 1].head === match[a];
    case "dominates":
      return ({ words }, match) => isWithin(words, match[a], match[b]);
    case "adjacent":
      return (_, match) => match[a] + 1 === match[b];
    case "precedes":
      return (_, match) => match[a] < match[b];
    case "near":
      return (_, match) => Math.abs(match[a] - match[b]) <= constraint.most;
  }
}

/** How a word is reached from a found one. */
interface Step {
  word: string;
  from: string;
  /** Returns the candidate, if the constraint allows only one. */
  only?: (graph: Graph, id: number) => number;
  /** How far to look on either side, if `only` is not set. */
  reach: [left: number, right: number];
  cost: number;
}

function stepBy(constraint: Constraint, found: readonly string[]): Step[] {
  const [first, second] = constraint.words;
  if (second === undefined || found.includes(first) === found.includes(second)) return [];
  const isForward = found.includes(first);
  const [from, word] = isForward ? [first, second] : [second, first];
  const step: Step = { word, from, reach: [Infinity, Infinity], cost: 4 };
  if (constraint.kind === "adjacent")
    return [{ ...step, only: (_, id) => (isForward ? id + 1 : id - 1), cost: 0 }];
  if (constraint.kind === "near") return [{ ...step, reach: [constraint.most, constraint.most], cost: 1 }];
  if (constraint.kind === "precedes")
    return [{ ...step, reach: isForward ? [0, Infinity] : [Infinity, 0], cost: 2 }];
  if (constraint.kind !== "governs") return [step];
  return [
    isForward ? { ...step, cost: 3 } : { ...step, only: ({ words }, id) => words[id - 1].head ?? 0, cost: 0 },
  ];
}

/**
 * The search starts with the `given` words already found, and fills the other words' slots. `rest` must then hold too.
 * Constraints on the given words alone are checked first.
 */
function compileClause(
  { words, constraints }: Clause,
  given: readonly string[],
  rest: (slots: string[]) => Search,
): { slots: string[]; search: Search } {
  const slots = [...given];
  const steps: Step[] = [];
  for (
    let left = words.filter((word) => !slots.includes(word));
    left.length > 0;
    left = left.filter((word) => !slots.includes(word))
  ) {
    const options = constraints
      .flatMap((constraint) => stepBy(constraint, slots))
      .sort((a, b) => a.cost - b.cost);
    steps.push(options[0] ?? { word: left[0], from: slots[0], reach: [Infinity, Infinity], cost: 0 });
    slots.push(steps[steps.length - 1].word);
  }

  /**
   * Checks the constraints whose last word has a slot in this range, the cheap ones on position first, and then calls
   * `next`.
   */
  function checked(least: number, most: number, next: Search): Search {
    const lastOf = (constraint: Constraint): number =>
      Math.max(...constraint.words.map((word) => slots.indexOf(word)));
    const isCostly = ({ kind }: Constraint): number =>
      Number(kind === "value" || kind === "agree" || kind === "dominates");
    const checks = constraints
      .filter((constraint) => lastOf(constraint) >= least && lastOf(constraint) <= most)
      .sort((a, b) => isCostly(a) - isCostly(b))
      .map((constraint) => checkOf(constraint, slots));
    return (graph, match) => {
      for (let i = 0; i < checks.length; i++) if (!checks[i](graph, match)) return false;
      return next(graph, match);
    };
  }

  const search = steps.reduceRight((next: Search, { word, from, only, reach: [left, right] }): Search => {
    const [slot, origin] = [slots.indexOf(word), slots.indexOf(from)];
    const holds = checked(slot, slot, next);
    function fits(graph: Graph, match: Match, id: number): boolean {
      if (id < 1 || id > graph.words.length) return false;
      for (let i = 0; i < slot; i++) if (match[i] === id) return false;
      match[slot] = id;
      return holds(graph, match);
    }
    if (only) return (graph, match) => fits(graph, match, only(graph, match[origin]));
    return (graph, match) => {
      const id = match[origin];
      const [before, after] = [Math.min(left, id - 1), Math.min(right, graph.words.length - id)];
      for (let distance = 1; distance <= before || distance <= after; distance++) {
        if (
          (distance <= before && fits(graph, match, id - distance)) ||
          (distance <= after && fits(graph, match, id + distance))
        )
          return true;
      }
      return false;
    };
  }, rest(slots));
  return { slots, search: checked(0, given.length - 1, search) };
}

/** The search starts from the word `first`, and calls `onMatch` for each match that no clause vetoes, until that returns true. */
export function compileQuery(
  { pattern, negatives }: Query,
  first: string,
  onMatch: Search = () => true,
): { slots: string[]; search: Search } {
  return compileClause(pattern, [first], (found) => {
    const vetoes = negatives.map((clause) => compileClause(clause, found, () => () => true).search);
    return (graph, match) => !vetoes.some((search) => search(graph, match)) && onMatch(graph, match);
  });
}
