/** Draws a treebank, or a parser's mistakes, as text, SVG, HTML or LaTeX. */

import { quote } from "../data/conll/faults.js";
import { type Sentence, type Sentences, sentenceIdOf } from "../data/conll/sentence.js";
import { html } from "../data/drawing/markup.js";
import type { Picture } from "../data/drawing/picture.js";
import { drawAsSvg } from "../data/drawing/svg-tree.js";
import { drawAsText } from "../data/drawing/text-tree.js";
import { drawAsTikz, TEX_END, TEX_START } from "../data/drawing/tikz-tree.js";
import { figureOf, pageStart } from "../data/drawing/tree-page.js";
import { checkChoice, checkWholeNumber, InputError } from "../data/errors/errors.js";
import { treeOf } from "../data/tree/tree.js";
import { worstFirst } from "./evaluation/corrections.js";

export const DRAWING_FORMATS = ["text", "svg", "html", "tex"] as const;

/** The options of `showTrees`. */
export interface ShowOptions {
  /** The output format; `text` by default. */
  format?: (typeof DRAWING_FORMATS)[number];
  /** Gold trees. With them, wrong arcs are marked, and the worst sentence comes first. */
  gold?: Sentences;
  /** Draws only the sentences that have one of these as their `sent_id`. One without a `sent_id` goes by its position, from 1. */
  ids?: readonly string[];
  /** The maximum number of sentences to draw. */
  limit?: number;
  /** Whether the text format shows wrong words in red, for a terminal. */
  color?: boolean;
  /** The title of an HTML page. */
  title?: string;
}

const LEGEND = html`<p>The worst sentence comes first. Wrong arcs are red, and the gold ones run below the words, dashed.</p>`;

async function* picturesOf(
  sentences: Sentences,
  { gold, ids, limit = Infinity }: ShowOptions,
): AsyncGenerator<Picture> {
  const [wanted, found] = [new Set(ids?.map((id) => id.normalize())), new Set<string>()];
  const chosen = new WeakSet<Sentence>();
  async function* marked(): AsyncGenerator<Sentence> {
    let position = 0;
    for await (const sentence of sentences) {
      position++;
      const id = sentenceIdOf(sentence)?.normalize() ?? String(position);
      if (wanted.has(id)) found.add(id);
      if (!ids || wanted.has(id)) chosen.add(sentence);
      yield sentence;
    }
  }
  let count = 0;
  for await (const item of gold ? await worstFirst(gold, marked()) : marked()) {
    const picture = "sentence" in item ? item : { sentence: item };
    if (!chosen.has(picture.sentence)) continue;
    treeOf(picture.sentence);
    yield picture;
    if (++count === limit) return;
  }
  const missing = [...wanted].filter((id) => !found.has(id));
  if (missing.length > 0)
    throw new InputError(`no sentence has the sent_id ${missing.map(quote).join(" or ")}`);
}

/** Draws trees, and yields the pieces of one document. */
export async function* showTrees(sentences: Sentences, options: ShowOptions = {}): AsyncGenerator<string> {
  const { format = "text", gold, limit, color, title = "Trees" } = options;
  checkChoice("format", format, DRAWING_FORMATS);
  if (limit !== undefined) checkWholeNumber("limit", limit, 1);
  const held: Picture[] = [];
  if (format === "html") yield pageStart(title, gold && LEGEND).text;
  if (format === "tex") yield TEX_START;
  for await (const picture of picturesOf(sentences, options)) {
    // An SVG image states its size before its content, so all its trees are needed first.
    if (format === "svg") held.push(picture);
    else if (format === "tex") yield drawAsTikz(picture);
    else yield format === "html" ? figureOf(picture).text : drawAsText(picture, color);
  }
  if (format === "svg") yield drawAsSvg(held);
  if (format === "tex") yield TEX_END;
}
