/** Works out where a tree's words, arcs and labels go. A sentence that is too wide is cut into rows. */
import { BLANK, type Sentence, type Word } from "../conll/sentence.js";
import { type Arc, centresOf, levelsOf, type Measure, runsRightToLeft, textWidth } from "./arc-layout.js";
import { glossOf, type Picture } from "./picture.js";

export const FONT = { form: 15, small: 11 };
export const LINE_HEIGHT = 16;
export const EDGE = 8;
const LEVEL_HEIGHT = 19;
const WORD_GAP = 16;
/** An arc starts this far from the centre of its head, since the head's incoming arc ends at the centre. */
const ARC_OFFSET = 7;
const CORNER = 6;
/** On a long arc, the label stays this near to the dependent, so that both are in view together. */
const LABEL_REACH = 100;
const LABEL_HEIGHT = 14;
const LEAST_FILL = 0.7;

export interface LayoutOptions {
  /** The greatest width of a row. */
  maxWidth?: number;
  measure?: Measure;
  /** Whether there are lines for each word's lemma and id. */
  isDetailed?: boolean;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A text, by the middle of its baseline. */
export interface PlacedText {
  kind: "form" | "gloss" | "lemma" | "upos" | "id" | "token" | "label";
  text: string;
  x: number;
  y: number;
  size: number;
}

export interface PlacedWord {
  word: Word;
  box: Box;
  texts: PlacedText[];
}

/** An arc, or its part in one row. `path` is in the notation of SVG. */
export interface PlacedArc {
  dependent: number;
  isGold: boolean;
  path: string;
  label?: PlacedText & { box: Box };
}

export interface TreeLayout {
  width: number;
  height: number;
  isMirrored: boolean;
  words: PlacedWord[];
  arcs: PlacedArc[];
  /** The multiword tokens, each with a line under its words. */
  tokens: { path: string; text: PlacedText }[];
}

/** An arc between the slots of a row. The first and the last slot are its edges, which stand for the other rows. */
interface RowArc extends Arc {
  whole: Arc;
}

interface Row {
  words: Word[];
  widths: number[];
  above: RowArc[];
  below: RowArc[];
  centres: number[];
  width: number;
}

interface Line {
  kind: PlacedText["kind"];
  textOf(word: Word): string;
}

const orEmpty = (cell: string): string => (cell === BLANK ? "" : cell);
const sizeOf = ({ kind }: Line): number => (kind === "form" ? FONT.form : FONT.small);

function linesOf({ words }: Sentence, isDetailed: boolean): Line[] {
  const optional: Line[] = [
    { kind: "gloss", textOf: glossOf },
    { kind: "lemma", textOf: ({ form, lemma }) => (isDetailed && lemma !== form ? orEmpty(lemma) : "") },
  ];
  return [
    { kind: "form", textOf: ({ form }) => form },
    ...optional.filter(({ textOf }) => words.some(textOf)),
    { kind: "upos", textOf: ({ upos }) => orEmpty(upos) },
    ...(isDetailed ? [{ kind: "id", textOf: ({ id }) => String(id) } satisfies Line] : []),
  ];
}

class Layout {
  readonly result: TreeLayout;
  private readonly sentence: Sentence;
  private readonly measure: Measure;
  private readonly lines: Line[];
  private readonly widths: number[];
  private readonly arcs: Record<"own" | "gold", Arc[]>;

  constructor({ sentence, corrections = new Map() }: Picture, options: LayoutOptions) {
    const { maxWidth = Infinity, measure = textWidth, isDetailed = false } = options;
    const { words, multiwordTokens } = sentence;
    this.sentence = sentence;
    this.measure = measure;
    this.lines = linesOf(sentence, isDetailed);
    this.arcs = {
      own: words.flatMap(({ id, head, deprel }) =>
        head === null ? [] : { head, dependent: id, label: orEmpty(deprel) },
      ),
      gold: [...corrections].flatMap(([dependent, { head, label = "" }]) =>
        head === undefined ? [] : { head, dependent, label },
      ),
    };
    this.widths = words.map((word) => {
      const widths = this.lines.map((line) => measure(line.textOf(word), sizeOf(line)));
      const token = multiwordTokens.find(({ first, last }) => first <= word.id && word.id <= last);
      const tokenShare = token ? measure(token.form, FONT.small) / (token.last - token.first + 1) : 0;
      return (
        WORD_GAP + Math.max(...widths, tokenShare, word.head === 0 ? measure(word.deprel, FONT.small) : 0)
      );
    });
    const rows = this.rowsWithin(maxWidth);
    const width = Math.max(2 * EDGE, ...rows.map((row) => row.width));
    const isMirrored = runsRightToLeft(words.map(({ form }) => form));
    this.result = { width, height: 0, isMirrored, words: [], arcs: [], tokens: [] };
    for (const row of rows) this.place(row);
  }

