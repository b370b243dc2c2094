/** Draws a tree as arcs over its words. Doubtful arcs are orange, wrong ones red, and the gold ones dashed, below the words. */
import { BLANK, type Sentence } from "../conll/sentence.js";
import { treeOf } from "../tree/tree.js";
import { textWidth } from "./arc-layout.js";
import { html, type Markup } from "./markup.js";
import { captionOf, confidenceOf, isDoubtful, type Picture } from "./picture.js";
import {
  bidiOf,
  EDGE,
  FONT,
  LINE_HEIGHT,
  layOut,
  type PlacedArc,
  type PlacedText,
  type PlacedWord,
} from "./tree-layout.js";

const COLOURS = { ink: "#1c1c1c", faint: "#666", doubtful: "#b45309", wrong: "#c4261d", gold: "#0b61a4" };

interface Drawing {
  width: number;
  height: number;
  content: Markup;
}

function drawText(placed: PlacedText, colour: string): Markup {
  const { kind, text, x, y, size } = placed;
  return html`<text x="${x}" y="${y}" font-size="${size}" fill="${colour}" text-anchor="middle" style="unicode-bidi:${bidiOf(placed)}"${kind === "gloss" && html` font-style="italic"`}>${text}</text>`;
}

function drawingOf(picture: Picture, maxWidth?: number): Drawing {
  const { width, height, isMirrored, words, arcs, tokens } = layOut(picture, { maxWidth });
  const isWrong = (id: number): boolean => picture.corrections?.has(id) ?? false;

  function colourOf({ dependent, isGold }: PlacedArc): string {
    if (isGold || isWrong(dependent)) return isGold ? COLOURS.gold : COLOURS.wrong;
    return isDoubtful(picture.sentence.words[dependent - 1]) ? COLOURS.doubtful : COLOURS.ink;
  }
  function drawWord({ word, texts }: PlacedWord): Markup {
    const { id, lemma, feats } = word;
    const confidence = confidenceOf(word);
    const details = [
      id,
      lemma,
      feats,
      confidence === undefined ? BLANK : `confidence ${Math.round(100 * confidence)}%`,
    ];
    const ink = isWrong(id) ? COLOURS.wrong : COLOURS.ink;
    return html`<g class="word"><title>${details.filter((cell) => cell !== BLANK).join(" · ")}</title>${texts.map((text) => drawText(text, text.kind === "form" ? ink : COLOURS.faint))}</g>`;
  }
  const lines = arcs.map(
    (arc) =>
      html`<path d="${arc.path}" fill="none" stroke="${colourOf(arc)}"${arc.isGold && html` stroke-dasharray="4 2"`}/>`,
  );
  // Labels are drawn last, each on a white background, so that a crossing arc passes behind them.
  const labels = arcs.map((arc) => {
    const { box } = arc.label ?? {};
    return (
      arc.label &&
      box &&
      html`<rect x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}" fill="#fff"/>${drawText(arc.label, colourOf(arc))}`
    );
  });
  const underlines = tokens.map(
    ({ path, text }) => html`<path d="${path}" stroke="${COLOURS.faint}"/>${drawText(text, COLOURS.faint)}`,
  );
  const content = html`${lines}${labels}
<g direction="${isMirrored ? "rtl" : "ltr"}">${words.map(drawWord)}${underlines}</g>`;
  return { width, height, content };
}

function frame({ width, height, content }: Drawing): Markup {
  return html`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif"><rect width="100%" height="100%" fill="#fff"/>${content}</svg>`;
}

/** With `maxWidth`, a long sentence is cut into rows. */
export function treeMarkup(picture: Picture, maxWidth?: number): Markup {
  return frame(drawingOf(picture, maxWidth));
}

/** The sentence's tree, as the text of an `<svg>` element. */
export function drawTree(sentence: Sentence): string {
  treeOf(sentence);
  return treeMarkup({ sentence }).text;
}

/** One image, with the trees one below the other. */
export function drawAsSvg(pictures: readonly Picture[]): string {
  let [width, height] = [2 * EDGE, 0];
  const parts = pictures.map((picture) => {
    const drawing = drawingOf(picture);
    const [y, { heading }] = [height, captionOf(picture)];
    width = Math.max(width, drawing.width, Math.ceil(2 * EDGE + textWidth(heading, FONT.small)));
    height += LINE_HEIGHT + drawing.height + EDGE;
    return html`<text x="${EDGE}" y="${y + LINE_HEIGHT - 2}" font-size="${FONT.small}" fill="${COLOURS.faint}">${heading}</text>
<g transform="translate(0 ${y + LINE_HEIGHT})">${drawing.content}</g>\n`;
  });
  return `${frame({ width, height: height || EDGE, content: html`${parts}` }).text}\n`;
}
