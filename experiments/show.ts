/** Draws a treebank, or a parser's mistakes, as text, SVG or HTML. */
import type { Sentences } from "../data/conll/sentence.js";
import { html } from "../data/drawing/markup.js";
import type { Picture } from "../data/drawing/picture.js";
import { drawAsSvg } from "../data/drawing/svg-tree.js";
import { drawAsText } from "../data/drawing/text-tree.js";
import { figureOf, pageStart } from "../data/drawing/tree-page.js";
import { checkChoice, checkWholeNumber } from "../data/errors/errors.js";
import { treeOf } from "../data/tree/tree.js";
import { worstFirst } from "./evaluation/corrections.js";

export const DRAWING_FORMATS = ["text", "svg", "html"] as const;

/** The options of `showTrees`. */
export interface ShowOptions {
  /** `text` by default. */
  format?: (typeof DRAWING_FORMATS)[number];
  /** Marks the wrong arcs, and puts the worst sentence first. */
  gold?: Sentences;
  /** The most sentences to draw. */
  limit?: number;
  /** For text: wrong words are red in a terminal. */
  color?: boolean;
  /** For HTML. */
  title?: string;
}

const LEGEND = html`<p>The worst sentence comes first. Wrong arcs are red, and the gold ones run below the words, dashed.</p>`;

async function* picturesOf(
  sentences: Sentences,
  { gold, limit = Infinity }: ShowOptions,
): AsyncGenerator<Picture> {
  let count = 0;
  for await (const item of gold ? await worstFirst(gold, sentences) : sentences) {
    const picture = "sentence" in item ? item : { sentence: item };
    treeOf(picture.sentence);
    yield picture;
    if (++count === limit) return;
  }
}

/** Yields the pieces of one document. */
export async function* showTrees(sentences: Sentences, options: ShowOptions = {}): AsyncGenerator<string> {
  const { format = "text", gold, limit, color, title = "Trees" } = options;
  checkChoice("format", format, DRAWING_FORMATS);
  if (limit !== undefined) checkWholeNumber("limit", limit, 1);
  const held: Picture[] = [];
  if (format === "html") yield pageStart(title, gold && LEGEND).text;
  for await (const picture of picturesOf(sentences, options)) {
    // An image's size comes before its content.
    if (format === "svg") held.push(picture);
    else yield format === "html" ? figureOf(picture).text : drawAsText(picture, color);
  }
  if (format === "svg") yield drawAsSvg(held);
}
