/** How large a tree may be, of phrases or of XML elements. docs/formats.md states these limits. */
import type { Place } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";

export interface TreeSize {
  depth: number;
  /** The number of brackets and words, XML elements, or rows. */
  nodes: number;
  characters: number;
}

const LARGEST_TREE: TreeSize = { depth: 1000, nodes: 100_000, characters: 2 ** 24 };

const EXCESSES: Record<keyof TreeSize, string> = {
  depth: `nests over ${LARGEST_TREE.depth} deep`,
  nodes: `has over ${LARGEST_TREE.nodes} nodes`,
  characters: "is longer than 16 MB",
};

/** This error stops the reading, since the rest of the file would most likely give more of the same. */
export class TreeTooLarge extends InputError {}

export function overLimit(size: Partial<TreeSize>, place: Place, unit = "tree"): InputError | undefined {
  for (const measure of ["depth", "nodes", "characters"] as const) {
    if ((size[measure] ?? 0) <= LARGEST_TREE[measure]) continue;
    const { message, faults } = InputError.at(place, `the ${unit} ${EXCESSES[measure]}; is its end missing?`);
    return new TreeTooLarge(message, faults);
  }
  return undefined;
}
