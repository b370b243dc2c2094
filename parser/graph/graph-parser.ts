/** Parses by finding the tree whose parts score highest, and then labels it. */
import type { Heads } from "../../data/tree/heads.js";
import type { Tree } from "../../data/tree/tree.js";
import type { InputWord } from "../../features/properties.js";
import type { Parser, Review } from "../parser.js";
import { favouring, type TreeSearch } from "./tree-search.js";

export class GraphParser implements Parser {
  private readonly search: TreeSearch;

  constructor(search: TreeSearch) {
    this.search = search;
  }

  parse(words: readonly InputWord[], hints?: Heads): Tree {
    const { search } = this;
    search.read(words);
    const arcs = search.scoreArcs(hints);
    const heads = search.decode(hints ? favouring(arcs, hints) : arcs);
    return { heads, labels: search.labeller.label(search.words, heads) };
  }

  review(words: readonly InputWord[], heads: Heads): Review {
    const { search } = this;
    const labelMargins = new Float32Array(heads.length);
    search.read(words);
    const labels = search.labeller.label(search.words, heads, (word, scores, label) => {
      labelMargins[word] = search.labeller.chooser.margin(scores, heads[word], label);
    });
    return { labels, labelMargins, headMargins: search.headMargins(search.scoreArcs(heads), heads) };
  }
}
