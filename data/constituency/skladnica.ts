/** Reads the parse forests of Składnica, and takes from each the tree that its annotators chose. */
import { withFeature } from "../conll/attributes.js";
import { BLANK } from "../conll/sentence.js";
import type { InputError } from "../errors/errors.js";
import { descendants, type Element, elementsOf } from "../markup/xml.js";
import { attempt, type Leaf, PhraseGraph, type PhraseTree } from "./phrase.js";

/** The values in the National Corpus of Polish's tags that the rules need for agreement. */
const FEATURES: [RegExp, string, (value: string) => string][] = [
  [/^(sg|pl)$/, "Number", (value) => (value === "sg" ? "Sing" : "Plur")],
  [/^(nom|gen|dat|acc|inst|loc|voc)$/, "Case", (value) => value[0].toUpperCase() + value.slice(1, 3)],
  [/^(m[123]|f|n\d?)$/, "Gender", (value) => ({ m: "Masc", f: "Fem" })[value[0]] ?? "Neut"],
  [/^(pos|com|sup)$/, "Degree", (value) => ({ pos: "Pos", com: "Cmp" })[value] ?? "Sup"],
];

function featuresOfTag(tag: string): string {
  let feats = BLANK;
  for (const field of tag.split(":").slice(1)) {
    // A field such as `nom.acc` leaves the choice open.
    const values = field.split(".");
    for (const [pattern, name, rename] of FEATURES)
      if (values.every((value) => pattern.test(value)))
        feats = withFeature(feats, name, [...new Set(values.map(rename))].sort().join());
  }
  return feats;
}

const textOf = (element: Element, name: string): string | undefined =>
  descendants(element, name)[0]?.text.trim();
const fieldOf = (element: Element, type: string): string | undefined =>
  descendants(element, "f")
    .find(({ attributes }) => attributes.type === type)
    ?.text.trim();
const isChosen = ({ attributes }: Element): boolean => attributes.chosen === "true";

/** A phrase's functions are the kind of argument that it is, such as `subj`, or else the rule that built its parent. */
function treeOf(forest: Element): PhraseTree {
  const graph = new PhraseGraph();
  const words: Leaf[] = [];
  const nodes = descendants(forest, "node").sort(
    (a, b) => Number(a.attributes.from) - Number(b.attributes.from),
  );
  const kinds = new Map(
    nodes.map((node) => [node.attributes.nid, fieldOf(node, "tfw")?.replace(/\(.*/, "")]),
  );
  for (const node of nodes) {
    const {
      attributes: { nid = "" },
      place,
    } = node;
    const [terminal] = descendants(node, "terminal");
    if (terminal) {
      const xpos = fieldOf(terminal, "tag") ?? BLANK;
      graph.addNode(nid, xpos.split(":")[0], words.length, place);
      if (terminal.attributes.nps === "true" && words.length > 0)
        words[words.length - 1].misc = "SpaceAfter=No";
      words.push({
        form: textOf(terminal, "orth") ?? "",
        lemma: textOf(terminal, "base"),
        xpos,
        feats: featuresOfTag(xpos),
      });
      continue;
    }
    graph.addNode(nid, textOf(node, "category") ?? BLANK, undefined, place);
    const analyses = descendants(node, "children");
    const analysis = analyses.find(isChosen) ?? analyses[0];
    for (const {
      attributes: { nid: child = "", head },
      place: where,
    } of analysis?.children ?? []) {
      graph.addEdge(nid, child, kinds.get(child) ?? analysis.attributes.rule, where, head === "true");
    }
  }
  return {
    id: forest.attributes.sent_id,
    words,
    tops: graph.tops(forest.place),
    hasEdgeLabels: false,
    place: forest.place,
  };
}

export async function* readSkladnica(
  lines: AsyncIterable<[string, number]>,
  file: string,
): AsyncGenerator<PhraseTree | InputError> {
  const isIgnored = (element: Element): boolean => element.name === "node" && !isChosen(element);
  for await (const forest of elementsOf(lines, file, {
    isWanted: ({ name }) => name === "forest",
    isIgnored,
  }))
    yield attempt(() => treeOf(forest));
}
