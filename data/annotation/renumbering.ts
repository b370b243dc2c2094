/** Gives words new ids, in all the places that refer to them. */
import type { EmptyNode, Sentence, Word } from "../conll/sentence.js";
import { arcsOf, idOf, withArcs } from "./enhanced-graph.js";

interface Renumbering {
  /** The id of the first word. */
  first?: number;
  /** The ids of words that are gone, each with the id of the word that takes over. */
  aliases?: ReadonlyMap<number, number>;
  /** How many empty nodes already stand before the first word. */
  earlierEmptyNodes?: number;
}

/**
 * Numbers the words by their positions. Until then their ids need only be distinct. Enhanced arcs from nodes that are
 * gone are dropped.
 */
export function renumbered(
  sentence: Sentence,
  { first = 1, aliases = new Map(), earlierEmptyNodes = 0 }: Renumbering = {},
): Sentence {
  const ids = new Map(sentence.words.map(({ id }, i) => [id, first + i]));
  const newId = (id: number): number | undefined => ids.get(aliases.get(id) ?? id);
  const names = new Map(
    [0, ...ids.keys(), ...aliases.keys()].map((id) => [String(id), String(newId(id) ?? 0)]),
  );

  const counts = new Map([[first - 1, earlierEmptyNodes]]);
  const emptyNodes = sentence.emptyNodes.map((node) => {
    const after = newId(node.after) ?? first - 1;
    const index = 1 + (counts.get(after) ?? 0);
    counts.set(after, index);
    names.set(idOf(node), `${after}.${index}`);
    return { ...node, after, index };
  });
  const withNewArcs = <Node extends Word | EmptyNode>(node: Node): Node =>
    withArcs(
      node,
      arcsOf(node).flatMap(({ head, label }) =>
        names.has(head) ? { head: names.get(head) as string, label } : [],
      ),
    );
  return {
    ...sentence,
    words: sentence.words.map((word, i) =>
      withNewArcs({ ...word, id: first + i, head: word.head && (newId(word.head) ?? null) }),
    ),
    multiwordTokens: sentence.multiwordTokens.map((token) => ({
      ...token,
      first: newId(token.first) as number,
      last: newId(token.last) as number,
    })),
    emptyNodes: emptyNodes.map(withNewArcs),
  };
}
