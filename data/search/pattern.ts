/** A pattern in the language of the rules, as a matcher. */
import type { Sentence, Word } from "../conll/sentence.js";
import { InputError, UsageError } from "../errors/errors.js";
import { readerOf } from "../transform/rewrite/graph.js";
import { compileQuery } from "../transform/rewrite/matcher.js";
import { isUnnamed, parseQuery, parseWordAttribute } from "../transform/rewrite/rule-parser.js";
import { treeOf } from "../tree/tree.js";

/** The words of one match, under the names that the pattern gives them. */
export type PatternMatch = Record<string, Word>;

/** The most combinations of words that may match in one sentence. Only words that nothing relates come near it. */
const MOST_MATCHES = 100_000;

/** A fault in a pattern is one of usage, as the pattern is no file. */
function asUsage<Result>(what: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new UsageError(`cannot read ${what}: ${error.faults[0].message}`);
  }
}

/** Finds words in trees. It comes from `compilePattern`. */
export class Pattern {
  /** The names of the pattern's words, in the order of their first mention. A `*` counts only if no word has a name. */
  readonly names: readonly string[];
  private readonly searchFrom: (sentence: Sentence, id: number) => void;
  private found: number[][] = [];

  /** @internal */
  constructor(text: string) {
    const query = asUsage("the pattern", () => parseQuery(text, "pattern"));
    const named = query.pattern.words.filter((word) => !isUnnamed(word));
    this.names = named.length > 0 ? named : query.pattern.words;
    const { slots, search } = compileQuery(
      query,
      this.names[0],
      (_, match) => this.found.push(places.map((slot) => match[slot])) > MOST_MATCHES,
    );
    const places = this.names.map((name) => slots.indexOf(name));
    this.searchFrom = ({ words, place = { file: "input" } }, id) => {
      if (search({ words, notes: [] }, [id]))
        throw InputError.at(
          place,
          `the pattern matches here in over ${MOST_MATCHES} ways; relate its words to each other`,
        );
    };
  }

  /** Returns every match, ordered by its words. Matches that differ only in a `*` count as one. */
  match(sentence: Sentence): PatternMatch[] {
    const { words } = sentence;
    treeOf(sentence);
    this.found = [];
    for (let id = 1; id <= words.length; id++) this.searchFrom(sentence, id);
    const compare = (a: number[], b: number[]): number => a.reduce((order, id, i) => order || id - b[i], 0);
    return this.found
      .sort(compare)
      .filter((ids, i, all) => i === 0 || compare(ids, all[i - 1]) !== 0)
      .map((ids) => Object.fromEntries(ids.map((id, i) => [this.names[i], words[id - 1]])));
  }

  /** @internal Returns a function that reads an attribute of a match, such as `N.lemma`. */
  readerOf(text: string): (sentence: Sentence, match: PatternMatch) => string {
    const [name, attribute] = asUsage(`"${text}" as a word's attribute, such as N.lemma`, () =>
      parseWordAttribute(text, "attribute"),
    );
    if (!this.names.includes(name))
      throw new UsageError(`the pattern has no word ${name}; use one of ${this.names.join(", ")}`);
    const read = readerOf(attribute);
    return ({ words }, match) => read({ words, notes: [] }, match[name]);
  }
}

/** Reads a pattern such as `V -[obj]-> N; N[upos=PRON]`. docs/rules.md describes the language. */
export function compilePattern(text: string): Pattern {
  return new Pattern(text);
}
