/** Trains a transition parser: move by move for greedy search, and on whole sequences for a beam. */
import { BLANK } from "../../../data/conll/sentence.js";
import { projectivize } from "../../../data/transform/pseudo-projective.js";
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { Perceptron } from "../../../models/linear/perceptron.js";
import { type Decisions, NO_SHRINKING } from "../../../models/linear/shrinking.js";
import { isComplete } from "../../shared/decoding/constraints.js";
import { decode } from "../../shared/decoding/decode.js";
import { NO_LABEL } from "../../shared/decoding/labels.js";
import type { Learner } from "../../shared/linear/learner.js";
import { Beam, type Hypothesis, START } from "./beam.js";
import { Configuration } from "./configuration.js";
import { bestMove, firstMove, isSingle, legalMoves, NO_MOVE, type Oracle } from "./system.js";
import type { ArcLabeller, TransitionModel } from "./transition-model.js";
import { TransitionParser } from "./transition-parser.js";

/** Once a sequence has left the gold one, each further move adds this share to the margin that it must lose by. */
const STRAYING_COST = 0.2;

export class TransitionLearner implements Learner {
  private readonly model: TransitionModel<Perceptron>;
  private readonly parser: TransitionParser;
  private readonly beam: Beam | undefined;
  private readonly state = new Configuration();

  constructor(model: TransitionModel<Perceptron>, beamWidth: number) {
    this.model = model;
    // A beam fills the gaps of partial trees no better, by the scores on trees that were projected into three languages.
    this.parser = new TransitionParser(model, 1);
    this.beam = beamWidth > 1 ? new Beam(model, beamWidth) : undefined;
  }

  learn(words: readonly InputWord[], gold: Tree, epoch: number, offered = NO_SHRINKING): void {
    const { model } = this;
    // The model's own guesses fill the gaps of a partial tree, so that the oracle has a whole one to follow.
    const whole = isComplete(gold.heads) ? gold : decode(this.parser, words, gold);
    const target = model.system.isProjective ? projectivize(whole) : whole;
    const oracle = model.system.oracle(target.heads);
    const hasFixedMoves = whole === gold && !model.system.hasDynamicOracle && !this.beam;
    const decisions = hasFixedMoves ? offered : NO_SHRINKING;
    const learnLabel: ArcLabeller = (state, head, dependent) => {
      const only = model.chooser.only(head);
      if (only !== NO_LABEL) return only;
      const isKnown =
        head === target.heads[dependent] &&
        gold.heads[dependent] !== NO_HEAD &&
        gold.labels[dependent] !== BLANK;
      const label = isKnown ? model.chooser.idOf(target.labels[dependent], head) : NO_LABEL;
      if (decisions.skips(dependent - 1)) return label;
      const scores = model.scoreLabels(state, head, dependent);
      const lead = model.chooser.learn(model.labels.weights, scores, head, label);
      decisions.record(dependent - 1, lead);
      // Later features see the predicted label, as they will in parsing.
      return lead > 0 ? label : model.chooser.best(scores, head);
    };

    model.read(words);
    if (this.beam) this.learnSequence(this.beam, oracle);
    const explores = model.system.hasDynamicOracle && epoch > 1 && !this.beam;
    this.learnMoves(oracle, gold.heads, learnLabel, explores, decisions);
  }

  /** Learns move by move. A beam parser does this too, which is worth about a point of LAS on small treebanks. */
  private learnMoves(
    oracle: Oracle,
    known: Heads,
    learnLabel: ArcLabeller,
    explores: boolean,
    decisions: Decisions,
  ): void {
    const { model, state } = this;
    const { system } = model;
    state.reset(model.length);
    // The labels take the first decision numbers, one for each word.
    for (let decision = model.length; !state.isFinal; decision++) {
      const legal = legalMoves(system, state);
      const right = oracle(state);
      if (isSingle(legal) || decisions.skips(decision)) {
        model.advance(state, firstMove(right), learnLabel);
        continue;
      }
      const scores = model.scoreMoves(state);
      const move = bestMove(right, scores);
      const rival = bestMove(legal & ~right, scores);
      const isGuess =
        known[state.at(system.focus - 1)] === NO_HEAD && known[state.at(system.focus)] === NO_HEAD;
      if (rival !== NO_MOVE && !isGuess)
        decisions.record(decision, model.moves.weights.separate(scores, move, rival));
      model.advance(state, explores ? bestMove(legal, scores) : move, learnLabel);
    }
  }

  /** Updates at the step where the beam's best leads the gold sequence by most (Huang, Fayong and Guo 2012). */
  private learnSequence(beam: Beam, oracle: Oracle): void {
    const { model, state } = this;
    const { rate, margin } = model.moves.weights;
    const goldMoves: number[] = [];
    let goldScore = 0;
    let goldStep: number | undefined = START;
    let worst = { violation: 0, step: START, length: 0 };
    let goldMove = NO_MOVE;
    const bonus = ({ step }: Hypothesis, move: number): number =>
      step === goldStep ? (move !== goldMove ? margin : 0) : STRAYING_COST * margin;

    state.reset(model.length);
    for (beam.reset(); !(beam.isFinished && state.isFinal); ) {
      goldMove = NO_MOVE;
      if (!state.isFinal) {
        const scores = model.scoreMoves(state);
        goldMove = bestMove(oracle(state), scores);
        goldScore += scores[goldMove];
        goldMoves.push(goldMove);
        model.advance(state, goldMove);
      }
      beam.advance(undefined, bonus);
      if (goldStep !== undefined && goldMove !== NO_MOVE) goldStep = beam.successor(goldStep, goldMove)?.step;
      const violation = beam.best.score - goldScore;
      if (beam.best.step !== goldStep && violation >= worst.violation) {
        worst = { violation, step: beam.best.step, length: goldMoves.length };
      }
    }
    const predicted = beam.movesUpTo(worst.step);
    goldMoves.length = worst.length;
    let shared = 0;
    while (shared < predicted.length && predicted[shared] === goldMoves[shared]) shared++;
    if (predicted.length === 0) return;
    this.reinforce(goldMoves, shared, rate);
    this.reinforce(predicted, shared, -rate);
  }

  private reinforce(moves: readonly number[], from: number, step: number): void {
    const { model, state } = this;
    state.reset(model.length);
    moves.forEach((move, i) => {
      if (i >= from) {
        model.moves.weights.select(model.extractMoveFeatures(state));
        model.moves.weights.update(move, step);
      }
      model.advance(state, move);
    });
  }
}
