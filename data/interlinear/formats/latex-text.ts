/** Turns LaTeX into the text that it prints. */
import type { Place } from "../../conll/sentence.js";
import { InputError } from "../../errors/errors.js";
import { ACCENTS, DECLARATION, HIDING, SMALL_CAPITALS, SPACE, SYMBOLS, TIPA } from "./latex-symbols.js";

/** Stands for a space inside braces, which does not end a word. */
export const INNER_SPACE = "\u00a0";
/** Stands for braces with nothing in them, which hold the place of a word. */
export const EMPTY_GROUP = "\0";

const MOST = { depth: 100, steps: 2 ** 20, macros: 10_000 };
const COMMAND = /\\([a-zA-Z]+\*?|.)/sy;
const DEFINITION =
  /\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand)\*?\s*\{?\\([a-zA-Z]+)\}?\s*(?:\[(\d)\])?\s*(?=\{)|\\def\s*\\([a-zA-Z]+)((?:#\d)*)(?=\{)|\\(?:re)?newleipzig\{(\w+)\}(?=\{)/g;
/** The package leipzig writes persons as in \\Fsg and \\Third. */
const PERSONS: Record<string, string> = { F: "1", S: "2", T: "3", First: "1", Second: "2", Third: "3" };

/** Returns the index after the brace that closes the one at `open`, or the end of the source. */
export function endOfGroup(source: string, open: number): number {
  for (let [at, depth] = [open, 0]; at < source.length; at++) {
    if (source[at] === "\\") at++;
    else if (source[at] === "{") depth++;
    else if (source[at] === "}" && --depth === 0) return at + 1;
  }
  return source.length;
}

/** The source that is still to be printed. */
class Cursor {
  readonly source: string;
  at = 0;

  constructor(source: string) {
    this.source = source;
  }

  skip(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    this.at += match?.[0].length ?? 0;
    return match?.[1];
  }

  /** Takes a group, a command or one character. */
  argument(): string {
    this.skip(/\s*(\[[^\]]{0,200}\]\s*){0,2}/y);
    const { source, at: start } = this;
    if (source[start] === "{") {
      this.at = endOfGroup(source, start);
      return source.slice(start + 1, source[this.at - 1] === "}" ? this.at - 1 : this.at);
    }
    this.skip(/\\[a-zA-Z]+ ?|./suy);
    return source.slice(start, this.at);
  }
}

interface Style {
  depth: number;
  isGloss: boolean;
  isCapitals?: boolean;
  isTipa?: boolean;
}

export class LatexPrinter {
  /** The commands that were met in words, and left as they were written. */
  readonly unknown = new Set<string>();
  private readonly macros = new Map<string, { count: number; body: string }>();
  private steps = 0;
  private place: Place = { file: "" };

  /** Notes the macros that `source` defines, and returns it with spaces in place of their definitions. */
  withoutDefinitions(source: string): string {
    let [kept, done] = ["", 0];
    for (const {
      0: head,
      1: name,
      2: count,
      3: plainName,
      4: parameters,
      5: label,
      index,
    } of source.matchAll(DEFINITION)) {
      if (index < done) continue;
      const end = endOfGroup(source, index + head.length);
      const body = source.slice(index + head.length + 1, end - 1);
      if (this.macros.size >= MOST.macros) break;
      if (label)
        this.macros.set(label[0].toUpperCase() + label.slice(1), { count: 0, body: `\\textsc{${body}}` });
      else
        this.macros.set(name ?? plainName, { count: Number(count ?? (parameters?.length ?? 0) / 2), body });
      kept += source.slice(done, index) + source.slice(index, end).replace(/[^\n]/g, " ");
      done = end;
    }
    return kept + source.slice(done);
  }

  /** In a gloss, an unknown command without an argument is taken for an abbreviation. */
  print(source: string, place: Place, isGloss = false): string {
    [this.steps, this.place] = [0, place];
    const text = this.printed(source, { depth: 0, isGloss });
    return text.replace(/---/g, "—").replace(/``/g, "“").replace(/''/g, "”").replace(/`/g, "‘").normalize();
  }

  private printed(source: string, outer: Style): string {
    const style = { ...outer, depth: outer.depth + 1 };
    this.steps += source.length + 1;
    if (style.depth > MOST.depth || this.steps > MOST.steps)
      throw InputError.at(
        this.place,
        "the example nests over 100 deep, or grows past 1 MB; does a macro call itself?",
      );
    const cursor = new Cursor(source);
    let text = "";
    let isMath = false;
    while (cursor.at < source.length) {
      const character = source[cursor.at];
      const name = character === "\\" ? cursor.skip(COMMAND) : undefined;
      if (name !== undefined) text += this.command(name.replace(/(?<=.)\*$/, ""), cursor, style);
      else if (character === "{") text += this.group(cursor.argument(), style) || EMPTY_GROUP;
      else {
        cursor.at++;
        if (character === "$") isMath = !isMath;
        // A subscript is an index or the label of a bracket.
        else if (character === "_" && (isMath || source[cursor.at] === "{")) cursor.argument();
        else if (character === "~") text += INNER_SPACE;
        else if (style.isTipa) text += TIPA.get(character) ?? character;
        else if (character !== "}" && !(isMath && /[\s^]/.test(character)))
          text += style.isCapitals ? character.toUpperCase() : character;
      }
    }
    return text;
  }

  private group(source: string, style: Style): string {
    return this.printed(source, style).replace(/\s+/g, INNER_SPACE);
  }

  /** A declaration changes `style` for the rest of its group. */
  private command(name: string, cursor: Cursor, style: Style): string {
    const macro = this.macros.get(name);
    const accent = ACCENTS.get(name);
    const hasArgument = cursor.source[cursor.at] === "{" && cursor.source[cursor.at + 1] !== "}";
    if (macro && !SYMBOLS.has(name)) {
      const values = Array.from({ length: macro.count }, () => cursor.argument());
      this.steps += macro.body.split("#").length * Math.max(0, ...values.map(({ length }) => length));
      const body = this.steps > MOST.steps ? "" : macro.body.replace(/#(\d)/g, (_, i) => values[i - 1] ?? "");
      return this.group(body, style);
    }
    if (accent) {
      const [letter, ...rest] = this.group(cursor.argument(), style)
        .replaceAll(EMPTY_GROUP, "")
        .replace("ı", "i");
      return letter === undefined ? name : letter + accent + rest.join("");
    }
    if (SPACE.test(name)) return name === "\\" ? " " : INNER_SPACE;
    if (HIDING.test(name)) {
      cursor.argument();
      return "";
    }
    if (SMALL_CAPITALS.command.test(name) && hasArgument)
      return this.group(cursor.argument(), { ...style, isCapitals: style.isGloss });
    if (name === "textipa") return this.group(cursor.argument(), { ...style, isTipa: true });
    if (name === "enquote") return `‘${this.group(cursor.argument(), style)}’`;
    const symbol = SYMBOLS.get(name) ?? (name.length === 1 && !/[a-z/@!-]/i.test(name) ? name : undefined);
    const isDeclaration = (DECLARATION.test(name) && !hasArgument) || SMALL_CAPITALS.declaration.test(name);
    // The spaces after a command are not printed. Authors rely on that after a letter, and overlook it elsewhere.
    if (/^[a-z]/i.test(name) && (isDeclaration || /\p{L}/u.test(symbol ?? ""))) cursor.skip(/\s*/y);
    if (SMALL_CAPITALS.declaration.test(name)) style.isCapitals = style.isGloss;
    if (symbol !== undefined || isDeclaration) return symbol ?? "";
    if (hasArgument) return this.group(cursor.argument(), style);
    if (style.isGloss)
      return name
        .replace(/^(First|Second|Third)$|^[FST](?=(sg|pl|du|nsg)$)/, (person) => PERSONS[person])
        .toUpperCase();
    if (this.unknown.size < MOST.macros) this.unknown.add(`\\${name}`);
    return `\\${name}`;
  }
}
