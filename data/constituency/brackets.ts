/** Streams the bracketed trees of a file, whatever their labels mean. */

import { quote } from "../conll/faults.js";
import type { Place } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { overLimit, type TreeSize } from "../markup/limits.js";

export interface Bracket {
  label: string;
  /** The text after the label, other than brackets. */
  texts: string[];
  children: Bracket[];
  place: Place;
  /** The text that follows a whole tree on its line, after a tab. */
  trailer?: string;
  /** The tree's length in characters. Set only on a root. */
  characters?: number;
}

/** The maximum number of trees that are held back as possible pieces of a broken one. */
const MAX_HELD_TREES = 100;
/** A tree with more characters than this releases the trees that are held back. */
const MAX_PIECE_CHARACTERS = 10_000;

/** Builds a tree from tokens. Once the tree is over a limit, it only counts brackets, to find the tree's end. */
class TreeBuilder {
  depth = 0;
  readonly place: Place;
  root?: Bracket;
  private readonly open: Bracket[] = [];
  readonly size: TreeSize = { depth: 0, nodes: 0, characters: 0 };
  private wantsLabel = false;
  private isTooLarge = false;

  constructor(place: Place) {
    this.place = place;
  }

  get unclosed(): InputError[] {
    const message = `the tree that begins here lacks ${this.depth} closing bracket${this.depth > 1 ? "s" : ""}`;
    return this.isTooLarge ? [] : [InputError.at(this.place, message)];
  }

  /** Returns an error if this token takes the tree over a limit. */
  add(token: string, place: Place, characters: number): InputError | undefined {
    const { open, size } = this;
    this.depth += Number(token === "(") - Number(token === ")");
    if (this.isTooLarge) return undefined;
    const inner = open[open.length - 1];
    if (token === "(") {
      open.push({ label: "", texts: [], children: [], place });
      inner?.children.push(open[open.length - 1]);
      this.root ??= open[0];
    } else if (token === ")") open.pop();
    else if (this.wantsLabel) inner.label = token;
    else inner.texts.push(token);
    if (token !== ")" && !(this.wantsLabel && token !== "(")) size.nodes++;
    this.wantsLabel = token === "(";
    size.depth = this.depth;
    size.characters += characters;
    const error = overLimit(size, this.place);
    if (error) [this.isTooLarge, this.root, open.length] = [true, undefined, 0];
    return error;
  }
}

export async function* readBrackets(
  lines: AsyncIterable<[string, number]>,
  file: string,
): AsyncGenerator<Bracket | InputError> {
  let tree: TreeBuilder | undefined;
  // An extra closing bracket cuts a tree into pieces. So trees are held back until a new one starts at the same indent.
  let waiting: Bracket[] = [];
  let margin = Infinity;
  for await (const [text, line] of lines) {
    const place = { file, line };
    // The Penn Treebank's files begin with a banner, and others' have comments.
    if (!tree && /^\s*(\*x\*|#|%|;;|<|\/\/)/.test(text)) continue;
    if (tree && /^\(\s*(\(|V?ROOT\b|TOP\b)/.test(text)) {
      yield* waiting.splice(0);
      yield* tree.unclosed;
      tree = undefined;
    }
    const indent = text.search(/\S/);
    if (!tree && text[indent] === "(" && indent <= margin) {
      yield* waiting.splice(0);
      margin = indent;
    }
    let end = 0;
    // Spaces of any width may indent a line, but a no-break space inside a word is part of it.
    for (const { 0: token, index } of text.matchAll(/[()]|[^\s()](?:[^ \t()]*[^\s()])?/g)) {
      if (!tree && token !== "(") {
        if (end > 0 && text[end] === "\t" && token !== ")" && waiting.length > 0) {
          waiting[waiting.length - 1].trailer = text.slice(index).trimEnd();
          break;
        }
        if (token === ")") waiting = [];
        yield strayText(token, place);
        break;
      }
      tree ??= new TreeBuilder(place);
      const error = tree.add(token, place, index + token.length - end);
      if (error) yield error;
      end = index + token.length;
      if (tree.depth > 0) continue;
      if (waiting.length === MAX_HELD_TREES || tree.size.characters > MAX_PIECE_CHARACTERS)
        yield* waiting.splice(0);
      if (tree.root) waiting.push({ ...tree.root, characters: tree.size.characters });
      tree = undefined;
    }
  }
  yield* waiting;
  if (tree) yield* tree.unclosed;
}

export function strayText(text: string, place: Place): InputError {
  return InputError.at(
    place,
    msg`${quote(text)} stands outside any tree; check the brackets before it, and ${flag("from")}`,
  );
}
