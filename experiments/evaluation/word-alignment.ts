/**
 * Pairs the words of two tokenizations of one text, as the CoNLL 2018 shared task does (Zeman et al. 2018).
 * Ordinary words pair when they cover the same characters. The words of a multiword token have no characters
 * of their own, so around one, words pair by the longest common subsequence of their forms.
 */
import { charactersOf, isSameSpan, type Node, type Token } from "./passage.js";

/** One file's words that are still to be paired. */
class Queue {
  private readonly nodes: readonly Node[];
  private position = 0;

  constructor(nodes: readonly Node[]) {
    this.nodes = nodes;
  }

  /** The token of the next word. */
  get token(): Token | undefined {
    return this.nodes.at(this.position)?.token;
  }

  take(): Node {
    return this.nodes[this.position++];
  }
}

function pair(gold: Node, system: Node): void {
  gold.partner = system;
  system.partner = gold;
}

/** Sets `partner` on the words that correspond. Ties are broken as in UD's scorer, since the scores depend on them. */
export function alignWords(goldNodes: readonly Node[], systemNodes: readonly Node[]): void {
  const gold = new Queue(goldNodes);
  const system = new Queue(systemNodes);
  while (gold.token && system.token) {
    const [ours, theirs] = [gold.token, system.token];
    if (ours.isMultiword || theirs.isMultiword) {
      const [opener, other, otherQueue] = ours.isMultiword ? [ours, theirs, system] : [theirs, ours, gold];
      if (!other.isMultiword && other.start < opener.start) otherQueue.take();
      pairByForms(...takeRegion(gold, system, opener.end));
    } else if (isSameSpan(ours, theirs)) pair(gold.take(), system.take());
    else if (ours.start <= theirs.start) gold.take();
    else system.take();
  }
}

/** Takes the words of both files up to `end`, which moves on until it cuts no multiword token. */
function takeRegion(gold: Queue, system: Queue, end: number): [Node[], Node[]] {
  const goldNodes: Node[] = [];
  const systemNodes: Node[] = [];
  const isInside = ({ token }: Queue): boolean =>
    token !== undefined && (token.isMultiword ? token.start < end : token.end <= end);
  while (isInside(gold) || isInside(system)) {
    const isGoldFirst = (gold.token?.start ?? Infinity) <= (system.token?.start ?? Infinity);
    const node = (isGoldFirst ? gold : system).take();
    (isGoldFirst ? goldNodes : systemNodes).push(node);
    if (node.token.isMultiword) end = Math.max(end, node.token.end);
  }
  return [goldNodes, systemNodes];
}

function comparableForm({ word, token }: Node): string {
  return (token.isMultiword ? word.form.normalize("NFD") : charactersOf(word.form)).toLowerCase();
}

/** Returns the places of the items of a longest common subsequence, in both lists. */
export function commonSubsequence(gold: readonly string[], system: readonly string[]): [number, number][] {
  // common[g][s] is the length of the longest common subsequence of gold from g on and system from s on.
  const common = Array.from({ length: gold.length + 1 }, () => new Array<number>(system.length + 1).fill(0));
  for (let g = gold.length - 1; g >= 0; g--) {
    for (let s = system.length - 1; s >= 0; s--)
      common[g][s] =
        gold[g] === system[s] ? common[g + 1][s + 1] + 1 : Math.max(common[g + 1][s], common[g][s + 1]);
  }
  const places: [number, number][] = [];
  for (let g = 0, s = 0; g < gold.length && s < system.length; ) {
    if (gold[g] === system[s]) places.push([g++, s++]);
    else if (common[g][s] === common[g + 1][s]) g++;
    else s++;
  }
  return places;
}

function pairByForms(gold: readonly Node[], system: readonly Node[]): void {
  for (const [g, s] of commonSubsequence(gold.map(comparableForm), system.map(comparableForm)))
    pair(gold[g], system[s]);
}
