/**
 * Parses by finding the tree whose parts score highest, and then labels it. Other parsers may vote: each of their
 * arcs and labels gains a bonus before the search.
 */
import { lift } from "../../../data/transform/pseudo-projective.js";
import type { ArcScores } from "../../../data/tree/arc-scores.js";
import type { Heads } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import { storedWeights, type Tables } from "../../../models/linear/tables.js";
import type { LinearSpec } from "../../shared/linear/linear-parser.js";
import { NO_LABEL } from "../../shared/parsing/labels.js";
import type { Margins, Parser } from "../../shared/parsing/parser.js";
import type { Bonuses, Voter } from "../../shared/parsing/voting.js";
import { aroundConsensus } from "./consensus.js";
import type { GraphSettings } from "./options.js";
import { favouring, TreeSearch } from "./tree-search.js";

export class GraphParser implements Parser {
  private readonly search: TreeSearch;
  private readonly voters: readonly Voter[];
  private readonly pruning: number | undefined;

  constructor(spec: LinearSpec<GraphSettings>, tables: Tables, voters: readonly Voter[] = []) {
    this.search = new TreeSearch(spec, storedWeights(tables));
    this.voters = voters;
    this.pruning = spec.settings.pruning;
  }

  parse(words: readonly InputWord[], constraints?: Heads): Tree {
    const votes = this.voters.map((vote) => vote(words, constraints));
    const arcs = this.scoreArcs(words, constraints, votes, this.pruning);
    const heads = this.search.decode(constraints ? favouring(arcs, constraints) : arcs);
    return { heads, labels: this.label(heads, votes) };
  }

  margins(words: readonly InputWord[], { heads }: Tree): Margins {
    const votes = this.voters.map((vote) => vote(words));
    const headMargins = this.search.headMargins(this.scoreArcs(words, heads, votes), heads);
    const labelMargins = new Float32Array(heads.length);
    return { labels: this.label(heads, votes, labelMargins), labelMargins, headMargins };
  }

  private scoreArcs(
    words: readonly InputWord[],
    needed: Heads | undefined,
    votes: Bonuses[],
    reach?: number,
  ): ArcScores {
    const { search } = this;
    const trees = reach === undefined ? [] : votes.flatMap(({ heads }) => (heads ? [heads] : []));
    search.read(words);
    const arcs =
      trees.length > 1
        ? search.scoreArcs(needed, search.prunerScores(aroundConsensus(trees)), reach, lift(trees[0]))
        : search.scoreArcs(needed, search.prunerScores(), reach);
    for (const vote of votes) {
      for (let word = 1; word < arcs.size; word++)
        vote.forHeads(word, (head, bonus) => search.addVote(arcs, head, word, bonus));
    }
    return arcs;
  }

  private label(heads: Heads, votes: Bonuses[], margins?: Float32Array): string[] {
    const { labeller, words } = this.search;
    const { chooser } = labeller;
    return labeller.label(words, heads, (word, scores) => {
      const head = heads[word];
      for (const vote of votes) {
        vote.forLabels(word, head, (name, bonus) => {
          const label = chooser.idOf(name, head);
          if (label !== NO_LABEL) scores[label] += bonus;
        });
      }
      if (margins) margins[word] = chooser.margin(scores, head, chooser.best(scores, head));
    });
  }
}
