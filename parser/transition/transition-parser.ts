/** Parses by making moves: greedily, or with a beam. */
import { BLANK } from "../../data/conll/sentence.js";
import { deprojectivize, lift, withoutMark } from "../../data/transform/pseudo-projective.js";
import { type Heads, NO_HEAD } from "../../data/tree/heads.js";
import type { Tree } from "../../data/tree/tree.js";
import type { InputWord } from "../../features/words/properties.js";
import { storedWeights, type Tables } from "../../models/linear/tables.js";
import type { LinearSpec } from "../linear/linear-parser.js";
import type { Parser, Review } from "../parsing/parser.js";
import { Beam } from "./beam.js";
import { Configuration } from "./configuration.js";
import { openMoves } from "./hints.js";
import type { TransitionSettings } from "./options.js";
import { mirrorParser } from "./right-to-left.js";
import { bestMove, firstMove, isSingle, legalMoves, NO_MOVE } from "./system.js";
import { type Labelling, Machine } from "./transition-model.js";

export class TransitionParser implements Parser {
  private readonly machine: Machine;
  private readonly beam: Beam | undefined;
  private readonly state = new Configuration();

  constructor(machine: Machine, beamWidth: number) {
    this.machine = machine;
    this.beam = beamWidth > 1 ? new Beam(machine, beamWidth) : undefined;
  }

  parse(words: readonly InputWord[], hints?: Heads): Tree {
    const { machine } = this;
    machine.read(words);
    const { tree } = this.beam ? searchBeam(this.beam, hints) : this.searchGreedily(hints);
    const heads = new Int32Array(tree.size);
    const labels = [BLANK];
    heads[0] = NO_HEAD;
    for (let word = 1; word < tree.size; word++) {
      heads[word] = tree.head(word);
      labels.push(machine.chooser.names[tree.label(word)]);
    }
    return machine.system.isProjective ? deprojectivize({ heads, labels }) : { heads, labels };
  }

  private searchGreedily(hints: Heads | undefined): Configuration {
    const { machine, state } = this;
    for (state.reset(machine.length); !state.isFinal; ) {
      const open = openMoves(machine.system, state, hints);
      machine.advance(state, isSingle(open) ? firstMove(open) : bestMove(open, machine.scoreMoves(state)));
    }
    return state;
  }

  /** Follows the oracle through the tree. A word's margin is that of the closest call made while it was in focus. */
  review(words: readonly InputWord[], { heads }: Tree): Review {
    const { machine, state } = this;
    const { system, chooser } = machine;
    const labels = new Array<string>(heads.length).fill(BLANK);
    const labelMargins = new Float32Array(heads.length);
    const headMargins = new Float32Array(heads.length).fill(Infinity);
    const labelling: Labelling = (_, head, dependent) => {
      const scores = machine.scoreLabels(state, head, dependent);
      const label = chooser.best(scores, head);
      labels[dependent] = system.isProjective ? withoutMark(chooser.names[label]) : chooser.names[label];
      labelMargins[dependent] = chooser.margin(scores, head, label);
      return label;
    };

    const oracle = system.oracle(system.isProjective ? lift(heads) : heads);
    machine.read(words);
    for (state.reset(words.length); !state.isFinal; ) {
      const scores = machine.scoreMoves(state);
      const right = oracle(state);
      const move = bestMove(right, scores);
      const rival = bestMove(legalMoves(system, state) & ~right, scores);
      if (rival !== NO_MOVE) {
        for (const word of [state.at(system.focus - 1), state.at(system.focus)]) {
          if (word > 0) headMargins[word] = Math.min(headMargins[word], scores[move] - scores[rival]);
        }
      }
      machine.advance(state, move, labelling);
    }
    return { labels, labelMargins, headMargins };
  }
}

export function createTransitionParser(spec: LinearSpec<TransitionSettings>, tables: Tables): Parser {
  const parser = new TransitionParser(new Machine(spec, storedWeights(tables)), spec.settings.beam);
  return spec.settings.rightToLeft ? mirrorParser(parser) : parser;
}

function searchBeam(beam: Beam, hints: Heads | undefined): Configuration {
  for (beam.reset(); !beam.isFinished; ) beam.advance(hints);
  return beam.best.state;
}
