/** Gives each glossed word a vector of its meanings. */
import type { WordGloss } from "../../../data/interlinear/word-gloss.js";
import type { Matrix } from "../../../models/neural/matrix.js";
import { type Standardization, standardized } from "./standardization.js";

type Glosses = readonly (WordGloss | undefined)[];

/** The most vectors that are kept between batches. A text repeats its glosses, so few need to be encoded. */
const MOST_KEPT = 100_000;

/** Returns the mean of vectors of one width, which may lie end to end in one array. */
function meanOf(vectors: readonly Int8Array[], width: number): Int8Array {
  const sums = new Int32Array(width);
  for (const vector of vectors) for (let i = 0; i < vector.length; i++) sums[i % width] += vector[i];
  const count = (vectors.length * vectors[0].length) / width;
  return Int8Array.from(sums, (sum) => Math.round(sum / count));
}

/** Each meaning is a sentence of one word to the encoder, even if it has spaces. */
export const asSentences = (meanings: readonly string[]): string[][] => meanings.map((meaning) => [meaning]);

export function meaningsIn(sentences: Iterable<Glosses | undefined>): string[] {
  const meanings = new Set<string>();
  for (const glosses of sentences)
    for (const gloss of glosses ?? []) for (const meaning of gloss?.meanings ?? []) meanings.add(meaning);
  return [...meanings];
}

export class MeaningVectors {
  private readonly standardization: Standardization;
  private readonly width: number;
  private readonly known = new Map<string, Int8Array>();

  /** `width` is that of one layer of the encoder. A meaning's vector is the mean of its layers. */
  constructor(standardization: Standardization, width: number) {
    this.standardization = standardization;
    this.width = width;
  }

  /** Returns those of the meanings that must be encoded and added. */
  lacking(meanings: readonly string[]): string[] {
    return meanings.filter((meaning) => !this.known.has(meaning));
  }

  add(meanings: readonly string[], encoded: readonly Matrix[]): void {
    for (const [i, meaning] of meanings.entries())
      this.known.set(meaning, meanOf([standardized(encoded[i], this.standardization)], this.width));
  }

  of(glosses: Glosses): (Int8Array | undefined)[] {
    return glosses.map((gloss) => {
      const vectors = gloss?.meanings.map((meaning) => this.known.get(meaning) as Int8Array) ?? [];
      return vectors.length > 1 ? meanOf(vectors, this.width) : vectors[0];
    });
  }

  /** Returns an empty set of vectors if this one has grown too large. Batches under way keep the old one. */
  orFresh(): MeaningVectors {
    return this.known.size > MOST_KEPT ? new MeaningVectors(this.standardization, this.width) : this;
  }
}
