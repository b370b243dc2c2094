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

  /** Whether the first of these lines, which follow a stack, translates it and does not begin another. */
  private beginsWithTranslation(lines: TierLine[]): boolean {
    if (lines.length === 1) return true;
    const gloss = this.usualGloss ?? 1;
    const isQuoted = QUOTED.test(lines[0].text) || /^\s*[‘`“]/.test(lines[0].text);
    const [here, next] = [this.score(lines, gloss), this.score(lines.slice(1), gloss)];
    if (lines.length <= gloss || this.score(lines, this.glossIn(lines)) < 2)
      return next > here || isQuoted || lines.length <= gloss + 1;
    return !areSameWords(lines[0].text, lines[1].text) && (isQuoted ? next >= here || here < 3 : next > here);
  }

  *examplesOf({ id, lines }: Block): Generator<Example> {
    let stacks: Stack[] = [];
    const exampleOf = (own: Stack[], translation: TierLine[]): Example => ({
      ...contentOfStacks(own),
      id,
      translations: [{ text: translation.map(({ text }) => text).join(" ") }],
    });
    const isTranslated = this.named.translation !== undefined;
    for (let at = 0; at < lines.length; ) {
      const ahead = lines.slice(at, at + 6);
      if (stacks.length > 0 && this.beginsWithTranslation(ahead)) {
        // A translation may run over several lines, up to the next stack.
        let end = at + 1;
        const beginsStack = (rest: TierLine[]): boolean => this.score(rest, this.glossIn(rest)) >= 2;
        while (
          end < lines.length &&
          !QUOTED.test(lines[end - 1].text) &&
          (end === lines.length - 1 ||
            (/^\s*[‘`“'"]/.test(ahead[0].text) && !beginsStack(lines.slice(end, end + 6))))
        )
          end++;
        yield exampleOf(stacks, lines.slice(at, end));
        [stacks, at] = [[], end];
        continue;
      }
      const gloss = this.glossIn(ahead);
      if (gloss >= ahead.length) break;
      const isHeading =
        gloss === 2 &&
        this.namedGloss === undefined &&
        !areSameWords(ahead[0].text, ahead[1].text) &&
        (!haveEqualCounts(ahead[0].text, ahead[1].text) || /[:)]\s*$/.test(ahead[0].text));
      // A heading may also stand above three lines.
      const isAboveThree =
        this.namedGloss === undefined &&
        this.score(ahead.slice(1), 2) > this.score(ahead, gloss) + 1 &&
        areSameWords(ahead[1].text, ahead[2].text);
      if (isHeading || isAboveThree) {
        at++;
        continue;
      }
      stacks.push(stackOf(ahead, gloss, this.named));
      this.usualGloss = gloss;
      at += Math.max(gloss + 1, Number(this.named.pos ?? 0));
      if (!isTranslated) continue;
      const last = Number(this.named.translation) - 1;
      yield exampleOf(stacks, ahead.slice(last, last + 1));
      [stacks, at] = [[], Math.max(at, at - gloss + last)];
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
