/** What else a transition parser would have done with a word, found by going back to the move that attached it. */
import { lift } from "../../../data/transform/pseudo-projective.js";
import type { Tree } from "../../../data/tree/tree.js";
import { NONE } from "../../../features/templates/partial-tree.js";
import { costsFromMargin } from "../../shared/decoding/alternatives.js";
import { NO_LABEL } from "../../shared/decoding/labels.js";
import type { Alternatives } from "../../shared/decoding/parser.js";
import type { Configuration } from "./configuration.js";
import { bestMove, dependentOf, firstMove, headOf, legalMoves, type MoveSet, NO_MOVE } from "./system.js";
import type { ArcLabeller, TransitionModel } from "./transition-model.js";

/** A head for a word, what it costs, and the scores of the labels under it. */
interface ScoredArc {
  head: number;
  cost: number;
  labelScores: Float32Array;
}

/** `state` is scratch space. The model must have read the tree's sentence. */
export function transitionAlternatives(
  model: TransitionModel,
  state: Configuration,
  tree: Tree,
): Alternatives {
  const { system, chooser } = model;
  const built = system.isProjective ? lift(tree.heads) : tree.heads;
  const oracle = system.oracle(built);
  const [moves, labels]: number[][] = [[], new Array(built.length)];
  const knownLabel: ArcLabeller = (_, head, word) => {
    labels[word] ??= chooser.idOf(tree.labels[word], head);
    return labels[word] === NO_LABEL ? model.bestLabel(state, head, word) : labels[word];
  };

  /** Rebuilds the tree up to the move that attaches the word. It scores nothing, so it takes a small part of a parse. */
  function goBackTo(word: number): void {
    state.reset(model.length);
    for (let step = 0; !state.isFinal; step++) {
      moves[step] ??= firstMove(oracle(state));
      const move = system.moves[moves[step]];
      if (move.arc && dependentOf(system, move, state) === word) return;
      model.advance(state, moves[step], knownLabel);
    }
  }

  return (word) => {
    goBackTo(word);
    const own = model.scoreLabels(state, built[word], word).slice();
    const margin = state.isFinal
      ? Infinity
      : marginOf(model, state, movesMaking(model, state, built[word], word));
    let next: ScoredArc | undefined;
    return {
      margin,
      headCosts(): number[] {
        goBackTo(word);
        next = parseOnWithout(model, state, built[word], word);
        const costs = costsFromMargin(tree.heads, word, margin);
        if (next) costs[next.head] = Math.min(costs[next.head], next.cost);
        return costs;
      },
      labelScores: (head) => (head === next?.head ? next.labelScores : own),
    };
  };
}

/** Returns the moves that would attach the word to the head now. */
function movesMaking({ system }: TransitionModel, state: Configuration, head: number, word: number): MoveSet {
  let found = 0;
  for (let index = 0; index < system.moves.length; index++) {
    const move = system.moves[index];
    if (move.arc && dependentOf(system, move, state) === word && headOf(system, move, state) === head)
      found |= 1 << index;
  }
  return found;
}

/** Returns how far the best of these moves outscores the best other move. */
function marginOf(model: TransitionModel, state: Configuration, moves: MoveSet): number {
  const scores = model.scoreMoves(state);
  const rival = bestMove(legalMoves(model.system, state) & ~moves, scores);
  return rival === NO_MOVE ? Infinity : Math.max(0, scores[bestMove(moves, scores)] - scores[rival]);
}

/** Parses on greedily, but never makes this arc, until the word has another head. The cost is all that was given up for that. */
function parseOnWithout(
  model: TransitionModel,
  state: Configuration,
  banned: number,
  word: number,
): ScoredArc | undefined {
  let found: ScoredArc | undefined;
  let cost = 0;
  const labeller: ArcLabeller = (_, head, dependent) => {
    if (dependent === word) found = { head, cost, labelScores: model.scoreLabels(state, head, word).slice() };
    return model.bestLabel(state, head, dependent);
  };
  while (!state.isFinal && state.tree.head(word) === NONE) {
    const legal = legalMoves(model.system, state);
    const scores = model.scoreMoves(state);
    const move = bestMove(legal & ~movesMaking(model, state, banned, word), scores);
    if (move === NO_MOVE) return undefined;
    cost += scores[bestMove(legal, scores)] - scores[move];
    model.advance(state, move, labeller);
  }
  return found;
}
