/** Chooses, in context, whether a token is one word or which of its expansions. */
import { hashString } from "../../features/words/strings.js";
import type { Perceptron } from "../../models/linear/perceptron.js";
import type { Scorer } from "../../models/linear/scorer.js";
import type { WeightSource } from "../../models/linear/tables.js";
import { binOf, Decision } from "./decision.js";
import { type Expansion, type Expansions, expansionFinder, foldToken, respell } from "./expansions.js";
import { keyOfForm, type TokenLexicon, UNKNOWN_TOKEN } from "./token-lexicon.js";
import { NO_TOKEN, type TokenView } from "./token-view.js";

export interface TokenInContext {
  form: string;
  tokens: readonly TokenView[];
  place: number;
  lexicon: TokenLexicon;
}

/** Without an expansion, the token is one word, which scores 0. */
interface Choice {
  expansion?: Expansion;
  score: number;
}

export class Expander<Weights extends Scorer = Scorer> {
  readonly decision: Decision<Weights>;
  private readonly find: (token: string) => Expansion[];

  constructor(expansions: Expansions, source: WeightSource<Weights>) {
    this.decision = new Decision("expansion", source);
    this.find = expansionFinder(expansions);
  }

  /** Undefined for a token that is one word. */
  expand(token: TokenInContext): string[] | undefined {
    const [{ expansion }] = this.rank(token);
    return expansion && respell(token.form.normalize(), expansion.words);
  }

  /** `words` are folded. */
  learn(this: Expander<Perceptron>, token: TokenInContext, words: readonly string[] | undefined): void {
    const choices = this.rank(token);
    const isRight = ({ expansion }: Choice): boolean => expansion?.words.join("\t") === words?.join("\t");
    const [right, wrong] = [choices.find(isRight), choices.find((choice) => !isRight(choice))];
    if (!right || !wrong || right.score >= wrong.score + this.decision.weights.margin) return;
    for (const { expansion } of [right, wrong]) {
      if (!expansion) continue;
      this.score(token, expansion);
      this.decision.nudge(expansion === right.expansion);
    }
  }

  /** The best first. */
  private rank(token: TokenInContext): Choice[] {
    const expansions = this.find(foldToken(token.form.normalize()));
    const choices = expansions.map(
      (expansion): Choice => ({ expansion, score: this.score(token, expansion) }),
    );
    return [{ score: 0 }, ...choices].sort((a, b) => b.score - a.score);
  }

  private score({ tokens, place, lexicon }: TokenInContext, { name, words, stem }: Expansion): number {
    const { decision } = this;
    const [second, last, own, next, then] = [-2, -1, 0, 1, 2].map(
      (offset) => tokens[place + offset] ?? NO_TOKEN,
    );
    const core = words[stem] ?? "";
    const { part } = lexicon.get(keyOfForm(core)) ?? UNKNOWN_TOKEN;
    decision.begin(0, hashString(name));
    decision.add();
    decision.add(own.key);
    decision.add(own.key, own.outline);
    decision.add(own.part);
    decision.add(own.outline, binOf(own.length));
    decision.add(part);
    decision.add(part, Number(own.part === UNKNOWN_TOKEN.part));
    for (const length of [1, 2, 3]) decision.add(hashString(core.slice(-length)));
    decision.add(hashString(core.slice(0, 2)));
    for (const { key, part, ending } of [last, next]) {
      decision.add(key);
      decision.add(part);
      decision.add(ending);
      decision.add(own.key, part);
    }
    decision.add(last.part, next.part);
    decision.add(second.part, last.part);
    decision.add(second.key, last.key);
    decision.add(second.key, last.part);
    decision.add(next.part, then.part);
    return decision.score();
  }
}
