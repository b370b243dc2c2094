/**
 * Parses by finding the tree whose parts score highest, and then labels it. Other parsers may vote: each of their
 * arcs and labels gains a bonus before the search.
 */
import type { ArcScores } from "../../data/tree/arc-scores.js";
import type { Heads } from "../../data/tree/heads.js";
import type { Tree } from "../../data/tree/tree.js";
import type { InputWord } from "../../features/properties.js";
import { NO_LABEL } from "../labels.js";
import type { Parser, Review } from "../parser.js";
import { favouring, type TreeSearch } from "./tree-search.js";

export interface Voter {
  parser: Parser;
  /** The bonus for each of its arcs, and for each of its labels. */
  vote: { arc: number; label: number };
}

export class GraphParser implements Parser {
  private readonly search: TreeSearch;
  private readonly voters: readonly Voter[];

  constructor(search: TreeSearch, voters: readonly Voter[] = []) {
    this.search = search;
    this.voters = voters;
  }

  parse(words: readonly InputWord[], hints?: Heads): Tree {
    const ballots = this.voters.map(({ parser }) => parser.parse(words, hints));
    const arcs = this.scoreArcs(words, hints, ballots);
    const heads = this.search.decode(hints ? favouring(arcs, hints) : arcs);
    return { heads, labels: this.label(heads, ballots) };
  }

  review(words: readonly InputWord[], { heads }: Tree): Review {
    const ballots = this.voters.map(({ parser }) => parser.parse(words));
    const headMargins = this.search.headMargins(this.scoreArcs(words, heads, ballots), heads);
    const labelMargins = new Float32Array(heads.length);
    return { labels: this.label(heads, ballots, labelMargins), labelMargins, headMargins };
  }

  private scoreArcs(words: readonly InputWord[], needed: Heads | undefined, ballots: Tree[]): ArcScores {
    this.search.read(words);
    const arcs = this.search.scoreArcs(needed);
    for (const [i, { heads }] of ballots.entries())
      this.search.addVotes(arcs, heads, this.voters[i].vote.arc);
    return arcs;
  }

  private label(heads: Heads, ballots: Tree[], margins?: Float32Array): string[] {
    const { labeller, words } = this.search;
    const { chooser } = labeller;
    return labeller.label(words, heads, (word, scores) => {
      const head = heads[word];
      for (let i = 0; i < ballots.length; i++) {
        const label =
          ballots[i].heads[word] === head ? chooser.idOf(ballots[i].labels[word], head) : NO_LABEL;
        if (label !== NO_LABEL) scores[label] += this.voters[i].vote.label;
      }
      if (margins) margins[word] = chooser.margin(scores, head, chooser.best(scores, head));
    });
  }
}
