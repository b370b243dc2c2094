/** Spells quotes, apostrophes, hyphens and dashes as a treebank does, so that a model knows them. */
import type { Word } from "../../data/conll/sentence.js";
import { FORMAT_CHARACTERS, JOINERS, withoutInvisible } from "../../data/text/invisible.js";
import { detached } from "../../data/text/memoized.js";

type Spaced = Pick<Word, "form" | "misc">;

/** A class of marks that can stand for one another. */
interface MarkClass {
  characters: string;
  /** The marks that are typed as several characters. */
  digraphs: string[];
  /** The opening and closing quote of each convention. Set only for quotes. */
  pairs?: string[][];
}

const pairsOf = (list: string): string[][] => list.split(", ").map((pair) => pair.split(" "));

const SINGLE: MarkClass = {
  characters: "'’‘‚‛‹›ʼʻ´`′＇׳",
  digraphs: [],
  pairs: pairsOf("' ', ‘ ’, ‚ ‘, ‚ ’, ’ ’, ‹ ›, ` '"),
};
const DOUBLE: MarkClass = {
  characters: '"”“„‟«»″＂״「」',
  digraphs: ["``", "''"],
  pairs: pairsOf("\" \", “ ”, „ “, „ ”, ” ”, « », `` '', 「 」"),
};
const DASH: MarkClass = { characters: "-‐‑‒–—―−﹣－־", digraphs: ["--", "---"] };
const ELLIPSIS: MarkClass = { characters: "…", digraphs: ["..."] };
const CLASSES = [SINGLE, DOUBLE, DASH, ELLIPSIS];

/**
 * A dash is replaced by the first in its list that the treebank has, and otherwise by the treebank's most frequent
 * dash.
 */
const HYPHENS = ["-", "‐", "‑", "﹣", "－", "־"];
const LONG_DASHES = ["—", "―", "--", "---", "–"];
const DASHES = [HYPHENS, ["–", "‒", "−"], LONG_DASHES];

const CLASS_OF = new Map(
  CLASSES.flatMap((marks) => [...marks.characters, ...marks.digraphs].map((mark) => [mark, marks] as const)),
);
const CHARACTERS = CLASSES.map(({ characters }) => characters.replace("-", "\\-")).join("");
const MARK = new RegExp(`[${CHARACTERS}]`, "g");
/** Finds each mark in a text, or a run of it. */
export const MARK_IN_TEXT = `\\.{2,}|([${CHARACTERS}])\\1*`;
/** The content of a character class, with all that `Typography` might change except for three dots. */
export const TYPOGRAPHIC = `${CHARACTERS}${FORMAT_CHARACTERS}${JOINERS}`;
const HAS_TYPOGRAPHIC = new RegExp(`[${TYPOGRAPHIC}]`);
const IS_TYPED_MARK = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(HAS_TYPOGRAPHIC.test(String.fromCharCode(code))),
);

/** A spelling counts as unknown if its count is at most this share of the most frequent spelling's. */
const LEAST_SHARE = 0.05;
const ASCII = /^[ -~]*$/;

/**
 * Whether the form has a mark that might be changed. This runs on every word, and for ASCII a loop is faster than a
 * pattern.
 */
export function hasTypography(form: string): boolean {
  for (let i = 0; i < form.length; i++) {
    const unit = form.charCodeAt(i);
    if (unit >= IS_TYPED_MARK.length) return HAS_TYPOGRAPHIC.test(form);
    if (IS_TYPED_MARK[unit]) return true;
  }
  return form === "...";
}

/** The form with each mark replaced by the first of its class, so that all spellings of a word are equal. */
function plain(form: string): string {
  return CLASS_OF.get(form)?.characters[0] ?? form.replace(MARK, plain);
}

/** Counts of the spellings of words, or of marks. */
class Spellings {
  private readonly counts = new Map<string, number>();
  private readonly commonest = new Map<string, string>();
  /** The forms already found to be usual. Nearly every mark in a text is one of them. */
  private readonly usualForms = new Set<string>();

  add(form: string, count: number): void {
    const key = plain(form);
    this.counts.set(form, this.count(form) + count);
    if (this.count(form) > this.count(this.commonest.get(key))) this.commonest.set(key, form);
  }

  count(form = ""): number {
    return this.counts.get(form) ?? 0;
  }

  /** The usual spelling of a form, which is the form itself if that is common enough. Undefined if no spelling is known. */
  usual(form: string): string | undefined {
    if (this.usualForms.has(form)) return form;
    const commonest = this.commonest.get(plain(form));
    if (this.count(form) <= LEAST_SHARE * this.count(commonest)) return commonest;
    this.usualForms.add(detached(form));
    return form;
  }
}

export class Typography {
  private readonly words = new Spellings();
  private readonly innerMarks = new Spellings();
  private readonly lemmas = new Map<string, string>();
  private readonly quotes = new Map<MarkClass, string[]>();

