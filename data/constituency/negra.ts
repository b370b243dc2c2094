/** Reads the NEGRA export format, versions 3 and 4. Secondary edges are dropped. */
import type { Place } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { overLimit } from "../markup/limits.js";
import { attempt, given, type Leaf, PhraseGraph, type PhraseTree } from "./phrase.js";

function treeOf(id: string | undefined, rows: readonly [string, number][], place: Place): PhraseTree {
  const graph = new PhraseGraph();
  const words: Leaf[] = [];
  for (const [text, line] of rows) {
    const where = { ...place, line };
    const fields = text
      .replace(/\s%%.*/, "")
      .trim()
      .split(text.trim().includes("\t") ? "\t" : " ")
      .map((field) => field.trim())
      .filter((field) => field !== "");
    // Version 4 adds the lemma, and secondary edges come in pairs, so its rows have an even length.
    if (fields.length % 2 === 1) fields.splice(1, 0, "--");
    const [form, lemma, tag, morphology, label, parent] = fields;
    if (!/^\d+$/.test(parent ?? ""))
      throw InputError.at(
        where,
        "expected a word, perhaps a lemma, a tag, morphology, an edge label and a parent",
      );
    const isPhrase = /^#[5-9]\d\d$|^#\d{4,}$/.test(form);
    const node = isPhrase ? form.slice(1) : `word ${words.length + 1}`;
    graph.addNode(node, tag, isPhrase ? undefined : words.length, where);
    if (!isPhrase)
      words.push({
        form,
        lemma: given(lemma),
        xpos: tag,
        misc: given(morphology) && `Morph=${morphology.replaceAll("|", ",")}`,
      });
    if (Number(parent) > 0) graph.addEdge(parent, node, label, where);
  }
  return { id, words, tops: graph.tops(place), hasEdgeLabels: true, place };
}

export async function* readNegra(
  lines: AsyncIterable<[string, number]>,
  file: string,
): AsyncGenerator<PhraseTree | InputError> {
  let open: { id?: string; place: Place; rows: [string, number][]; characters: number } | undefined;
  const unclosed = (place: Place): InputError =>
    InputError.at(place, "the sentence that begins here has no #EOS");
  for await (const [text, line] of lines) {
    const [keyword, id] = text.trim().split(/\s+/, 2);
    if (keyword === "#BOS") {
      if (open) yield unclosed(open.place);
      open = { id, place: { file, line }, rows: [], characters: 0 };
    } else if (keyword === "#EOS" && open) {
      const { id, rows, place } = open;
      open = undefined;
      yield attempt(() => treeOf(id, rows, place));
    } else if (keyword !== "" && !keyword.startsWith("%%") && open) {
      open.characters += text.length;
      const error = overLimit(
        { nodes: open.rows.push([text, line]), characters: open.characters },
        open.place,
      );
      if (!error) continue;
      open = undefined;
      yield error;
    }
  }
  if (open) yield unclosed(open.place);
}
