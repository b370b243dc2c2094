/** The functions `best` and `next` of Camerini's algorithm. Both merge cycles of best arcs into groups, as Chu, Liu and Edmonds do. */

/** The arcs into word `w`, from 1, are those from `starts[w]` up to `starts[w + 1]`, the heaviest first. */
export interface Multigraph {
  words: number;
  starts: Int32Array;
  heads: Int32Array;
  weights: Float64Array;
}

/** The index of each word's incoming arc, in the order of the words. */
export type SpanningTree = number[];

/** An arc that a tree must have, or must lack. */
export interface Condition {
  word: number;
  arc: number;
  isRequired: boolean;
}

/** Stands for no word and no group. */
const NONE = 0;
const TOLERANCE = 1e-9;

export class Contraction {
  private readonly graph: Multigraph;
  /**
   * Words are groups 1 to n. These four arrays give each group's parent group, its chosen arc, the word that this arc
   * enters, and its last member.
   */
  private readonly parents: Int32Array;
  private readonly entries: Int32Array;
  private readonly entered: Int32Array;
  private readonly lastMembers: Int32Array;
  private groupCount = 0;
  /**
   * These five arrays give each word's outermost group, the previous member of that group, the weight that its arcs
   * have lost in merges, and the range of its remaining arcs.
   */
  private readonly groups: Int32Array;
  private readonly earlierMembers: Int32Array;
  private readonly losses: Float64Array;
  private readonly cursors: Int32Array;
  private readonly ends: Int32Array;
  private readonly isBanned: Uint8Array;
  /** The smallest weight that the known tree loses by giving up one arc. `loser` is that arc's dependent. */
  private loss = Infinity;
  private loser = NONE;

  constructor(graph: Multigraph) {
    const perWord = (): Int32Array => new Int32Array(graph.words + 1);
    const perGroup = (): Int32Array => new Int32Array(2 * graph.words + 1);
    this.graph = graph;
    [this.parents, this.entries, this.entered, this.lastMembers] = [
      perGroup(),
      perGroup(),
      perGroup(),
      perGroup(),
    ];
    [this.groups, this.earlierMembers, this.cursors, this.ends] = [
      perWord(),
      perWord(),
      perWord(),
      perWord(),
    ];
    this.losses = new Float64Array(graph.words + 1);
    this.isBanned = new Uint8Array(graph.heads.length);
  }

  /**
   * The best tree that meets the conditions, if any. The arc that enters a group overrides the choices of the groups
   * within it.
   */
  best(conditions: readonly Condition[]): SpanningTree | undefined {
    if (!this.contract(conditions, undefined)) return undefined;
    const { parents, entries, entered } = this;
    const tree = new Array<number>(this.graph.words).fill(0);
    for (let group = this.groupCount; group > 0; group--) {
      const word = entered[group];
      if (word === NONE) continue;
      tree[word - 1] = entries[group];
      for (let inner = word; inner !== group; inner = parents[inner]) entered[inner] = NONE;
    }
    return tree;
  }

  /**
   * `known` is a best tree under the conditions. Returns a word whose arc differs in the second best tree, and the
   * difference in weight.
   */
  next(conditions: readonly Condition[], known: SpanningTree): { word: number; loss: number } | undefined {
    this.loss = Infinity;
    this.contract(conditions, known);
    return this.loss < Infinity ? { word: this.loser, loss: this.loss } : undefined;
  }

  private reset(conditions: readonly Condition[]): void {
    const { words, starts } = this.graph;
    this.groupCount = words;
    this.isBanned.fill(0);
    for (let word = 1; word <= words; word++) {
      this.groups[word] = this.lastMembers[word] = word;
      this.entered[word] = this.earlierMembers[word] = NONE;
      this.losses[word] = 0;
      this.cursors[word] = starts[word];
      this.ends[word] = starts[word + 1];
    }
    for (const { word, arc, isRequired } of conditions) {
      if (isRequired) {
        this.cursors[word] = arc;
        this.ends[word] = arc + 1;
      } else this.isBanned[arc] = 1;
    }
  }

  /** Returns whether a tree exists. */
  private contract(conditions: readonly Condition[], known: SpanningTree | undefined): boolean {
    const { groups, entries, entered } = this;
    const { words, heads } = this.graph;
    this.reset(conditions);
    for (let word = 1; word <= words; word++) {
      const path: number[] = [];
      for (let group = groups[word]; group !== NONE && entered[group] === NONE; ) {
        if (!this.choose(group)) return false;
        if (known) this.compare(group, known);
        path.push(group);
        group = groups[heads[entries[group]]];
        if (path.includes(group)) group = this.merge(path, group);
      }
    }
    return true;
  }

  private isOpen(arc: number, group: number): boolean {
    return this.groups[this.graph.heads[arc]] !== group && this.isBanned[arc] === 0;
  }

  /** Chooses a group's best incoming arc, and returns whether there is any. */
  private choose(group: number): boolean {
    const { cursors, ends, losses, earlierMembers } = this;
    const { weights } = this.graph;
    let most = -Infinity;
    for (let word = this.lastMembers[group]; word !== NONE; word = earlierMembers[word]) {
      let arc = cursors[word];
      while (arc < ends[word] && weights[arc] - losses[word] > most && !this.isOpen(arc, group)) arc++;
      cursors[word] = arc;
      if (arc === ends[word] || weights[arc] - losses[word] <= most) continue;
      most = weights[arc] - losses[word];
      this.entered[group] = word;
      this.entries[group] = arc;
    }
    for (let word = this.lastMembers[group]; word !== NONE; word = earlierMembers[word]) losses[word] += most;
    return most > -Infinity;
  }

  /** If the known tree has an arc as good as the chosen one, takes that arc, and looks for its cheapest replacement. */
  private compare(group: number, known: SpanningTree): void {
    const { cursors, ends, losses, earlierMembers } = this;
    const { heads, weights } = this.graph;
    let loser = this.lastMembers[group];
    while (
      loser !== NONE &&
      (losses[loser] - weights[known[loser - 1]] > TOLERANCE || !this.isOpen(known[loser - 1], group))
    )
      loser = earlierMembers[loser];
    if (loser === NONE) return;
    this.entered[group] = loser;
    this.entries[group] = known[loser - 1];
    for (let word = this.lastMembers[group]; word !== NONE; word = earlierMembers[word]) {
      for (let arc = cursors[word]; arc < ends[word] && losses[word] - weights[arc] < this.loss; arc++) {
        if (arc === known[word - 1] || !this.isOpen(arc, group)) continue;
        // The arc would make a cycle if its head lies under the word that loses its own arc.
        let above = heads[arc];
        while (above !== 0 && above !== loser) above = heads[known[above - 1]];
        if (above !== 0) continue;
        this.loss = losses[word] - weights[arc];
        this.loser = loser;
      }
    }
  }

  /** Merges the end of the path, from `first` on, into one group. */
  private merge(path: number[], first: number): number {
    const { earlierMembers, lastMembers } = this;
    const group = ++this.groupCount;
    this.entered[group] = lastMembers[group] = NONE;
    for (let inner = NONE; inner !== first; ) {
      inner = path.pop() as number;
      this.parents[inner] = group;
      for (let word = lastMembers[inner]; word !== NONE; ) {
        const earlier = earlierMembers[word];
        this.groups[word] = group;
        earlierMembers[word] = lastMembers[group];
        lastMembers[group] = word;
        word = earlier;
      }
    }
    return group;
  }
}
