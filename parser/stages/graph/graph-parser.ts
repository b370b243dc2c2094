/**
 * Parses by finding the tree whose parts score highest, and then labels it. Other parsers may vote: each of their
 * arcs and labels gains a bonus before the search.
 */
import { lift } from "../../../data/transform/pseudo-projective.js";
import type { ArcScores } from "../../../data/tree/arc-scores.js";
import type { Heads } from "../../../data/tree/heads.js";
import type { InputWord } from "../../../features/words/properties.js";
import { storedWeights, type Tables } from "../../../models/linear/tables.js";
import { alternativesAlong } from "../../shared/decoding/alternatives.js";
import { constrained } from "../../shared/decoding/arc-scores.js";
import type { ArcConstraints } from "../../shared/decoding/constraints.js";
import { type LabelChooser, NO_LABEL } from "../../shared/decoding/labels.js";
import type { Parser, SentenceScores } from "../../shared/decoding/parser.js";
import type { Bonuses, Voter } from "../../shared/decoding/voting.js";
import type { LinearSpec } from "../../shared/linear/linear-parser.js";
import { aroundConsensus } from "./consensus.js";
import type { GraphSettings } from "./options.js";
import { TreeSearch } from "./tree-search.js";

export class GraphParser implements Parser {
  readonly labels: LabelChooser;
  private readonly search: TreeSearch;
  private readonly voters: readonly Voter[];
  private readonly pruning: number | undefined;

  constructor(spec: LinearSpec<GraphSettings>, tables: Tables, voters: readonly Voter[] = []) {
    this.search = new TreeSearch(spec, storedWeights(tables));
    this.labels = this.search.labeller.chooser;
    this.voters = voters;
    this.pruning = spec.settings.pruning;
  }

  labelOf(id: number): string {
    return this.labels.names[id];
  }

  read(words: readonly InputWord[], constraints?: ArcConstraints): SentenceScores {
    const { search } = this;
    const votes = this.voters.map((vote) => vote(words, constraints));
    search.read(words);
    const sentence: SentenceScores = {
      search: () => ({
        heads: search.decode(
          constrained(this.scoreArcs(constraints?.heads, votes, this.pruning), constraints),
        ),
      }),
      scoreTree: ({ heads }, choose, headMargins) => {
        headMargins?.set(search.headMargins(this.scoreArcs(heads, votes), heads));
        search.labeller.scoreLabels(search.words, heads, (word, head, scores) => {
          this.addLabelVotes(votes, word, head, scores);
          return choose(word, head, scores);
        });
      },
      alternatives: (tree) => {
        const along = alternativesAlong(sentence, this.labels, tree);
        const scored = search.headCosts(this.scoreArcs(tree.heads, votes), tree.heads);
        return (word) => {
          const estimated = along(word);
          return { ...estimated, headCosts: () => withEstimates(scored(word), estimated.headCosts()) };
        };
      },
    };
    return sentence;
  }

  private scoreArcs(needed: Heads | undefined, votes: Bonuses[], reach?: number): ArcScores {
    const { search } = this;
    const trees = reach === undefined ? [] : votes.flatMap(({ heads }) => (heads ? [heads] : []));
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

  private addLabelVotes(votes: Bonuses[], word: number, head: number, scores: Float32Array): void {
    for (const vote of votes) {
      vote.forLabels(word, head, (name, bonus) => {
        const label = this.labels.idOf(name, head);
        if (label !== NO_LABEL) scores[label] += bonus;
      });
    }
  }
}

/** A pruned arc has no score, and counts as worse than any that was kept. */
function withEstimates(costs: number[], estimates: number[]): number[] {
  const worst = costs.reduce((most, cost) => (cost < Infinity ? Math.max(most, cost) : most), 0);
  return costs.map((cost, head) => (cost < Infinity ? cost : worst + estimates[head]));
}
