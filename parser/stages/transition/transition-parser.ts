/** Parses by making moves: greedily, or with a beam. */
import { BLANK } from "../../../data/conll/sentence.js";
import { deprojectivize, lift, withoutMark } from "../../../data/transform/pseudo-projective.js";
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import { storedWeights, type Tables } from "../../../models/linear/tables.js";
import type { LinearSpec } from "../../shared/linear/linear-parser.js";
import type { Margins, Parser } from "../../shared/parsing/parser.js";
import { Beam } from "./beam.js";
import { Configuration } from "./configuration.js";
import { openMoves } from "./constraints.js";
import type { TransitionSettings } from "./options.js";
import { mirrorParser } from "./right-to-left.js";
import { bestMove, firstMove, isSingle, legalMoves, NO_MOVE } from "./system.js";
import { type ArcLabeller, TransitionModel } from "./transition-model.js";

export class TransitionParser implements Parser {
  private readonly model: TransitionModel;
  private readonly beam: Beam | undefined;
  private readonly state = new Configuration();

  constructor(model: TransitionModel, beamWidth: number, pruning?: number) {
    this.model = model;
    this.beam = beamWidth > 1 ? new Beam(model, beamWidth, pruning) : undefined;
  }

  parse(words: readonly InputWord[], constraints?: Heads): Tree {
    const { model } = this;
    model.read(words);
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

  private searchGreedily(constraints: Heads | undefined): Configuration {
    const { model, state } = this;
    for (state.reset(model.length); !state.isFinal; ) {
      const open = openMoves(model.system, state, constraints);
      model.advance(state, isSingle(open) ? firstMove(open) : bestMove(open, model.scoreMoves(state)));
    }
    return state;
  }

  /** Follows the oracle through the tree. A word's margin is that of the closest call made while it was in focus. */
  margins(words: readonly InputWord[], { heads }: Tree): Margins {
    const { model, state } = this;
    const { system, chooser } = model;
    const labels = new Array<string>(heads.length).fill(BLANK);
    const labelMargins = new Float32Array(heads.length);
    const headMargins = new Float32Array(heads.length).fill(Infinity);
    const labeller: ArcLabeller = (_, head, dependent) => {
      const scores = model.scoreLabels(state, head, dependent);
      const label = chooser.best(scores, head);
      labels[dependent] = system.isProjective ? withoutMark(chooser.names[label]) : chooser.names[label];
      labelMargins[dependent] = chooser.margin(scores, head, label);
      return label;
    };

    const oracle = system.oracle(system.isProjective ? lift(heads) : heads);
    model.read(words);
    for (state.reset(words.length); !state.isFinal; ) {
      const scores = model.scoreMoves(state);
      const right = oracle(state);
      const move = bestMove(right, scores);
      const rival = bestMove(legalMoves(system, state) & ~right, scores);
      if (rival !== NO_MOVE) {
        for (const word of [state.at(system.focus - 1), state.at(system.focus)]) {
          if (word > 0) headMargins[word] = Math.min(headMargins[word], scores[move] - scores[rival]);
        }
      }
      model.advance(state, move, labeller);
    }
    return { labels, labelMargins, headMargins };
  }
}

export function createTransitionParser(spec: LinearSpec<TransitionSettings>, tables: Tables): Parser {
  const { beam, pruning, rightToLeft } = spec.settings;
  const parser = new TransitionParser(new TransitionModel(spec, storedWeights(tables)), beam, pruning);
  return rightToLeft ? mirrorParser(parser) : parser;
}

function searchBeam(beam: Beam, constraints: Heads | undefined): Configuration {
  for (beam.reset(); !beam.isFinished; ) beam.advance(constraints);
  return beam.best.state;
}
