/** Draws a tree as arcs over its words. Wrong arcs are red, and the gold arcs are dashed, below the words. */
import { BLANK, type Sentence } from "../conll/sentence.js";
import { treeOf } from "../tree/tree.js";
import { type Arc, centresOf, levelsOf, runsRightToLeft, textWidth } from "./arc-layout.js";
import { html, type Markup } from "./markup.js";
import { captionOf, type Picture } from "./picture.js";

const FONT = { form: 15, small: 11 };
const COLOURS = { ink: "#1c1c1c", faint: "#666", wrong: "#c4261d", gold: "#0b61a4" };
const LEVEL_HEIGHT = 22;
const LINE_HEIGHT = 16;
const WORD_GAP = 16;
/** An arc starts this far from the centre of its head, since the head's incoming arc ends at the centre. */
const ARC_OFFSET = 7;
const CORNER = 6;
const EDGE = 8;
/** On a long arc, the label stays this near to the dependent, so that both are in view together. */
const LABEL_REACH = 100;

export interface Drawing {
  width: number;
  height: number;
  content: Markup;
}

function label(text: string, x: number, y: number, size: number, colour: string): Markup {
  // A word has its own direction. Punctuation takes the sentence's direction, which mirrors brackets.
  const bidi = /\p{L}/u.test(text) ? "plaintext" : "embed";
  return html`<text x="${x}" y="${y}" font-size="${size}" fill="${colour}" text-anchor="middle" style="unicode-bidi:${bidi}">${text}</text>`;
}

/** `outward` is -1 above the words and 1 below them. With no `from`, the arc comes from the root. */
function drawArc(from: number | undefined, to: number, base: number, level: number, outward: number): Markup {
  const top = base + outward * level * LEVEL_HEIGHT;
  const arrow = `M${to - 3} ${base + 6 * outward}L${to} ${base}l3 ${6 * outward}`;
  if (from === undefined) return html`<path d="M${to} ${top}V${base}${arrow}"/>`;
  const way = Math.sign(to - from);
  const [start, bend] = [from + way * ARC_OFFSET, top - outward * CORNER];
  return html`<path d="M${start} ${base}V${bend}Q${start} ${top} ${start + way * CORNER} ${top}H${to - way * CORNER}Q${to} ${top} ${to} ${bend}V${base}${arrow}"/>`;
}

class TreeDrawing implements Drawing {
  readonly width: number;
  readonly height: number;
  readonly content: Markup;
  /** The x coordinate of each word, by id. */
  private readonly xs: number[];

  constructor({ sentence, corrections = new Map() }: Picture) {
    const { words, multiwordTokens } = sentence;
    const arcs = words.flatMap(({ id, head, deprel }) =>
      head === null ? [] : { head, dependent: id, label: deprel },
    );
    const gold = [...corrections].flatMap(([dependent, { head, label = "" }]) =>
      head === undefined ? [] : { head, dependent, label },
    );
    const widths = words.map(({ form, upos, head, deprel }) => {
      const small = [upos, head === 0 ? deprel : ""].map((text) => textWidth(text, FONT.small));
      return WORD_GAP + Math.max(textWidth(form, FONT.form), ...small);
    });
    const centres = centresOf(
      widths,
      [...arcs, ...gold],
      (arc) => textWidth(arc.label, FONT.small) + 2 * ARC_OFFSET + 2 * CORNER,
    );
    this.width = Math.ceil(2 * EDGE + centres[words.length] + (widths.at(-1) ?? 0) / 2);
    const isMirrored = runsRightToLeft(words.map(({ form }) => form));
    this.xs = centres.map((centre) => (isMirrored ? this.width - EDGE - centre : EDGE + centre));

    const [above, below] = [levelsOf(arcs, words.length), levelsOf(gold, words.length)];
    const depthOf = (levels: number[]): number =>
      LEVEL_HEIGHT * levels.reduce((most, level) => Math.max(most, level), 0);
    const top = 2 * EDGE + depthOf(above);
    const bottom = top + (multiwordTokens.length > 0 ? 3 : 2) * LINE_HEIGHT + EDGE;
    this.height = bottom + depthOf(below) + 2 * EDGE;
    const colourOf = (id: number): string => (corrections.has(id) ? COLOURS.wrong : COLOURS.ink);
    this.content = html`${this.arcs(arcs, above, top, -1, colourOf)}
<g direction="${isMirrored ? "rtl" : "ltr"}">${this.words(sentence, top, colourOf)}</g>
<g stroke-dasharray="4 2">${this.arcs(gold, below, bottom, 1, () => COLOURS.gold)}</g>`;
  }

