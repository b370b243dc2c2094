/** Reads TIGER-XML. Secondary edges are dropped. */
import { InputError } from "../errors/errors.js";
import { descendants, type Element, elementsOf } from "../markup/xml.js";
import { attempt, given, type Leaf, PhraseGraph, type PhraseTree } from "./phrase.js";

function treeOf(sentence: Element): PhraseTree {
  const graph = new PhraseGraph();
  const words = descendants(sentence, "t").map(({ attributes, place }, i): Leaf => {
    // The format leaves the names of a word's features to each corpus.
    const { id = "", word = attributes.form, lemma, pos = attributes.postag ?? "_", morph } = attributes;
    if (word === undefined) throw InputError.at(place, 'the terminal has no word; give it word="…"');
    graph.addNode(id, pos, i, place);
    return {
      form: word,
      lemma: given(lemma),
      xpos: pos,
      misc: given(morph) && `Morph=${morph?.replaceAll("|", ",")}`,
    };
  });
  for (const phrase of descendants(sentence, "nt")) {
    const { id = "", cat = "_" } = phrase.attributes;
    // The virtual root only gathers what is unattached.
    if (cat === "VROOT") continue;
    graph.addNode(id, cat, undefined, phrase.place);
    for (const {
      attributes: { idref = "", label },
      place,
    } of descendants(phrase, "edge"))
      graph.addEdge(id, idref, label, place);
  }
  return {
    id: sentence.attributes.id,
    words,
    tops: graph.tops(sentence.place),
    hasEdgeLabels: true,
    place: sentence.place,
  };
}

export async function* readTiger(
  lines: AsyncIterable<[string, number]>,
  file: string,
): AsyncGenerator<PhraseTree | InputError> {
  for await (const sentence of elementsOf(lines, file, { isWanted: ({ name }) => name === "s" }))
    yield attempt(() => treeOf(sentence));
}
