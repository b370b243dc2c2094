/** What a tokenizer's lexicon shows of the way in which its treebank writes. */
import { memoized } from "../../../../data/text/memoized.js";
import { hashString } from "../../../../features/words/strings.js";
import { type KnownToken, keyOfForm, type TokenEntry, type TokenLexicon } from "../token-lexicon.js";
import { isNeverFinal } from "./abbreviations.js";

const FUNCTION_WORDS = new Set(
  ["ADP", "ADV", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"].map(hashString),
);
const ARTICLES = new Set(["DET", "ADP after ADP"].map(hashString));
const PRONOUN = hashString("PRON");
const UPPER_CASE = hashString("upper");
const LOWER_CASE = hashString("lower");

/** With this many kinds of token that show a habit, the treebank is taken to have it. */
const LEAST_EXAMPLES = 3;

export interface Audience {
  /** Whether the tokenizer is for languages that it has not seen. Its lexicon then says nothing of their habits. */
  isGeneral?: boolean;
  /** The code of the tokenizer's language, in a multilingual model. */
  language?: string;
}

export class TreebankHabits {
  readonly isGeneral: boolean;
  readonly language: string | undefined;
  private readonly lexicon: TokenLexicon;
  /** The known forms, each between line breaks. */
  private readonly forms: string;
  private readonly found = new Map<RegExp, boolean>();
  private dotBalance?: number;

  constructor(
    entries: readonly TokenEntry[],
    lexicon: TokenLexicon,
    { isGeneral = false, language }: Audience,
  ) {
    this.isGeneral = isGeneral;
    this.language = language;
    this.lexicon = lexicon;
    this.forms = isGeneral ? "" : `\n${entries.map(([form]) => form).join("\n")}\n`;
  }

  /** Whether the treebank has these characters anywhere, and so has taught the classifiers what to do with them. */
  readonly hasSeen = memoized((text) => !this.isGeneral && (this.forms.includes(text) || this.knows(text)));

  /** Whether several known forms match the pattern, which must have the flags `g` and `m`. */
  hasFormsLike(pattern: RegExp): boolean {
    const isFound = this.found.get(pattern) ?? (this.forms.match(pattern)?.length ?? 0) >= LEAST_EXAMPLES;
    this.found.set(pattern, isFound);
    return isFound;
  }

  /** Whether the word is a token of the text's own language. */
  knows(word: string): boolean {
    return !this.isGeneral && this.entryOf(word) !== undefined;
  }

  /** Whether the word is one that has a capital only at the start of a sentence, and is in hardly any name. */
  isFunctionWord(word: string): boolean {
    const known = this.entryOf(word);
    return known !== undefined && FUNCTION_WORDS.has(known.coarse);
  }

  /** Whether the word, which may be an abbreviation in another language, is a pronoun or a verb in this one. */
  mayEndClause(word: string): boolean {
    const known = this.isGeneral || /^\p{Lu}/u.test(word) ? undefined : this.entryOf(word);
    return known !== undefined && (known.isPredicate || known.coarse === PRONOUN);
  }

  /** Whether the treebank mostly keeps the dot of an abbreviation with it. */
  get attachesDots(): boolean {
    this.dotBalance ??= (this.forms.match(/^\p{L}{2,5}\.?$/gmu) ?? []).reduce(
      (balance, form) =>
        balance + (form.endsWith(".") ? 1 : -Number(/^\p{Ll}/u.test(form) && isNeverFinal(form))),
      0,
    );
    return this.dotBalance >= LEAST_EXAMPLES;
  }

  isCapitalizedPronoun(word: string): boolean {
    const known = this.isGeneral ? undefined : this.entryOf(word);
    return known?.coarse === PRONOUN && known.casing === UPPER_CASE;
  }

  isUsuallyLowerCase(word: string): boolean {
    return this.entryOf(word)?.casing === LOWER_CASE;
  }

  /** Whether the word is a determiner, alone or contracted with a preposition. */
  isArticle(word: string): boolean {
    const known = this.entryOf(word);
    return known !== undefined && ARTICLES.has(known.part);
  }

  private entryOf(word: string): KnownToken | undefined {
    return word === "" ? undefined : this.lexicon.get(keyOfForm(word));
  }
}
