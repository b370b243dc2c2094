/** Splits a word into the pieces of an encoder's WordPiece, BPE or Unigram vocabulary. */

import type { Tokenizer } from "@huggingface/tokenizers";
import { detached } from "../../data/text/memoized.js";
import { characterMap } from "./character-map.js";
import { openTokenizer } from "./unigram.js";

/** A word with more pieces keeps only its first and last ones, which say the most about its syntax. */
export const MAX_PIECES = 8;
const MAX_CHARACTERS = 100;
const MAX_CACHED = 100_000;

interface Normalizer {
  charsmap?: string | null;
  normalizers?: (Normalizer | null)[];
  normalize(text: string): string;
}

/** The library uses NFKC in place of the vocabulary's own character map, which gives other pieces in some scripts. */
function useCharacterMaps(normalizer: Normalizer | null): void {
  if (normalizer?.charsmap) normalizer.normalize = characterMap(normalizer.charsmap);
  normalizer?.normalizers?.forEach(useCharacterMaps);
}

function ends<Item>(items: Item[], most: number): Item[] {
  return items.length > most ? [...items.slice(0, most / 2), ...items.slice(-most / 2)] : items;
}

export class SubwordTokenizer {
  /** The special pieces that begin and end a sequence. */
  readonly first: number;
  readonly last: number;
  private readonly tokenizer: Tokenizer;
  private readonly unknown: number;
  private readonly boundary: number | undefined;
  /** A space for byte-level BPE, which marks the start of a word that way. Otherwise it is empty. */
  private readonly prefix: string;
  /** Whether to lower Σ to σ first. JavaScript lowers a final sigma to ς, and the original tokenizers never do. */
  private readonly lowersSigma: boolean;
  private readonly innerSpace: string;
  private readonly cache = new Map<string, number[]>();

  /** `definition` is the content of `tokenizer.json`. The encoder reads `innerSpace` for a space inside a word. */
  constructor(definition: object, innerSpace = " ") {
    this.innerSpace = innerSpace;
    const tokenizer = openTokenizer(definition);
    useCharacterMaps(tokenizer.normalizer);
    this.lowersSigma = tokenizer.normalizer?.normalize("Σ") === "σ";
    const special = tokenizer.encode("").ids;
    if (special.length !== 2 || !special.every(Number.isInteger))
      throw new Error("it does not put a special token at each end of a text");
    [this.first, this.last] = special;
    this.tokenizer = tokenizer;
    this.unknown = tokenizer.model?.unk_token_id ?? tokenizer.token_to_id("<unk>") ?? this.last;
    const { pre_tokenizer: splitter } = definition as { pre_tokenizer: unknown };
    this.prefix = JSON.stringify(splitter).includes('"ByteLevel"') ? " " : "";
    this.boundary = JSON.stringify(splitter).includes('"Metaspace"') ? tokenizer.token_to_id("▁") : undefined;
  }

  /** The number of pieces in the vocabulary. */
  get size(): number {
    return this.tokenizer.model?.tokens_to_ids.size ?? 0;
  }

  /** Returns the words that are one piece each. Byte-level BPE spells other letters than ASCII's in its own way, so those are missed. */
  wholeWords(): string[] {
    return [...(this.tokenizer.model?.tokens_to_ids ?? [])].flatMap(([piece, id]) => {
      const word = piece.replace(/^[Ġ▁]/, "");
      return /^\p{L}+$/u.test(word) && String(this.piecesOf(word)) === String(id) ? word : [];
    });
  }

  /** Splits a word as `transformers` does when it is given a list of words. */
  split(word: string): number[] {
    const text = this.lowersSigma ? word.replaceAll("Σ", "σ") : word;
    const { ids } = this.tokenizer.encode(text.startsWith(" ") ? text : this.prefix + text, {
      add_special_tokens: false,
    });
    return ids.map((id?: number) => id ?? this.unknown);
  }

  /** The pieces that the encoder reads for a word. There are from one to `MAX_PIECES`. */
  piecesOf(word: string): number[] {
    const cached = this.cache.get(word);
    if (cached) return cached;
    // A piece that is a bare space costs time, and running text has none before punctuation or within Chinese.
    const all = this.split(
      ends([...word.normalize().replaceAll(" ", this.innerSpace)], MAX_CHARACTERS).join(""),
    ).filter((id) => id !== this.boundary);
    const pieces = all.length > 0 ? ends(all, MAX_PIECES) : [this.unknown];
    if (this.cache.size === MAX_CACHED) this.cache.clear();
    this.cache.set(detached(word), pieces);
    return pieces;
  }
}
