/** The ways in which a token may stand for several words, such as "du" for "de le", or any "-'s" for a word and "'s". */

/** A token with this start and end has a stem between them. Its words are `before`, the stem with `tail`, and `after`. */
export type ExpansionRule = [start: string, end: string, before: string[], tail: string, after: string[]];

/** The expansions that a tokenizer has learnt. All their text has been through `foldToken`. */
export interface Expansions {
  rules: ExpansionRule[];
  /** The tokens that follow no rule, with their words. */
  exceptions: [token: string, words: string[]][];
}

export interface Expansion {
  /** Identifies the rule or the exception. */
  name: string;
  /** The words, as `foldToken` gives them. */
  words: string[];
  /** The index of the stem among the words, or -1. */
  stem: number;
}

const SHORTEST_STEM = 2;
const LONGEST_END = 12;

/** Lowers the case and unifies apostrophes. The length stays, so that offsets in the result are offsets in the form. */
export function foldToken(form: string): string {
  const lower = form.toLowerCase();
  const folded =
    lower.length === form.length
      ? lower
      : form.replace(/./gsu, (letter) => letter.toLowerCase().slice(0, letter.length));
  return folded.replace(/[‘’ʼ]/g, "'");
}

/** Returns the rule of one multiword token. Its stem is the longest prefix of a word that the token contains. */
function ruleOf(token: string, words: readonly string[]): ExpansionRule | undefined {
  let best: { word: number; length: number } = { word: -1, length: SHORTEST_STEM - 1 };
  words.forEach((text, word) => {
    for (
      let length = best.length + 1;
      length <= text.length && token.includes(text.slice(0, length));
      length++
    )
      best = { word, length };
  });
  const { word, length } = best;
  if (word < 0) return undefined;
  const start = token.indexOf(words[word].slice(0, length));
  const end = token.slice(start + length);
  if (end.length > LONGEST_END || length === token.length) return undefined;
  return [token.slice(0, start), end, words.slice(0, word), words[word].slice(length), words.slice(word + 1)];
}

/** Collects rules and exceptions from a treebank's folded multiword tokens. A rule needs two different tokens. */
export function collectExpansions(examples: Expansions["exceptions"]): Expansions {
  const groups = new Map<string, Map<string, [string, string[]]>>();
  for (const example of examples) {
    const key = JSON.stringify(ruleOf(...example) ?? example);
    groups.set(key, (groups.get(key) ?? new Map()).set(example[0], example));
  }
  const alike = [...groups.values()].map((group) => [...group.values()]);
  return {
    rules: alike.filter(({ length }) => length > 1).map(([example]) => ruleOf(...example) as ExpansionRule),
    exceptions: alike.filter(({ length }) => length === 1).flat(),
  };
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  lists.set(key, [...(lists.get(key) ?? []), item]);
}

/** Returns a function that finds all the expansions that fit a folded token. */
export function expansionFinder({ rules, exceptions }: Expansions): (token: string) => Expansion[] {
  const byEnd = new Map<string, { rule: ExpansionRule; name: string }[]>();
  const byToken = new Map<string, Expansion[]>();
  for (const rule of rules) append(byEnd, rule[1], { rule, name: JSON.stringify(rule) });
  for (const [token, words] of exceptions)
    append(byToken, token, { name: words.join("\t"), words, stem: -1 });
  const endLengths = [...new Set(rules.map(([, end]) => end.length))];
  return (token) => {
    // CoNLL-U allows no space in a multiword token.
    if (/\s/.test(token)) return [];
    const found = [...(byToken.get(token) ?? [])];
    for (const length of endLengths) {
      for (const { rule, name } of byEnd.get(token.slice(token.length - length)) ?? []) {
        const [start, end, before, tail, after] = rule;
        const stem = token.slice(start.length, token.length - length);
        if (end.length !== length || !token.startsWith(start) || stem.length < SHORTEST_STEM) continue;
        found.push({ name, words: [...before, stem + tail, ...after], stem: before.length });
      }
    }
    return found;
  };
}

/**
 * Restores the spelling of folded words: the token's own letters where it contains the word, and otherwise its
 * capitalization.
 */
export function restoreSpelling(form: string, words: readonly string[]): string[] {
  const folded = foldToken(form);
  const isUpper = form.length > 1 && form === form.toUpperCase() && form !== folded;
  let at = 0;
  return words.map((word, i) => {
    const start = folded.indexOf(word, at);
    if (start >= 0) {
      at = start + word.length;
      return form.slice(start, at);
    }
    if (isUpper) return word.toUpperCase();
    return i === 0 && form[0] !== folded[0] ? word[0].toUpperCase() + word.slice(1) : word;
  });
}
