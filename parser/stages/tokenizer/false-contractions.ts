/** Recognizes a word that only looks like a preposition with an article, by the lack of a noun phrase after it. */
import { hashString } from "../../../features/words/strings.js";
import { KIND, TERMINAL } from "./characters.js";
import type { TokenInContext } from "./expander.js";
import type { Expansions } from "./expansions.js";
import { NO_TOKEN, type TokenFeatures } from "./token-features.js";
import { keyOfForm, type TokenEntry, UNKNOWN_TOKEN } from "./token-lexicon.js";

const [PREPOSITION, DETERMINER, NOUN] = ["ADP", "DET", "NOUN"].map(hashString);
const SUBJECT = hashString("PRON Nom");
const COMMA = keyOfForm(",");
/** A participle may begin a noun phrase, and the other forms of a verb hardly do. */
const VERB_FORMS = ["VERB", "AUX"].flatMap((upos) => ["Fin", "Inf", "Ger"].map((form) => `${upos} ${form}`));
const VERBS = new Set(VERB_FORMS.map(hashString));
const PLURAL_ENDINGS = new Set([..."aeinou"].map((letter) => keyOfForm(`${letter}s`)));
/** A longer determiner is a demonstrative, which needs no noun. */
const LONGEST_ARTICLE = 3;

export class FalseContractions {
  private readonly entries: readonly TokenEntry[];
  /** The words that multiword tokens have beside their stems. Portuguese "nos" is both one of them and a contraction. */
  private readonly clitics: Set<string>;
  private verbEndings?: Set<number>;

  constructor(entries: readonly TokenEntry[], { rules, exceptions }: Expansions) {
    this.entries = entries;
    this.clitics = new Set([
      ...rules.flatMap((rule) => rule[4]),
      ...exceptions.flatMap(([, words]) => words.slice(1)),
    ]);
  }

  /** Whether the token cannot stand for these words here. */
  rulesOut({ form, tokens, place, lexicon }: TokenInContext, words: readonly string[]): boolean {
    if (words.length !== 2 || words[1].length > LONGEST_ARTICLE) return false;
    const [first, second] = words.map((word) => lexicon.get(keyOfForm(word))?.coarse);
    if (first !== PREPOSITION || second !== DETERMINER) return false;
    const [last, next] = [tokens[place - 1] ?? NO_TOKEN, tokens[place + 1] ?? NO_TOKEN];
    if (next.key === COMMA || (next.kind === TERMINAL && next.length === 1)) return true;
    if (last.coarse === DETERMINER && next.coarse === PREPOSITION) return true;
    if (next.kind !== KIND.lower || !this.clitics.has(form.toLowerCase())) return false;
    const lacksAgreement =
      words[1].endsWith("s") && next.part === UNKNOWN_TOKEN.part && !PLURAL_ENDINGS.has(next.ending);
    return this.isVerb(next) || lacksAgreement || (last.part === SUBJECT && next.coarse !== NOUN);
  }

  private isVerb({ part, ending }: TokenFeatures): boolean {
    if (part !== UNKNOWN_TOKEN.part) return VERBS.has(part);
    this.verbEndings ??= verbEndings(this.entries);
    return this.verbEndings.has(ending);
  }
}

/** Returns the keys of the last two letters that most often end a verb. */
function verbEndings(entries: readonly TokenEntry[]): Set<number> {
  const balances = new Map<string, number>();
  for (const [form, part] of entries)
    balances.set(form.slice(-2), (balances.get(form.slice(-2)) ?? 0) + (VERB_FORMS.includes(part) ? 1 : -1));
  return new Set([...balances].filter(([, balance]) => balance > 0).map(([ending]) => keyOfForm(ending)));
}
