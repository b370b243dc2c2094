/** Chooses, in context, whether a token is one word, or else which expansion it has. */
import { memoized } from "../../../data/text/memoized.js";
import { hashString } from "../../../features/words/strings.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import type { Perceptron } from "../../../models/linear/perceptron.js";
import type { WeightSource } from "../../../models/linear/tables.js";
import { BinaryClassifier, binOf } from "./binary-classifier.js";
import {
  type Expansion,
  type Expansions,
  expansionFinder,
  foldToken,
  restoreSpelling,
} from "./expansions.js";
import { NO_TOKEN, type TokenFeatures } from "./token-features.js";
import { keyOfForm, type TokenLexicon, UNKNOWN_TOKEN } from "./token-lexicon.js";

export interface TokenInContext {
  form: string;
  tokens: readonly TokenFeatures[];
  place: number;
  lexicon: TokenLexicon;
}

/** One reading of a token. Without an expansion, the token is one word, which scores 0. */
interface Choice {
  expansion?: Expansion;
  score: number;
}

export class MultiwordExpander<Weights extends Scorer = Scorer> {
  readonly classifier: BinaryClassifier<Weights>;
  private readonly find: (form: string) => Expansion[];

  constructor(expansions: Expansions, source: WeightSource<Weights>) {
    this.classifier = new BinaryClassifier("expansion", source);
    const find = expansionFinder(expansions);
    this.find = memoized((form) => find(foldToken(form.normalize())));
  }

  /** Returns the words of a multiword token, or undefined if the token is one word. */
  expand(token: TokenInContext): string[] | undefined {
    if (this.find(token.form).length === 0) return undefined;
    const [{ expansion }] = this.rank(token);
    return expansion && restoreSpelling(token.form.normalize(), expansion.words);
  }

  /** Learns from one token. `words` must have been through `foldToken`. */
  learn(
    this: MultiwordExpander<Perceptron>,
    token: TokenInContext,
    words: readonly string[] | undefined,
  ): void {
    const choices = this.rank(token);
    const isRight = ({ expansion }: Choice): boolean => expansion?.words.join("\t") === words?.join("\t");
    const [right, wrong] = [choices.find(isRight), choices.find((choice) => !isRight(choice))];
    if (!right || !wrong || right.score >= wrong.score + this.classifier.weights.margin) return;
    for (const { expansion } of [right, wrong]) {
      if (!expansion) continue;
      this.score(token, expansion);
      this.classifier.update(expansion === right.expansion);
    }
  }

  /** Returns the token's readings, the best first. */
  private rank(token: TokenInContext): Choice[] {
    const expansions = this.find(token.form);
    const choices = expansions.map(
      (expansion): Choice => ({ expansion, score: this.score(token, expansion) }),
    );
    return [{ score: 0 }, ...choices].sort((a, b) => b.score - a.score);
  }

  private score({ tokens, place, lexicon }: TokenInContext, { name, words, stem }: Expansion): number {
    const { classifier } = this;
    const [second, last, own, next, then] = [-2, -1, 0, 1, 2].map(
      (offset) => tokens[place + offset] ?? NO_TOKEN,
    );
    const core = words[stem] ?? "";
    const { part } = lexicon.get(keyOfForm(core)) ?? UNKNOWN_TOKEN;
    classifier.begin(0, hashString(name));
    classifier.add();
    classifier.add(own.key);
    classifier.add(own.key, own.shape);
    classifier.add(own.part);
    classifier.add(own.shape, binOf(own.length));
    classifier.add(part);
    classifier.add(part, Number(own.part === UNKNOWN_TOKEN.part));
    for (const length of [1, 2, 3]) classifier.add(hashString(core.slice(-length)));
    classifier.add(hashString(core.slice(0, 2)));
    for (const { key, part, ending } of [last, next]) {
      classifier.add(key);
      classifier.add(part);
      classifier.add(ending);
      classifier.add(own.key, part);
    }
    classifier.add(last.part, next.part);
    classifier.add(second.part, last.part);
    classifier.add(second.key, last.key);
    classifier.add(second.key, last.part);
    classifier.add(next.part, then.part);
    return classifier.score();
  }
}
