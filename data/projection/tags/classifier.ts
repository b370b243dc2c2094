/**
 * Logistic regression on noisy votes for tags. It learns what the votes have in common, and so corrects individual
 * ones.
 */
import { Random } from "../../random/random.js";
import { Pacer } from "../../scheduling/pacer.js";
import { TAGS, type Vote } from "./votes.js";

export interface Token {
  /** The hashes of the token's features. */
  features: Int32Array;
  /** The indices in TAGS of the tags that the token cannot have. */
  excluded: readonly number[];
  vote?: Vote;
}

const ROWS = 2 ** 18;
const EPOCHS = 5;
const LEARNING_RATE = 0.1;
/** The dropout rate is high, or a rare word's own features would just memorize its one vote. */
const DROPOUT = 0.5;
/**
 * The odds of a tag that the vote is against. They are low in training, or the model would drift towards its own
 * guesses.
 */
const DISSENT_ODDS = { learning: 0.01, tagging: 0.6 };

function normalized(odds: Float64Array): Float64Array {
  const total = odds.reduce((sum, value) => sum + value);
  return odds.map((value) => value / total);
}

function posterior(prior: Float64Array, vote: Vote | undefined, doubt: number): Float64Array {
  return vote ? normalized(prior.map((value, tag) => value * (vote.fits[tag] + doubt / vote.weight))) : prior;
}

export class TagClassifier {
  private readonly weights = new Float32Array(ROWS * TAGS.length);

  private prior(features: Int32Array, excluded: readonly number[]): Float64Array {
    const scores = new Float64Array(TAGS.length);
    for (const feature of features) {
      const row = (feature & (ROWS - 1)) * TAGS.length;
      for (let tag = 0; tag < TAGS.length; tag++) scores[tag] += this.weights[row + tag];
    }
    for (const tag of excluded) scores[tag] = -Infinity;
    const most = Math.max(...scores);
    return normalized(scores.map((score) => Math.exp(score - most)));
  }

  /** Online EM with AdaGrad: each step moves the prior toward the posterior. */
  async train(tokens: readonly Token[]): Promise<void> {
    const [random, pacer] = [new Random(1), new Pacer()];
    const squares = new Float32Array(ROWS).fill(1);
    for (let epoch = 0; epoch < EPOCHS; epoch++) {
      for (const place of random.permutation(tokens.length)) {
        const { features, excluded, vote } = tokens[place];
        if (!vote) continue;
        const kept = features.filter(() => random.fraction() >= DROPOUT);
        const prior = this.prior(kept, excluded);
        const gradient = posterior(prior, vote, DISSENT_ODDS.learning).map(
          (value, tag) => value - prior[tag],
        );
        const square = gradient.reduce((sum, value) => sum + value ** 2, 0);
        for (const feature of kept) {
          const row = feature & (ROWS - 1);
          squares[row] += square;
          const rate = (vote.weight * LEARNING_RATE) / Math.sqrt(squares[row]);
          for (let tag = 0; tag < TAGS.length; tag++)
            this.weights[row * TAGS.length + tag] += rate * gradient[tag];
        }
        if (pacer.isDue()) await pacer.pause();
      }
    }
  }

  /** The index in TAGS of the token's best tag. */
  best({ features, excluded, vote }: Token): number {
    const probabilities = posterior(this.prior(features, excluded), vote, DISSENT_ODDS.tagging);
    return probabilities.indexOf(Math.max(...probabilities));
  }
}
