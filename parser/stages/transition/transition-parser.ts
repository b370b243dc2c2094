/** Parses by making moves: greedily, or with a beam. */
import { BLANK } from "../../../data/conll/sentence.js";
import { deprojectivize, lift, withoutMark } from "../../../data/transform/pseudo-projective.js";
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import { storedWeights, type Tables } from "../../../models/linear/tables.js";
import type { ArcConstraints } from "../../shared/decoding/constraints.js";
import type { LabelChooser } from "../../shared/decoding/labels.js";
import type { ChooseLabel, Parser, SentenceScores } from "../../shared/decoding/parser.js";
import type { LinearSpec } from "../../shared/linear/linear-parser.js";
import { transitionAlternatives } from "./alternatives.js";
import { Beam } from "./beam.js";
import { Configuration } from "./configuration.js";
import { openMoves } from "./constraints.js";
import type { TransitionSettings } from "./options.js";
import { mirrorParser } from "./right-to-left.js";
import { bestMove, firstMove, isSingle, legalMoves, NO_MOVE } from "./system.js";
import { type ArcLabeller, TransitionModel } from "./transition-model.js";

export class TransitionParser implements Parser {
  readonly labels: LabelChooser;
  private readonly model: TransitionModel;
  private readonly beam: Beam | undefined;
  private readonly state = new Configuration();

  constructor(model: TransitionModel, beamWidth: number, pruning?: number) {
    this.model = model;
    this.labels = model.chooser;
    this.beam = beamWidth > 1 ? new Beam(model, beamWidth, pruning) : undefined;
  }

  labelOf(id: number): string {
    const name = this.labels.names[id];
    return this.model.system.isProjective ? withoutMark(name) : name;
  }

  read(words: readonly InputWord[], constraints?: ArcConstraints): SentenceScores {
    this.model.read(words);
    return {
      search: () => this.search(constraints),
      scoreTree: ({ heads }, choose, headMargins) => this.followOracle(heads, choose, headMargins),
      alternatives: (tree) => transitionAlternatives(this.model, this.state, tree),
    };
  }

  /** Later moves depend on the labels of earlier arcs, so the search labels as it goes. */
  private search(constraints: ArcConstraints | undefined): Tree {
    const { model } = this;
    const { tree } = this.beam ? searchBeam(this.beam, constraints) : this.searchGreedily(constraints);
    const heads = new Int32Array(tree.size);
    const labels = [BLANK];
    heads[0] = NO_HEAD;
    for (let word = 1; word < tree.size; word++) {
      heads[word] = tree.head(word);
      labels.push(model.chooser.names[tree.label(word)]);
    }
    return model.system.isProjective ? deprojectivize({ heads, labels }) : { heads, labels };
  }

  private searchGreedily(constraints: ArcConstraints | undefined): Configuration {
    const { model, state } = this;
    for (state.reset(model.length); !state.isFinal; ) {
      const open = openMoves(model.system, state, constraints);
      model.advance(state, isSingle(open) ? firstMove(open) : bestMove(open, model.scoreMoves(state)));
    }
    return state;
  }

  /** Builds the tree by the oracle's moves. A word's margin is the smallest of the decisions made while it was in focus. */
  private followOracle(heads: Heads, choose: ChooseLabel, headMargins?: Float32Array): void {
    const { model, state } = this;
    const { system } = model;
    const labeller: ArcLabeller = (_, head, word) => choose(word, head, model.scoreLabels(state, head, word));
    const oracle = system.oracle(system.isProjective ? lift(heads) : heads);
    headMargins?.fill(Infinity);
    for (state.reset(model.length); !state.isFinal; ) {
      const scores = model.scoreMoves(state);
      const right = oracle(state);
      const move = bestMove(right, scores);
      const rival = bestMove(legalMoves(system, state) & ~right, scores);
      if (headMargins && rival !== NO_MOVE) {
        for (const word of [state.at(system.focus - 1), state.at(system.focus)]) {
          if (word > 0) headMargins[word] = Math.min(headMargins[word], scores[move] - scores[rival]);
        }
      }
      model.advance(state, move, labeller);
    }
  }
}

export function createTransitionParser(spec: LinearSpec<TransitionSettings>, tables: Tables): Parser {
  const { beam, pruning, rightToLeft } = spec.settings;
  const parser = new TransitionParser(new TransitionModel(spec, storedWeights(tables)), beam, pruning);
  return rightToLeft ? mirrorParser(parser) : parser;
}

function searchBeam(beam: Beam, constraints: ArcConstraints | undefined): Configuration {
  for (beam.reset(); !beam.isFinished; ) beam.advance(constraints);
  return beam.best.state;
}
