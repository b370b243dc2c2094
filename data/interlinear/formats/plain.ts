/** Reads plain lines of words above their glosses, as people type them or copy them from a publication. */
import { overLimit } from "../../markup/limits.js";
import { type NumberedLines, plainLines, type Source } from "../../markup/source.js";
import type { Example, ReaderOptions, TierLine } from "../example.js";
import type { NamedTiers } from "../options.js";
import {
  areSameWords,
  contentOfStacks,
  glossingScore,
  haveEqualCounts,
  namedGlossIndex,
  type Stack,
  stackOf,
} from "../stack.js";

interface Block {
  id?: string;
  lines: TierLine[];
}

/** Matches the number of an example, as in `(12)`, `(3b)` or `4.`, and the letter of a part of it. */
const NUMBER = /^\s*(?:(?:\((\d[\w.-]{0,9})\)|(\d{1,5})[.)])(?:\s+|$))?(?:\(?([a-z])[.)]\s+)?/;
const QUOTED = /^\s*(['‘"“„`«]).*['’"”“»][.!?]?(\s+[([].*)?\s*$/;
/** The advantage of the number of lines that the example before had, over another that fits as well. */
const HABIT = 0.5;
/** The number of signs of glossing that two lines need, where the upper one could also be a translation. */
const LEAST_SIGNS = 2;
/** The most lines that an example has, unless it is wrapped. */
const AHEAD = 6;

/** Blank lines and the numbers of examples separate blocks. */
async function* blocksOf(lines: NumberedLines, file: string): AsyncGenerator<Block> {
  let block: Block = { lines: [] };
  let [number, characters] = ["", 0];
  for await (const [written, line] of lines) {
    if (/^\s*(#|%|\/\/)\s/.test(written) && block.lines.length === 0) continue;
    const [label, bracketed, bare, letter = ""] = NUMBER.exec(written) as RegExpExecArray;
    const isNumbered = label.trim() !== "" && (bracketed !== undefined || block.lines.length !== 1);
    if (block.lines.length > 0 && (isNumbered || written.trim() === "")) {
      yield block;
      [block, characters] = [{ lines: [] }, 0];
    }
    number = isNumbered ? (bracketed ?? bare ?? number) : number;
    if (isNumbered) block.id = number + letter;
    // Spaces replace the number, so that the columns stay where they were.
    const text = isNumbered ? " ".repeat(label.length) + written.slice(label.length) : written;
    if (text.trim() !== "") block.lines.push({ text: text.replace(/^\t+/, ""), line });
    characters += text.length;
    const error = overLimit({ characters }, { file, line: block.lines[0]?.line }, "paragraph");
    if (error) throw error;
  }
  if (block.lines.length > 0) yield block;
}

class BlockReader {
  private readonly named: NamedTiers;
  private readonly namedGloss: number | undefined;
  /** The index of the glosses among the lines of the last stack. */
  private usualGloss: number | undefined;

  constructor(named: NamedTiers, file: string) {
    this.named = named;
    this.namedGloss = namedGlossIndex(named, file);
  }

  /** Scores the line at the index `gloss` as the glosses of the stack that `lines` begin with. */
  private score(lines: TierLine[], gloss: number): number {
    if (gloss >= lines.length) return -Infinity;
    const [upper, lower] = [lines[gloss - 1].text, lines[gloss].text];
    const isTranslation = QUOTED.test(lower) && !QUOTED.test(upper);
    return glossingScore(upper, lower) + (gloss === this.usualGloss ? HABIT : 0) - (isTranslation ? 3 : 0);
  }

  private glossIn(lines: TierLine[]): number {
    return this.namedGloss ?? (this.score(lines, 2) > this.score(lines, 1) ? 2 : 1);
  }

  private beginsStack(lines: TierLine[]): boolean {
    return this.score(lines, this.glossIn(lines)) >= LEAST_SIGNS;
  }

  /** Whether the first of these lines, which follow a stack, translates it and does not begin another. */
  private beginsWithTranslation(lines: TierLine[]): boolean {
    const gloss = this.usualGloss ?? 1;
    if (lines.length <= gloss) return true;
    const isQuoted = QUOTED.test(lines[0].text) || /^\s*[‘`“]/.test(lines[0].text);
    const [here, next] = [this.score(lines, gloss), this.score(lines.slice(1), gloss)];
    if (!this.beginsStack(lines)) return next > here || isQuoted || lines.length === gloss + 1;
    if (areSameWords(lines[0].text, lines[1].text)) return false;
    return isQuoted ? next >= here || here < LEAST_SIGNS + 1 : next > here;
  }

  /** A translation runs on to its closing quote, or to the last line of its block. */
  private endOfTranslation(lines: TierLine[], start: number): number {
    const isQuoted = /^\s*[‘`“'"]/.test(lines[start].text);
    const goesOn = (at: number): boolean =>
      at === lines.length - 1 || (isQuoted && !this.beginsStack(lines.slice(at, at + AHEAD)));
    let end = start + 1;
    while (end < lines.length && !QUOTED.test(lines[end - 1].text) && goesOn(end)) end++;
    return end;
  }

  /** Whether the first line names a language or a source, above a stack of two lines or of three. */
  private beginsWithHeading(lines: TierLine[]): boolean {
    if (this.namedGloss !== undefined || lines.length < 3) return false;
    const [first, second, third] = lines.map(({ text }) => text);
    const gloss = this.glossIn(lines);
    if (this.score(lines.slice(1), 2) > this.score(lines, gloss) + 1 && areSameWords(second, third))
      return true;
    return (
      gloss === 2 &&
      !areSameWords(first, second) &&
      (!haveEqualCounts(first, second) || /[:)]\s*$/.test(first))
    );
  }

  *examplesOf({ id, lines }: Block): Generator<Example> {
    let stacks: Stack[] = [];
    const exampleOf = (own: Stack[], translation: TierLine[]): Example => ({
      ...contentOfStacks(own),
      id,
      translations: [{ text: translation.map(({ text }) => text).join(" ") }],
    });
    if (lines.length === 2 && QUOTED.test(lines[1].text) && !QUOTED.test(lines[0].text))
      return yield exampleOf([{ words: lines[0] }], [lines[1]]);
    for (let at = 0; at < lines.length; ) {
      const ahead = lines.slice(at, at + AHEAD);
      if (stacks.length > 0 && this.beginsWithTranslation(ahead)) {
        const end = this.endOfTranslation(lines, at);
        yield exampleOf(stacks, lines.slice(at, end));
        [stacks, at] = [[], end];
      } else if (this.beginsWithHeading(ahead)) at++;
      else {
        const gloss = this.glossIn(ahead);
        const [pos, translation] = [this.named.pos, this.named.translation].map((number) =>
          Number(number ?? 0),
        );
        stacks.push(gloss < ahead.length ? stackOf(ahead, gloss, this.named) : { words: ahead[0] });
        this.usualGloss = gloss;
        at += Math.max(gloss + 1, pos, translation);
        if (translation > 0) yield exampleOf(stacks.splice(0), ahead.slice(translation - 1, translation));
      }
    }
    // Without a translation to end it, nothing shows that an example was wrapped.
    for (const stack of stacks) yield exampleOf([stack], []);
  }
}

export async function* readPlain(source: Source, options: ReaderOptions): AsyncGenerator<Example> {
  const reader = new BlockReader(options.named, source.file);
  let held: Example | undefined;
  for await (const block of blocksOf(plainLines(source, options), source.file)) {
    const [{ text, line }] = block.lines;
    if (block.lines.length > 1) {
      for (const example of reader.examplesOf(block)) {
        if (held) yield held;
        held = example;
      }
    } else if (held && held.translations[0].text === "" && block.id === undefined)
      held.translations[0].text = text;
    else options.onWarning?.(`${source.file}:${line}: left out a line that has no glosses below it`);
  }
  if (held) yield held;
}
