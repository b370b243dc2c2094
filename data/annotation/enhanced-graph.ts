/** Keeps DEPS valid while the basic tree and the words change. A sentence without DEPS gets none. */
import { BLANK, type Columns, type EmptyNode, type Sentence, type Word } from "../conll/sentence.js";

/** An arc of DEPS. Its head is the id of a word or of an empty node. */
export interface EnhancedArc {
  head: string;
  label: string;
}

export const idOf = (node: Word | EmptyNode): string =>
  "id" in node ? String(node.id) : `${node.after}.${node.index}`;

export function arcsOf({ deps }: Columns): EnhancedArc[] {
  if (deps === BLANK) return [];
  return deps.split("|").map((pair) => {
    const [head, ...label] = pair.split(":");
    return { head, label: label.join(":") };
  });
}

/** Sorts the arcs as UD requires, and drops repeats and loops. */
export function withArcs<Node extends Word | EmptyNode>(node: Node, arcs: readonly EnhancedArc[]): Node {
  const pairs = arcs
    .filter(({ head }) => head !== idOf(node))
    .sort((a, b) => a.head.localeCompare(b.head, "en", { numeric: true }) || (a.label < b.label ? -1 : 1))
    .map(({ head, label }) => `${head}:${label}`);
  return { ...node, deps: [...new Set(pairs)].join("|") || BLANK };
}

export const hasDeps = ({ words }: Sentence): boolean => words.some(({ deps }) => deps !== BLANK);

function basicArc({ head, deprel }: Word): EnhancedArc[] {
  return head === null ? [] : [{ head: String(head), label: deprel === BLANK ? "dep" : deprel }];
}

/** Gives each word that the graph does not reach its basic arc, and puts each such empty node under the root's word. */
export function connected(sentence: Sentence): Sentence {
  const nodes = [...sentence.words, ...sentence.emptyNodes];
  const reached = new Set(["0"]);
  for (const head of reached)
    for (const node of nodes) if (arcsOf(node).some((arc) => arc.head === head)) reached.add(idOf(node));
  const root = sentence.words.find(({ head }) => head === 0)?.id ?? 1;
  const mended = <Node extends Word | EmptyNode>(node: Node, arcs: EnhancedArc[]): Node =>
    reached.has(idOf(node)) ? node : withArcs(node, [...arcsOf(node), ...arcs]);
  return {
    ...sentence,
    words: sentence.words.map((word) => mended(word, basicArc(word))),
    emptyNodes: sentence.emptyNodes.map((node) => mended(node, [{ head: String(root), label: "dep" }])),
  };
}

/** Moves each enhanced arc that stood for a changed basic arc. Both sentences must have the same words. */
export function withDepsInStep(before: Sentence, after: Sentence): Sentence {
  const changed = after.words.filter(
    ({ head, deprel }, i) => head !== before.words[i].head || deprel !== before.words[i].deprel,
  );
  if (!hasDeps(after) || changed.length === 0) return after;
  const words = after.words.map((word, i) => {
    if (!changed.includes(word)) return word;
    const { head, deprel } = before.words[i];
    // The enhanced label may add a preposition or a case to the basic one.
    const isCopy = (arc: EnhancedArc): boolean =>
      arc.head === String(head) && `${arc.label}:`.startsWith(`${deprel}:`);
    const arcs = arcsOf(word);
    return arcs.some(isCopy)
      ? withArcs(word, [...arcs.filter((arc) => !isCopy(arc)), ...basicArc(word)])
      : word;
  });
  return connected({ ...after, words });
}
