/** Reads the glossed examples of a LaTeX document, as the packages gb4e, linguex and expex write them. */
import { overLimit } from "../../markup/limits.js";
import { type NumberedLines, plainLines, type Source } from "../../markup/source.js";
import type { Example, ReaderOptions, TierLine } from "../example.js";
import type { NamedTiers } from "../options.js";
import {
  areSameWords,
  contentOfStacks,
  glossingScore,
  namedGlossIndex,
  type Stack,
  stackOf,
} from "../stack.js";
import { EMPTY_GROUP, endOfGroup, INNER_SPACE, LatexPrinter } from "./latex-text.js";

const GLOSSING = /\\(?:g(l{2,8})(?![a-zA-Z])|(?:ex|[a-f])g\.|(gla)(?![a-zA-Z])(?:\[[^\]]*\])?)/g;
/** Matches the commands that begin or end an example, or a part of one. */
const ITEM =
  /\\(?:[a-fz]\.|(?:ex[ipr]?|pex|ea[ls]?|z[l]?|zlast|xe|a|item)(?![a-zA-Z])\.?|(?:begin|end)\{(?:exe|xlist\w*|document)\})/g;
const TRANSLATION = /^\s*(?:\\\\\s*)?\\(?:glt|trans|glft|gln)(?![a-zA-Z])/;
const MOST_WRAPS = 100;
const LINE_END = /^\\\\\*?(\[[\d.-]+\w*\])?/;
const JUDGMENT = /^(?:\*|\?\??|#|%)(?=[\s\p{L}[{])/u;

/** A blank line ends an example, but not between its glosses and a marked translation. */
async function* paragraphsOf(lines: NumberedLines, file: string): AsyncGenerator<TierLine> {
  let paragraph: TierLine = { text: "", line: 1 };
  let isEnded = false;
  for await (const [written, line] of lines) {
    const text = written.replace(/\\.|%.*/g, (match) => (match[0] === "%" ? "" : match));
    if (isEnded && text.trim() !== "" && !TRANSLATION.test(text)) {
      yield paragraph;
      paragraph = { text: "", line };
    }
    isEnded = written.trim() === "" || (isEnded && text.trim() === "");
    paragraph.text += `${text}\n`;
    const error = overLimit(
      { characters: paragraph.text.length },
      { file, line: paragraph.line },
      "paragraph",
    );
    if (error) throw error;
  }
  yield paragraph;
}

/** Returns the index of the first match of `end` outside braces, or of a brace that closes an outer group. */
function indexOfEnd(source: string, start: number, end: RegExp): number {
  for (let at = start; at < source.length; at++) {
    if (source[at] === "}" || (/[\\/\n]/.test(source[at]) && end.test(source.slice(at, at + 20)))) return at;
    if (source[at] === "{") at = endOfGroup(source, at) - 1;
    else if (source[at] === "\\") at++;
  }
  return source.length;
}

/** The source of one glossed passage, with what stands before and after it in its example. */
interface Passage {
  before: string;
  lines: TierLine[];
  after: string;
}

/** Returns the lines of the passage that `source` holds, and what follows them. */
function linesOf(source: string, line: number, count: number | undefined): Pick<Passage, "lines" | "after"> {
  const lines: TierLine[] = [];
  // The package covington ends a line where the source does.
  const isBroken = source.split(/\\(?:glt|trans)\b/)[0].includes("\\\\");
  const end = count === undefined ? /^\/\// : isBroken ? /^(\\\\|\\(glt|trans)\b)/ : /^\n/;
  let at = 0;
  while (lines.length < (count ?? 8) && at < source.length) {
    const tier =
      count === undefined && lines.length > 0
        ? /^\s*\\gl[b-e](\[[^\]]*\])?(?![a-z])/.exec(source.slice(at))?.[0]
        : "";
    if (tier === undefined || TRANSLATION.test(source.slice(at, at + 200))) break;
    at += tier.length;
    at += /^\s*/.exec(source.slice(at))?.[0].length ?? 0;
    const stop = indexOfEnd(source, at, end);
    lines.push({ text: source.slice(at, stop), line: line + source.slice(0, at).split("\n").length - 1 });
    at =
      stop +
      ((count === undefined ? /^\/\// : LINE_END).exec(source.slice(stop, stop + 20))?.[0].length ?? 0);
  }
  return { lines, after: source.slice(at) };
}

function* passagesOf({ text, line: first }: TierLine): Generator<Passage & { continues: boolean }> {
  const starts = [...text.matchAll(GLOSSING)];
  let [line, counted, done] = [first, 0, 0];
  for (const [i, { 0: command, 1: letters, 2: expex, index }] of starts.entries()) {
    line += text.slice(counted, index).split("\n").length - 1;
    counted = index;
    const own = text.slice(index + command.length, starts[i + 1]?.index);
    const end = own.search(ITEM);
    const { lines, after } = linesOf(
      end < 0 ? own : own.slice(0, end),
      line,
      expex ? undefined : (letters?.length ?? 2),
    );
    const between = text.slice(done, index);
    const opening = [...between.matchAll(ITEM)].at(-1)?.index ?? (i === 0 ? 0 : between.length);
    const continues =
      end < 0 && starts[i + 1]?.[1] !== undefined && /^[\s\\]*(\\\w+(\{[^{}]*\})?\s*)*$/.test(after);
    yield { before: between.slice(opening), lines, after, continues };
    done = index + command.length;
  }
}

class ExampleMaker {
  readonly printer = new LatexPrinter();
  private readonly file: string;
  private readonly named: NamedTiers;
  private readonly namedGloss: number | undefined;

  constructor(file: string, named: NamedTiers) {
    [this.file, this.named, this.namedGloss] = [file, named, namedGlossIndex(named, file)];
  }

  private prose(source: string, line: number): string {
    // Commands in a translation or a heading are not reported as unknown letters.
    return this.printer
      .print(source, { file: this.file, line }, true)
      .replaceAll(EMPTY_GROUP, "")
      .replace(/\s+/g, " ")
      .trim();
  }

  private itemsOf({ text, line }: TierLine, isGloss: boolean): string[] {
    const printed = this.printer.print(text, { file: this.file, line }, isGloss).replace(/--/g, "-");
    // Phonemic slashes enclose a whole line, and expex has `+` and `@` for its layout.
    const items = printed
      .replace(/^\s*\/([^/]+)\/\s*$/, "$1")
      .split(/[ \t\n]+/)
      .filter((item) => !/^[+@]?$/.test(item));
    return items.map((item) => item.replaceAll(EMPTY_GROUP, "").trim());
  }

  private stackOf(lines: TierLine[]): Stack {
    const written = (items: string[]): string =>
      items.map((item) => (/^$|\s/.test(item) ? `{${item}}` : item)).join(" ");
    const asGlosses = lines.map((line) => written(this.itemsOf(line, true)));
    const scores = asGlosses.map((text, i) => (i === 0 ? -Infinity : glossingScore(asGlosses[i - 1], text)));
    const gloss = Math.min(this.namedGloss ?? scores.indexOf(Math.max(...scores)), lines.length - 1) || 1;
    let rows = lines.map((line, i) => this.itemsOf(line, i >= gloss));
    // Braces that set several words in italics make one word of them, which their glosses show to be unintended.
    const divided = rows.map((items) => items.flatMap((item) => item.split(INNER_SPACE)));
    const { length } = rows[gloss] ?? [];
    if (rows[gloss - 1].length !== length && divided[gloss - 1].length === length)
      rows = rows.map((items, i) => (i < gloss ? divided[i] : items));
    // Zero forms, punctuation and remarks in brackets at the end of a line need nothing below them.
    const surplus = rows[gloss - 1].slice(length);
    if (rows[gloss] && /^([Ø∅\p{P} ]+|[([].*[)\]])$/u.test(surplus.join(" ")))
      rows[gloss] = rows[gloss].concat(surplus.map(() => ""));
    return stackOf(
      rows.map((items, i) => ({ text: written(items), line: lines[i].line })),
      gloss,
      this.named,
    );
  }

  private translationIn(after: string, line: number): string {
    const marker = /\\(?:glt|trans|glft)(?![a-zA-Z])/.exec(after);
    const source = marker ? after.slice(marker.index + marker[0].length) : after;
    // Without a marker, an author's own command may enclose the translation.
    const command = marker ? undefined : /^\s*\\(?!label|text|emph|[hv]space)[a-z]+(?=\{)/i.exec(source)?.[0];
    const end = command
      ? endOfGroup(source, command.length)
      : indexOfEnd(source, 0, /^(\/\/|\\(endgl|glend)\b)/);
    const text = this.prose(source.slice(0, end), line);
    // A source or a comment may stand outside the quotes.
    return /^(‘.*?['’]|“.*?”)[.!?]?(?=$|\s+[([]|\s*\S*\d[^‘’'“”]*$)/.exec(text)?.[0] ?? text;
  }

  exampleOf(passages: Passage[]): Example {
    const [{ before, lines }, { after }] = [passages[0], passages[passages.length - 1]];
    const stacks = passages.map((passage) => this.stackOf(passage.lines));
    const firstLines = [stacks[0].text, stacks[0].words].filter((line) => line !== undefined);
    const judgment =
      /^\\e[ax]\s*\[([*?#%\\]+)\]/.exec(before)?.[1].replaceAll("\\", "") ??
      JUDGMENT.exec(firstLines[0]?.text ?? "")?.[0];
    for (const line of firstLines)
      line.text = line.text.replace(
        JUDGMENT,
        /^\S+ /.exec(line.text)?.[0].trim() === judgment && stacks[0].gloss?.text.startsWith("{}")
          ? "{}"
          : "",
      );
    const content = contentOfStacks(stacks);
    const heading = before
      .replace(ITEM, "")
      .replace(/^\s*\[[^\]]*\]|\\(begingl|glpreamble)|\/\//g, "")
      .split("\\\\")
      .map((source) => this.prose(source, content.line));
    const words = stacks.map((stack) => stack.words?.text).join(" ");
    return {
      ...content,
      text: content.text ?? heading.findLast((line) => line !== "" && areSameWords(line, words)),
      id: /\\label\{([^{}]+)\}|^\\p?ex<([^<>]+)>/
        .exec(`${before} ${lines[0].text} ${after}`)
        ?.slice(1)
        .join(""),
      translations: [{ text: this.translationIn(after, content.line) }],
      comments: { judgment },
    };
  }
}

export async function* readLatex(source: Source, options: ReaderOptions): AsyncGenerator<Example> {
  const { file } = source;
  const maker = new ExampleMaker(file, options.named);
  for await (const { text, line } of paragraphsOf(plainLines(source, options), file)) {
    let wrapped: Passage[] = [];
    for (const passage of passagesOf({ text: maker.printer.withoutDefinitions(text), line })) {
      if (passage.lines.length > 0) wrapped.push(passage);
      if (wrapped.length === 0 || (passage.continues && wrapped.length < MOST_WRAPS)) continue;
      yield maker.exampleOf(wrapped);
      wrapped = [];
    }
  }
  const unknown = [...maker.printer.unknown];
  if (unknown.length > 0)
    options.onWarning?.(
      `${file}: some words keep commands that this file does not define: ${unknown.slice(0, 10).join(" ")}`,
    );
}