  private rowsWithin(maxWidth: number): Row[] {
    const { words, multiwordTokens } = this.sentence;
    const whole = this.rowOf(1, words.length);
    if (whole.width <= maxWidth) return [whole];
    // No row starts inside a multiword token, or with the mark that follows a word.
    function endOfToken(id: number): number {
      const last = multiwordTokens.find(({ first }) => first === id)?.last ?? id;
      return /^[,.;:!?)،؛؟।]$/.test(words[last]?.form ?? "") ? last + 1 : last;
    }
    const rows: Row[] = [];
    for (let first = 1; first <= words.length; first += rows[rows.length - 1].words.length) {
      const fitting = [this.rowOf(first, endOfToken(first))];
      for (let next = first + fitting[0].words.length; next <= words.length; ) {
        const longer = this.rowOf(first, endOfToken(next));
        if (longer.width <= maxWidth) fitting.push(longer);
        // A later word may close arcs to the edge, and so make the row narrower again.
        if (longer.width > 2 * maxWidth) break;
        next = first + longer.words.length;
      }
      rows.push(this.bestOf(fitting));
    }
    return rows;
  }

  /** Returns the row that is nearly as long as the last, and whose end cuts the fewest arcs. */
  private bestOf(rows: readonly Row[]): Row {
    const least = LEAST_FILL * rows[rows.length - 1].words.length;
    const cutsOf = ({ words }: Row): number => {
      const last = words[words.length - 1].id;
      return this.arcs.own.filter(({ head, dependent }) => head > 0 && head <= last !== dependent <= last)
        .length;
    };
    return rows
      .filter(({ words }) => words.length >= least)
      .reduce((best, row) => (cutsOf(row) <= cutsOf(best) ? row : best));
  }

  private rowOf(first: number, last: number): Row {
    const isHere = (id: number): boolean => first <= id && id <= last;
    const slotOf = (id: number): number => id && Math.max(first - 1, Math.min(last + 1, id)) - first + 2;
    // An arc from another row names the word at its far end.
    const inRow = (arcs: Arc[]): RowArc[] =>
      arcs
        .filter(({ head, dependent }) => isHere(head) || isHere(dependent))
        .map((whole) => {
          const { head, dependent, label } = whole;
          const text = !isHere(dependent)
            ? ""
            : head === 0 || isHere(head)
              ? label
              : `${label} of ${this.nameOf(head)}`.trim();
          return { head: slotOf(head), dependent: slotOf(dependent), label: text, whole };
        })
        // Of the arcs from one word to one edge, a single line is enough.
        .filter(
          (arc, i, all) =>
            isHere(arc.whole.dependent) ||
            i === all.findIndex((other) => other.head === arc.head && other.dependent === arc.dependent),
        );
    const [above, below] = [inRow(this.arcs.own), inRow(this.arcs.gold)];
    const widths = [0, ...this.widths.slice(first - 1, last), 0];
    const centres = centresOf(
      widths,
      [...above, ...below],
      ({ label }) => this.measure(label, FONT.small) + 2 * ARC_OFFSET + 2 * CORNER,
    );
    const words = this.sentence.words.slice(first - 1, last);
    return { words, widths, above, below, centres, width: Math.ceil(2 * EDGE + centres[widths.length]) };
  }

  /** The isolate keeps a word from reordering the label around it. */
  private nameOf(id: number): string {
    return `\u2068${this.sentence.words[id - 1].form}\u2069`;
  }

