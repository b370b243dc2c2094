/** Counts a treebank's tokens, for the tokenizer's lexicon. */
import { keyOfForm, type TokenEntry } from "../../tokenizer/token-lexicon.js";
import type { GoldSentence } from "./running-text.js";

interface Counts {
  form: string;
  parts: Map<string, number>;
  total: number;
  first: number;
  /** With a capital, though not first in its sentence. */
  capitalized: number;
}

function habitsOf({ total, first, capitalized }: Counts): string {
  const inner = total - first;
  const casing =
    inner === 0
      ? "unknown"
      : ["lower", "mixed", "upper"][Number(capitalized > 0.1 * inner) + Number(capitalized > 0.7 * inner)];
  const opening = total < 3 ? "rare" : [0.02, 0.1, 0.3, 0.6].filter((share) => first > share * total).length;
  return `${casing} ${opening}`;
}

/** By key. `keys` remembers those of the forms, across calls. */
export function tokenEntries(
  sentences: readonly GoldSentence[],
  keys: Map<string, number>,
): Map<number, TokenEntry> {
  const all = new Map<number, Counts>();
  for (const { tokens } of sentences) {
    tokens.forEach(({ form, part }, place) => {
      const key = keys.get(form) ?? keyOfForm(form);
      const counts = all.get(key) ?? { form, parts: new Map(), total: 0, first: 0, capitalized: 0 };
      keys.set(form, key);
      all.set(key, counts);
      counts.parts.set(part, 1 + (counts.parts.get(part) ?? 0));
      counts.total++;
      if (place === 0) counts.first++;
      else if (form[0] !== form[0].toLowerCase()) counts.capitalized++;
    });
  }
  const usualPart = ({ parts }: Counts): string =>
    [...parts].reduce((best, other) => (other[1] > best[1] ? other : best))[0];
  return new Map([...all].map(([key, counts]) => [key, [counts.form, usualPart(counts), habitsOf(counts)]]));
}
