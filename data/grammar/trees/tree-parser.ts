/** Reads a tree as GF writes it, and checks its types. */
import { closest } from "fastest-levenshtein";
import { quote } from "../../conll/faults.js";
import type { Place } from "../../conll/sentence.js";
import { InputError } from "../../errors/errors.js";
import type { Abstract } from "../pgf/pgf.js";
import { DEEPEST_TREE, formatName, type GfTree, IDENTIFIER, OPEN } from "./tree.js";

const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)+'/;
const LONGEST_TREE = 100_000;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/;
const TOKEN = new RegExp(`${IDENTIFIER.source}|${QUOTED.source}|${NUMBER.source}|\\?\\d*|["'].*|\\S`, "gu");
const WHOLE_QUOTED = new RegExp(`^(?:${QUOTED.source})$`, "u");
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", "&": "" };

function unquote(token: string): string {
  return token.slice(1, -1).replace(/\\(\d+|x[\da-fA-F]+|.)/gu, (_, code: string) => {
    const point = Number(code.replace(/^x/, "0x"));
    return /^\S*\d|^x./.test(code) && point <= 0x10ffff
      ? String.fromCodePoint(point)
      : (ESCAPES[code] ?? code);
  });
}

/** Formats a number as Haskell and GF do: 3.0, 0.25, 1.0e-2. */
function showFloat(value: number): string {
  const isPlain = value === 0 || (Math.abs(value) >= 0.1 && Math.abs(value) < 1e7);
  const text = isPlain ? String(value) : value.toExponential().replace("+", "");
  return text.includes(".") ? text : text.replace(/(?=e|$)/, ".0");
}

function atomOf(token: string): GfTree | undefined {
  if (/^["']/.test(token) && !WHOLE_QUOTED.test(token)) return undefined;
  if (/^"./su.test(token)) return { name: unquote(token), args: [], literal: "String" };
  if (/^'./su.test(token)) return { name: unquote(token), args: [] };
  if (/^-?\d+$/.test(token)) return { name: BigInt(token).toString(), args: [], literal: "Int" };
  if (/^-?\d/.test(token)) return { name: showFloat(Number(token)), args: [], literal: "Float" };
  if (token.startsWith(OPEN)) return { name: OPEN, args: [] };
  return IDENTIFIER.test(token) ? { name: token, args: [] } : undefined;
}

export function parseTree(text: string, abstract: Abstract, place: Place): GfTree {
  if (text.length > LONGEST_TREE)
    throw InputError.at(place, `the line has over ${LONGEST_TREE} characters; write a tree on each`);
  const tokens = [...text.matchAll(TOKEN)];
  const columns = new Map<GfTree, number>();
  let at = 0;
  const column = (): number => (tokens[at]?.index ?? text.length) + 1;
  const fault = (where: number | undefined, message: string): InputError =>
    InputError.at(place, `column ${where}: ${message}`);

  function unexpected(wanted: string): InputError {
    const found = tokens[at]?.[0];
    if (found === "\\") return fault(column(), "trees with bound variables are not supported");
    if (/^[“”„«‘’]/.test(found ?? ""))
      return fault(column(), `${found} is a typeset quote; GF takes straight ones`);
    return fault(
      column(),
      `expected ${wanted}, and found ${found === undefined ? "the end of the line" : quote(found)}`,
    );
  }

  function factor(depth: number): GfTree {
    if (depth > DEEPEST_TREE) throw fault(column(), `the tree nests over ${DEEPEST_TREE} deep`);
    if (tokens[at]?.[0] === "(") {
      at++;
      const inner = application(depth + 1);
      if (tokens[at]?.[0] !== ")") throw unexpected('")"');
      at++;
      return inner;
    }
    const atom = tokens[at] && atomOf(tokens[at][0]);
    if (!atom) throw unexpected("a function or a literal");
    columns.set(atom, column());
    at++;
    return atom;
  }

  function application(depth: number): GfTree {
    const tree = factor(depth);
    while (at < tokens.length && tokens[at][0] !== ")") tree.args.push(factor(depth));
    return tree;
  }

  function check(tree: GfTree, wanted?: { category: string; parent: string }): void {
    const { name, args, literal } = tree;
    const isOpen = name === OPEN && !literal;
    const type =
      literal || isOpen ? { args: [], category: literal ?? wanted?.category } : abstract.functions.get(name);
    const [where, shown] = [columns.get(tree), literal ? quote(name) : formatName(name)];
    if (!type)
      throw fault(
        where,
        `${abstract.name} has no function ${shown}; did you mean ${closest(name.slice(0, 100), [...abstract.functions.keys()])}?`,
      );
    if (wanted && type.category !== wanted.category)
      throw fault(
        where,
        `${wanted.parent} needs a tree of the category ${wanted.category} here, and ${shown} makes ${type.category}`,
      );
    if (args.length !== type.args.length)
      throw fault(
        where,
        `${shown} takes ${type.args.join(", ") || "no arguments"}, and was given ${args.length}`,
      );
    for (const [i, arg] of args.entries()) check(arg, { category: type.args[i], parent: shown });
  }

  const tree = application(0);
  if (at < tokens.length) throw unexpected("the end of the line");
  check(tree);
  return tree;
}
