/** Lets a parser work on trees with function heads, while all that goes in and comes out has content heads. */
import {
  type FunctionHeadOptions,
  toContentHeads,
  toFunctionHeads,
  withoutFlipMark,
} from "../../../data/transform/function-heads.js";
import type { ParserWrapper } from "../../shared/parsing/tree-transform.js";

/** Hints are dropped: which arcs would flip depends on labels, and on the very heads that are unknown. */
export function convertingBack(options: FunctionHeadOptions): ParserWrapper {
  return (parser) => ({
    parse: (words) => toContentHeads(words, parser.parse(words), options),
    margins: (words, tree) => {
      const converted = toFunctionHeads(words, tree, options);
      const { labels, labelMargins, headMargins } = parser.margins(words, converted);
      // A flipped arc is right only if both the arcs that it became are.
      const weakest = headMargins.map((margin, word) => {
        const [before, after] = [tree.heads[word], converted.heads[word]];
        if (before === after) return margin;
        return tree.heads[after] === word ? Math.min(margin, headMargins[after]) : headMargins[before];
      });
      return {
        labels: options.unmarked ? labels : labels.map(withoutFlipMark),
        labelMargins,
        headMargins: weakest,
      };
    },
  });
}
