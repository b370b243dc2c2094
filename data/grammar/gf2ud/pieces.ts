/** Turns a linearization into words: splits tokens at their spaces, and applies GF's signs for binding and capitals. */
import type { Derivation } from "../derivation.js";
import type { Token } from "../linearizer.js";

/** A word, or a part of one that BIND joins to the rest. */
export interface Piece {
  /** The text as the grammar has it. `form` is the same with capitalization applied. */
  text: string;
  form: string;
  node: Derivation;
  field: number;
  /** How the piece joins the one before: `bound` makes one word of the two, and `close` only leaves out the space. */
  join: "space" | "close" | "bound";
}

const SPACES = /[\s\p{Cc}]+/u;
const ASCII_WORD = /^[!-~]+$/;

export function piecesOf(tokens: readonly Token[]): Piece[] {
  const pieces: Piece[] = [];
  let join: Piece["join"] = "space";
  let casing: Token["kind"] | undefined;
  for (const { kind, text: whole, node, field } of tokens) {
    // Before PGF 2, the signs were tokens like any other.
    if (kind === "bind" || (whole === "&+" && !node.tree.literal)) join = "bound";
    else if (kind === "softBind" && join === "space") join = "close";
    else if (kind === "capit" || kind === "allCapit" || (whole === "&|" && !node.tree.literal)) casing = kind;
    else if (kind === "token") {
      for (const text of ASCII_WORD.test(whole) ? [whole] : whole.normalize().split(SPACES).filter(Boolean)) {
        const form = casing
          ? text.replace(casing === "allCapit" ? /.+/u : /./u, (letters) => letters.toUpperCase())
          : text;
        pieces.push({ text, form, node, field, join: pieces.length > 0 ? join : "space" });
        // Capitalization skips an opening quotation mark, and applies to the next word.
        if (casing && !/^\p{P}+$/u.test(text)) casing = undefined;
        join = "space";
      }
    }
  }
  return pieces;
}

/** The first word of a field, with its bound parts. */
export function firstWord(tokens: readonly Token[]): string {
  const pieces = piecesOf(tokens);
  const end = pieces.findIndex(({ join }, i) => i > 0 && join !== "bound");
  return pieces
    .slice(0, end < 0 ? undefined : end)
    .map(({ text }) => text)
    .join("");
}