  private place({ words, widths, above, below, centres }: Row): void {
    const { result, lines } = this;
    const xs = centres.map((centre) => (result.isMirrored ? result.width - EDGE - centre : EDGE + centre));
    const [upper, lower] = [levelsOf(above, widths.length), levelsOf(below, widths.length)];
    const depthOf = (levels: number[]): number =>
      LEVEL_HEIGHT * levels.reduce((most, level) => Math.max(most, level), 0);
    const xOf = (id: number): number => xs[id - words[0].id + 2];
    const tokens = this.sentence.multiwordTokens.filter(({ first }) => words.some(({ id }) => id === first));
    const top = result.height + 2 * EDGE + depthOf(upper);
    const height = lines.length * LINE_HEIGHT + EDGE;
    const bottom = top + height + (tokens.length > 0 ? LINE_HEIGHT : 0);
    result.height = bottom + depthOf(lower) + (below.length > 0 ? 2 : 1) * EDGE;

    for (const [i, word] of words.entries()) {
      const [x, width] = [xOf(word.id), widths[i + 1] - WORD_GAP / 4];
      const texts = lines.map((line, j) => ({
        kind: line.kind,
        text: line.textOf(word),
        x,
        y: top + (j + 1) * LINE_HEIGHT + (j > 0 ? 2 : 1),
        size: sizeOf(line),
      }));
      result.words.push({
        word,
        box: { x: x - width / 2, y: top + 1, width, height: height - 1 },
        texts: texts.filter(({ text }) => text),
      });
    }
    for (const { first, last, form } of tokens) {
      const y = top + height + 2;
      const text: PlacedText = {
        kind: "token",
        text: form,
        x: (xOf(first) + xOf(last)) / 2,
        y: y + 12,
        size: FONT.small,
      };
      result.tokens.push({ path: `M${xOf(first)} ${y}H${xOf(last)}`, text });
    }
    for (const [i, arc] of above.entries()) result.arcs.push(this.placedArc(arc, xs, top, -upper[i]));
    for (const [i, arc] of below.entries()) result.arcs.push(this.placedArc(arc, xs, bottom, lower[i]));
  }

  /** `level` is negative above the words. */
  private placedArc(
    { head, dependent, label: text, whole }: RowArc,
    xs: number[],
    base: number,
    level: number,
  ): PlacedArc {
    const isEdge = (slot: number): boolean => slot === 1 || slot === xs.length - 1;
    const [to, y, outward] = [xs[dependent], base + level * LEVEL_HEIGHT, Math.sign(level)];
    const way = head === 0 ? 0 : Math.sign(to - xs[head]);
    const from = head === 0 ? to : xs[head] + (isEdge(head) ? 0 : way * ARC_OFFSET);
    const bend = y - outward * CORNER;
    const start =
      head === 0 || isEdge(head)
        ? `M${from} ${y}`
        : `M${from} ${base}V${bend}Q${from} ${y} ${from + way * CORNER} ${y}`;
    const arrow = `M${to - 3} ${base + 6 * outward}L${to} ${base}l3 ${6 * outward}`;
    const end = isEdge(dependent)
      ? `H${to}`
      : `H${to - way * CORNER}Q${to} ${y} ${to} ${bend}V${base}${arrow}`;
    const width = Math.ceil(this.measure(text, FONT.small)) + 2;
    const reach = Math.max(LABEL_REACH, width);
    const x = to + Math.max(-reach, Math.min(reach, (from - to) / 2));
    const box = { x: x - width / 2, y: y - LABEL_HEIGHT / 2, width, height: LABEL_HEIGHT };
    return {
      dependent: whole.dependent,
      isGold: level > 0,
      path: start + end,
      label: text ? { kind: "label", text, x, y: y + 4, size: FONT.small, box } : undefined,
    };
  }
}

export function layOut(picture: Picture, options: LayoutOptions = {}): TreeLayout {
  return new Layout(picture, options).result;
}

/** A word has its own direction, and so has a gloss. Punctuation takes the sentence's direction, which mirrors brackets. */
export const bidiOf = ({ text }: PlacedText): string => (/\p{L}/u.test(text) ? "plaintext" : "embed");
