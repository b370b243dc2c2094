/** Lets a parser work on trees with function heads, while all that goes in and comes out has content heads. */
import {
  type FunctionHeadOptions,
  toContentHeads,
  toFunctionHeads,
  withoutFlipMark,
} from "../../../data/transform/function-heads.js";
import type { Heads } from "../../../data/tree/heads.js";
import type { ParserWrapper, TreeTransform } from "../../shared/attributes/tree-transform.js";
import { alternativesAlong } from "../../shared/decoding/alternatives.js";
import { propose } from "../../shared/decoding/decode.js";
import type { Alternatives } from "../../shared/decoding/parser.js";

/**
 * Wraps a parser. Constraints do not reach its search, since which arcs would flip depends on labels and on the unknown
 * heads.
 */
export default function convertingBack(options: FunctionHeadOptions): ParserWrapper {
  return (parser) => ({
    labels: parser.labels,
    labelOf: (id) => (options.unmarked ? parser.labelOf(id) : withoutFlipMark(parser.labelOf(id))),
    read: (words) => ({
      search: () => toContentHeads(words, propose(parser, words), options),
      scoreTree({ heads, labels = [] }, choose, headMargins): void {
        const converted = toFunctionHeads(words, { heads, labels }, options);
        parser.read(words).scoreTree(converted, choose, headMargins);
        headMargins?.set(contentHeadMargins(heads, converted.heads, headMargins));
      },
      alternatives(tree): Alternatives {
        return alternativesAlong(this, parser.labels, tree);
      },
    }),
  });
}

export function functionHeadTransform(options: FunctionHeadOptions): TreeTransform {
  return { wrap: convertingBack(options), source: { module: import.meta.url, options } };
}

/** Converts margins back to content heads. A flipped arc gets the smaller margin of the two arcs that it became. */
function contentHeadMargins(heads: Heads, converted: Heads, margins: Float32Array): Float32Array {
  return margins.map((margin, word) => {
    const [before, after] = [heads[word], converted[word]];
    if (before === after) return margin;
    return heads[after] === word ? Math.min(margin, margins[after]) : margins[before];
  });
}
