/** Counts a treebank's tokens, for the tokenizer's lexicon. */
import type { GoldSentence } from "./running-text.js";
import { keyOfForm, type TokenEntry } from "./token-lexicon.js";

/** A token with a lower count is too rare for its shares to be reliable. */
const RARE = 3;

interface Counts {
  form: string;
  parts: Map<string, number>;
  total: number;
  first: number;
  last: number;
  /** How often the token had a capital, though not first in its sentence. */
  capitalized: number;
}

function casingOf({ total, first, capitalized }: Counts): string {
  const inner = total - first;
  if (inner === 0) return "unknown";
  return ["lower", "mixed", "upper"][Number(capitalized > 0.1 * inner) + Number(capitalized > 0.7 * inner)];
}

function entryOf(counts: Counts): TokenEntry {
  const { form, parts, total, first, last } = counts;
  const [part] = [...parts].reduce((best, other) => (other[1] > best[1] ? other : best));
  const grade = (count: number, shares: number[]): number =>
    shares.filter((share) => count > share * total).length;
  const opening = total < RARE ? "rare" : grade(first, [0.02, 0.1, 0.3, 0.6]);
  const closing = total < RARE ? `rare-${Math.sign(last)}` : grade(last, [0.01, 0.05, 0.15, 0.4, 0.8]);
  return [form, part, `${casingOf(counts)} ${opening} ${closing}`];
}

/** Returns the lexicon's entries by key. `keys` caches the forms' keys across calls. */
export function tokenEntries(
  sentences: readonly GoldSentence[],
  keys: Map<string, number>,
): Map<number, TokenEntry> {
  const all = new Map<number, Counts>();
  for (const { tokens } of sentences) {
    tokens.forEach(({ form, part }, place) => {
      const key = keys.get(form) ?? keyOfForm(form);
      const counts = all.get(key) ?? { form, parts: new Map(), total: 0, first: 0, last: 0, capitalized: 0 };
      keys.set(form, key);
      all.set(key, counts);
      counts.parts.set(part, 1 + (counts.parts.get(part) ?? 0));
      counts.total++;
      if (place === tokens.length - 1) counts.last++;
      if (place === 0) counts.first++;
      else if (form[0] !== form[0].toLowerCase()) counts.capitalized++;
    });
  }
  return new Map([...all].map(([key, counts]) => [key, entryOf(counts)]));
}