  /** Labels are drawn last, each on a white background, so that a crossing arc passes behind them. */
  private arcs(
    arcs: Arc[],
    levels: number[],
    base: number,
    outward: number,
    colourOf: (id: number) => string,
  ): Markup {
    const ends = arcs.map(({ head, dependent }): [number | undefined, number] => [
      head === 0 ? undefined : this.xs[head],
      this.xs[dependent],
    ]);
    const lines = arcs.map(
      ({ dependent }, i) =>
        html`<g fill="none" stroke="${colourOf(dependent)}">${drawArc(...ends[i], base, levels[i], outward)}</g>`,
    );
    const labels = arcs.map(({ dependent, label: text }, i) => {
      const [from, to] = ends[i];
      const reach = Math.max(LABEL_REACH, textWidth(text, FONT.small));
      const half = from === undefined ? 0 : (from + Math.sign(to - from) * ARC_OFFSET - to) / 2;
      const x = to + Math.max(-reach, Math.min(reach, half));
      const [y, width] = [base + outward * levels[i] * LEVEL_HEIGHT, Math.ceil(textWidth(text, FONT.small))];
      return (
        text !== BLANK &&
        html`<rect x="${x - width / 2}" y="${y - 7}" width="${width}" height="14" fill="#fff"/>${label(text, x, y + 4, FONT.small, colourOf(dependent))}`
      );
    });
    return html`${lines}${labels}`;
  }

  private words({ words, multiwordTokens }: Sentence, top: number, colourOf: (id: number) => string): Markup {
    const { xs } = this;
    const each = words.map(({ id, form, lemma, upos, feats }) => {
      const details = [id, lemma, feats].filter((cell) => cell !== BLANK).join(" · ");
      const tag = upos !== BLANK && label(upos, xs[id], top + 2 * LINE_HEIGHT, FONT.small, COLOURS.faint);
      return html`<g class="word"><title>${details}</title>${label(form, xs[id], top + LINE_HEIGHT, FONT.form, colourOf(id))}${tag}</g>`;
    });
    const tokens = multiwordTokens.map(({ first, last, form }) => {
      const y = top + 2 * LINE_HEIGHT + 6;
      return html`<path d="M${xs[first]} ${y}H${xs[last]}" stroke="${COLOURS.faint}"/>${label(form, (xs[first] + xs[last]) / 2, y + 12, FONT.small, COLOURS.faint)}`;
    });
    return html`${each}${tokens}`;
  }
}

function frame({ width, height, content }: Drawing): Markup {
  return html`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif"><rect width="100%" height="100%" fill="#fff"/>${content}</svg>`;
}

export function treeMarkup(picture: Picture): Markup {
  return frame(new TreeDrawing(picture));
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
    const drawing = new TreeDrawing(picture);
    const [y, { heading }] = [height, captionOf(picture)];
    width = Math.max(width, drawing.width, Math.ceil(2 * EDGE + textWidth(heading, FONT.small)));
    height += LINE_HEIGHT + drawing.height;
    return html`<text x="${EDGE}" y="${y + LINE_HEIGHT - 2}" font-size="${FONT.small}" fill="${COLOURS.faint}">${heading}</text>
<g transform="translate(0 ${y + LINE_HEIGHT})">${drawing.content}</g>\n`;
  });
  return `${frame({ width, height: height || EDGE, content: html`${parts}` }).text}\n`;
}
