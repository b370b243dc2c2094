/** Abstract syntax trees, and how GF writes them. */
import type { LiteralCategory } from "../pgf/pgf.js";

/** An abstract syntax tree of GF, as plain data. */
export interface GfTree {
  /** A function's name, a literal's text, or `?` for a part that is left open. */
  name: string;
  args: GfTree[];
  literal?: LiteralCategory;
}

export const OPEN = "?";
export const DEEPEST_TREE = 1000;

/** GF takes the letters of Latin-1 without quotes. */
export const IDENTIFIER = /[A-Za-z_À-ÖØ-öø-ÿ][\w'À-ÖØ-öø-ÿ]*/;
const PLAIN_NAME = new RegExp(`^(${IDENTIFIER.source}|\\?)$`);

export function formatName(name: string): string {
  return PLAIN_NAME.test(name) ? name : `'${name.replace(/['\\]/g, "\\$&")}'`;
}

function formatString(text: string): string {
  const escaped = text
    .replace(/["\\]/g, "\\$&")
    .replace(
      /([\p{Cc}\u2028\u2029])(?=(\d?))/gu,
      (_, sign: string, digit: string) => `\\${sign.charCodeAt(0)}${digit && "\\&"}`,
    );
  return `"${escaped}"`;
}

/** Writes an abstract syntax tree as GF does. */
export function formatTree({ name, args, literal }: GfTree): string {
  if (literal) return literal === "String" ? formatString(name) : name;
  let text = formatName(name);
  for (const arg of args) text += arg.args.length > 0 ? ` (${formatTree(arg)})` : ` ${formatTree(arg)}`;
  return text;
}

export function* nodesOf(tree: GfTree): Generator<GfTree> {
  for (const stack = [tree]; stack.length > 0; ) {
    const node = stack.pop() as GfTree;
    yield node;
    stack.push(...node.args);
  }
}
