/** From the scores of the parts of tags, such as a case or a gender, to those of whole tags. */

/** The parts of each tag. A tag scores their sum, so a rare one learns from all that share its case or gender. */
export type TagParts = readonly (readonly number[])[];

/** The lead of the tag that the network was shown. It then need not learn to copy, only when to overrule. */
export const PROPOSAL_BONUS = 3;

/** Tags that begin with the same parts share the sums, in a trie. Many languages together have thousands of tags. */
export class TagScorer {
  private readonly parents: Int32Array;
  private readonly parts: Int32Array;
  private readonly leaves: Int32Array;
  private readonly offsets: Float32Array | undefined;
  private readonly sums: Float32Array;
  private readonly scores: Float32Array;

  /** `offsets` are added to the tags' scores. */
  constructor(tags: TagParts, offsets?: Float32Array) {
    const nodes = new Map<string, number>();
    const [parents, parts] = [[0], [0]];
    function child(parent: number, part: number): number {
      const node = nodes.get(`${parent} ${part}`) ?? parts.push(part) - 1;
      nodes.set(`${parent} ${part}`, node);
      parents[node] = parent;
      return node;
    }
    this.offsets = offsets;
    this.leaves = Int32Array.from(tags, (own) => own.reduce(child, 0));
    this.parents = Int32Array.from(parents);
    this.parts = Int32Array.from(parts);
    this.sums = new Float32Array(parts.length);
    this.scores = new Float32Array(tags.length);
  }

  /** Valid until the next call. `proposed` is negative if the word was shown with no tag. */
  score(partScores: Float32Array, proposed = -1): Float32Array {
    const { parents, parts, leaves, offsets, sums, scores } = this;
    for (let node = 1; node < sums.length; node++) sums[node] = sums[parents[node]] + partScores[parts[node]];
    for (let tag = 0; tag < scores.length; tag++) scores[tag] = sums[leaves[tag]];
    if (offsets) for (let tag = 0; tag < scores.length; tag++) scores[tag] += offsets[tag];
    if (proposed >= 0) scores[proposed] += PROPOSAL_BONUS;
    return scores;
  }

  /** Adds the gradient of a tag's score to those of its parts. */
  backward(tag: number, gradient: number, partGradients: Float32Array): void {
    for (let node = this.leaves[tag]; node > 0; node = this.parents[node])
      partGradients[this.parts[node]] += gradient;
  }
}