  /** Takes the treebank's forms with their counts. Only those that have typography matter. */
  constructor(forms: Iterable<{ form: string; lemma: string; count: number }>) {
    for (const { form, lemma, count } of forms) {
      this.lemmas.set(form, lemma);
      this.words.add(form, count);
      if (!CLASS_OF.has(form)) for (const mark of form.match(MARK) ?? []) this.innerMarks.add(mark, count);
    }
    const countOf = ([open, close]: string[]): number =>
      Math.min(this.words.count(open), this.words.count(close)) * (open === close ? 1 : 2);
    for (const marks of [SINGLE, DOUBLE]) {
      const [commonest] = (marks.pairs ?? []).toSorted((a, b) => countOf(b) - countOf(a));
      if (countOf(commonest) > 0) this.quotes.set(marks, commonest);
    }
  }

  /** Whether the form is left as it is. A sentence with only such forms is not changed. */
  keeps(form: string): boolean {
    return this.word(form) === form;
  }

  /** The forms as the treebank would spell them, or undefined if none changes. */
  respell(words: readonly Spaced[]): string[] | undefined {
    if (words.every(({ form }) => this.keeps(form))) return undefined;
    const forms = words.map(({ form }) => this.word(form));
    for (const [marks, [open, close]] of this.quotes) {
      const places = [...forms.keys()].filter((i) => CLASS_OF.get(forms[i]) === marks);
      // One convention's opening quote is another's closing one, so all change if any does.
      if (places.every((i) => forms[i] === words[i].form)) continue;
      let isOpen = false;
      for (const i of places) {
        isOpen = opensQuotation(words, i, isOpen);
        forms[i] = isOpen ? open : close;
      }
    }
    return forms;
  }

  /** The word as the treebank would spell it. `opens` says whether a quote begins a quotation. */
  private word(given: string, opens = false): string {
    if (!hasTypography(given) || this.words.usual(given) === given) return given;
    return this.unlessDeliberate(given, this.replacementFor(given, opens));
  }

  /**
   * A writer who types `--` for `-` means it. So ASCII is not replaced by other ASCII, except for double quotes that
   * the treebank lacks.
   */
  private unlessDeliberate(given: string, usual: string): string {
    const isUnknownQuote = CLASS_OF.get(given) === DOUBLE && this.words.count(given) === 0;
    return ASCII.test(given + usual) && !isUnknownQuote ? given : usual;
  }

  private replacementFor(given: string, opens: boolean): string {
    const form = withoutInvisible(given).normalize() || given;
    const [usual, marks] = [this.words.usual(form), CLASS_OF.get(form)];
    if (usual === form) return form;
    if (!marks) return usual ?? form.replace(MARK, (mark) => this.innerMarks.usual(mark) ?? plain(mark));
    const alike = DASHES.find((dashes) => dashes.includes(form));
    return (
      this.quotes.get(marks)?.[opens ? 0 : 1] ??
      alike?.find((dash) => this.words.usual(dash) === dash) ??
      usual ??
      plain(form)
    );
  }

  /** Respells the lemma of a word whose form is now `form`. */
  lemma(lemma: string, form: string): string {
    if (!hasTypography(lemma)) return lemma;
    const known = this.lemmas.get(form) ?? "";
    return CLASS_OF.has(form) || plain(known) === plain(withoutInvisible(lemma))
      ? known || form
      : this.word(lemma);
  }

  /** Respells a mark in running text, which stands between the characters `before` and `after`. */
  mark(mark: string, before: string, after: string): string {
    const marks = CLASS_OF.get(mark);
    const [follows, precedes] = [before, after].map((side) => /[\p{L}\p{M}\p{N}]/u.test(side));
    const isLong = mark !== "–" && LONG_DASHES.includes(mark);
    const isInner =
      marks === DASH ? !isLong && (follows || precedes) : follows && (marks === SINGLE || precedes);
    const inner = isInner && mark.length === 1 ? this.innerMarks.usual(mark) : undefined;
    const usual = inner
      ? this.unlessDeliberate(mark, inner)
      : this.word(mark, /^[\s\p{Ps}\p{Pd}]?$/u.test(before));
    // Without spaces, a hyphen would join the words that the dash separates.
    return isLong && usual !== mark && HYPHENS.includes(usual) ? ` ${usual} ` : usual;
  }
}

/** Decides by the spaces around the quote if they differ, and otherwise by whether a quotation is open. */
function opensQuotation(words: readonly Spaced[], place: number, isOpen: boolean): boolean {
  const [before, after] = [place - 1, place].map((i) => !words[i]?.misc.includes("SpaceAfter=No"));
  if (place === words.length - 1) return false;
  return before === after ? !isOpen && (before || /^[\p{L}\p{N}]/u.test(words[place + 1].form)) : before;
}
