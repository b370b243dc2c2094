/** Turns a tree into its tokens in one language, each with the node that produced it. */

import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { type Derivation, Deriver } from "./derivation.js";
import type { Abstract, Concrete, Control, Item } from "./pgf/pgf.js";
import { formatName, type GfTree } from "./trees/tree.js";

/** `open` and `close` bracket a field of a node. */
export interface Token {
  kind: "token" | "open" | "close" | Exclude<Control, "nonExist">;
  text: string;
  node: Derivation;
  field: number;
}

export interface Linearization {
  root: Derivation;
  tokens: Token[];
}

/** How GF prints the control tokens. */
const SIGNS = { bind: "&+", capit: "&|", allCapit: "&|", softBind: "", softSpace: "" };
const FIRST_FIELD: Item[] = [{ kind: "field", arg: 0, field: 0 }];
/** The limit on a sentence's tokens. Rules that copy their arguments can double its length at every level. */
const MOST_TOKENS = 1_000_000;

/** Emits tokens from right to left, since `pre` depends on the token after it. */
class TokenEmitter {
  readonly reversed: Token[] = [];
  exists = true;
  private readonly hasBrackets: boolean;
  private next: string | undefined;
  /** The number of items so far. GF brackets a field that has any item, even an empty one. */
  private items = 0;

  constructor(hasBrackets: boolean) {
    this.hasBrackets = hasBrackets;
  }

  emit(items: readonly Item[], node: Derivation, field: number, args = node.args): void {
    for (let i = items.length - 1; i >= 0; i--) {
      const item = items[i];
      if (item.kind === "field") this.emitField(args[item.arg], item.field);
      else if (item.kind === "nonExist") this.exists = false;
      else if (item.kind === "pre") {
        const option = item.options.find(({ prefixes }) =>
          prefixes.some((prefix) => this.next?.startsWith(prefix)),
        );
        this.items++;
        this.emit(option?.items ?? item.usual, node, field, args);
      } else {
        const text = item.kind === "token" ? item.text : SIGNS[item.kind];
        if (text !== "") this.next = text;
        if (text !== "" || item.kind === "token") this.items++;
        this.reversed.push({ kind: item.kind, text, node, field });
      }
    }
  }

  private emitField(node: Derivation | undefined, field: number): void {
    const items = node?.rule.fields[field];
    if (!node || !items)
      throw new InputError(
        "the grammar is damaged: a rule reads a field that is not there; compile it again",
      );
    if (this.reversed.length > MOST_TOKENS)
      throw new InputError(msg`a tree has over ${MOST_TOKENS} tokens; lower ${flag("maxDepth")}`);
    const [length, itemsBefore] = [this.reversed.length, this.items];
    if (this.hasBrackets) this.reversed.push({ kind: "close", text: "", node, field });
    this.emit(items, node, field);
    if (!this.hasBrackets) return;
    if (this.items === itemsBefore) this.reversed.length = length;
    else this.reversed.push({ kind: "open", text: "", node, field });
  }
}

function numberNodes(node: Derivation, numbers = new Map<Derivation, number>()): Map<Derivation, number> {
  for (const arg of node.args) numberNodes(arg, numbers);
  return numbers.set(node, numbers.size);
}

export class Linearizer {
  readonly concrete: Concrete;
  readonly deriver: Deriver;

  constructor(abstract: Abstract, concrete: Concrete) {
    this.concrete = concrete;
    this.deriver = new Deriver(abstract, concrete);
  }

  /** Returns undefined if the language cannot express the tree. */
  linearize(tree: GfTree, hasBrackets = false): Linearization | undefined {
    const [root, category = 0] = this.deriver.derive(tree) ?? [];
    if (!root) return undefined;
    const emitter = new TokenEmitter(hasBrackets);
    emitter.emit(this.concrete.linrefs.get(category)?.fields[0] ?? FIRST_FIELD, root, 0, [root]);
    return emitter.exists ? { root, tokens: emitter.reversed.reverse() } : undefined;
  }

  /** The tokens of each field of a function without arguments. */
  paradigm(name: string): Token[][] {
    const [root] = this.deriver.derive({ name, args: [] }) ?? [];
    return (root?.rule.fields ?? []).map((items, field) => {
      const emitter = new TokenEmitter(false);
      emitter.emit(items, root as Derivation, field);
      return emitter.exists ? emitter.reversed.reverse() : [];
    });
  }

  /** The text as GF's `linearize` prints it. */
  plain(tree: GfTree): string {
    return (this.linearize(tree)?.tokens ?? [])
      .map(({ text }) => text)
      .filter(Boolean)
      .join(" ");
  }

  /** The text as GF's `linearize -bracket` prints it. */
  bracketed(tree: GfTree): string {
    const { root, tokens = [] } = this.linearize(tree, true) ?? {};
    const numbers = root && numberNodes(root);
    const pieces = tokens.map(({ kind, text, node }) => {
      if (kind === "open") return ` (${formatName(node.category)}:${numbers?.get(node)}`;
      return kind === "close" ? ")" : text && ` ${text}`;
    });
    return pieces.join("").slice(1);
  }
}
