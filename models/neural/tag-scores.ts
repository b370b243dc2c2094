/** Turns the scores of the parts of tags, such as a case or a gender, into the scores of whole tags. */
import { createPathSums, type PathSums, plainPathSums } from "../kernels/path-sums.js";

/** The parts of each tag. A tag scores their sum, so a rare one learns from all that share its case or gender. */
export type TagParts = readonly (readonly number[])[];

/** The bonus for the tag that the network was shown. With it, the network need not learn to copy, only when to overrule. */
export const PROPOSAL_BONUS = 3;

/** The trie's nodes of one group: the inner ones, and then a leaf for each tag. */
interface Group {
  from: number;
  firstLeaf: number;
  to: number;
}

/** A trie in which tags that begin with the same parts share their sums. Many languages together have thousands of tags. */
export class TagTrie {
  /** For each group, the scores of its tags, as `scoreGroup` left them. */
  readonly scores: readonly Float32Array[];
  private readonly groups: readonly Group[];
  private readonly paths: PathSums;

  /** Each group can be scored alone. */
  constructor(groups: readonly TagParts[], create = createPathSums) {
    const [parents, labels] = [[0], [0]];
    // The label of a tag with no parts. Its score stays 0.
    const blank = 1 + groups.flat(2).reduce((most, part) => Math.max(most, part), -1);
    function add(parent: number, part: number): number {
      labels.push(part);
      return parents.push(parent) - 1;
    }
    this.groups = groups.map((tags) => {
      const [from, inner] = [parents.length, new Map<number, number>()];
      function child(parent: number, part: number): number {
        const key = parent * blank + part;
        const node = inner.get(key) ?? add(parent, part);
        inner.set(key, node);
        return node;
      }
      const stems = tags.map((parts) => parts.slice(0, -1).reduce(child, 0));
      for (const [tag, stem] of stems.entries()) add(stem, tags[tag].at(-1) ?? blank);
      return { from, firstLeaf: parents.length - tags.length, to: parents.length };
    });
    this.paths = create({ parents, labels }, blank + 1);
    this.scores = this.groups.map(({ firstLeaf, to }) => this.paths.sums.subarray(firstLeaf, to));
  }

  read(partScores: Float32Array): void {
    const { scores } = this.paths;
    for (let part = 0; part < scores.length - 1; part++) scores[part] = partScores[part];
  }

  /** Scores a group's tags from the part scores that were last read, and returns the best score. */
  scoreGroup(group: number): number {
    const { from, firstLeaf, to } = this.groups[group];
    this.paths.run(from, firstLeaf);
    return this.paths.run(firstLeaf, to);
  }
}

export class TagScorer {
  private readonly tags: TagParts;
  private readonly trie: TagTrie;
  private readonly offsets: Float32Array | undefined;

  /** `offsets` are added to the tags' scores. Training makes a scorer for every shard, too many for each to get WebAssembly memory. */
  constructor(tags: TagParts, offsets?: Float32Array, create = plainPathSums) {
    this.tags = tags;
    this.trie = new TagTrie([tags], create);
    this.offsets = offsets;
  }

  /** Returns the score of each tag, valid until the next call. `proposed` is negative if the word was shown with no tag. */
  score(partScores: Float32Array, proposed = -1): Float32Array {
    const { trie, offsets } = this;
    const [scores] = trie.scores;
    trie.read(partScores);
    trie.scoreGroup(0);
    if (offsets) for (let tag = 0; tag < scores.length; tag++) scores[tag] += offsets[tag];
    if (proposed >= 0) scores[proposed] += PROPOSAL_BONUS;
    return scores;
  }

  /** Returns a tag's first part, which is its UPOS if it has one. */
  classOf(tag: number): number {
    return this.tags[tag][0];
  }

  /** Adds the gradient of a tag's score to those of its parts. */
  backward(tag: number, gradient: number, partGradients: Float32Array): void {
    for (const part of this.tags[tag]) partGradients[part] += gradient;
  }
}
