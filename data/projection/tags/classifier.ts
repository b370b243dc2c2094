/**
 * Logistic regression on noisy votes for tags. It learns what the votes have in common, and so corrects individual
 * ones.
 */
import { Random } from "../../random/random.js";
import { Pacer } from "../../scheduling/pacer.js";
import { TAGS, type Vote } from "./votes.js";

export interface Token {
  /** The hashes of the token's features. All tokens have equally many. */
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
const WIDTH = TAGS.length;

function normalize(odds: Float64Array): Float64Array {
  let total = 0;
  for (let tag = 0; tag < WIDTH; tag++) total += odds[tag];
  for (let tag = 0; tag < WIDTH; tag++) odds[tag] /= total;
  return odds;
}

function likeliest(values: Float64Array): number {
  let best = 0;
  for (let tag = 1; tag < WIDTH; tag++) if (values[tag] > values[best]) best = tag;
  return best;
}

export class TagClassifier {
  private readonly weights = new Float32Array(ROWS * WIDTH);
  /** The probabilities of the last token's tags, without its vote and with it. */
  private readonly prior = new Float64Array(WIDTH);
  private readonly posterior = new Float64Array(WIDTH);

  private setPrior(features: Int32Array, count: number, excluded: readonly number[]): Float64Array {
    const { weights } = this;
    const scores = this.prior.fill(0);
    for (let i = 0; i < count; i++) {
      const row = (features[i] & (ROWS - 1)) * WIDTH;
      for (let tag = 0; tag < WIDTH; tag++) scores[tag] += weights[row + tag];
    }
    for (const tag of excluded) scores[tag] = -Infinity;
    const most = scores[likeliest(scores)];
    for (let tag = 0; tag < WIDTH; tag++) scores[tag] = Math.exp(scores[tag] - most);
    return normalize(scores);
  }

  private setPosterior({ fits, weight }: Vote, doubt: number): Float64Array {
    const { prior, posterior } = this;
    for (let tag = 0; tag < WIDTH; tag++) posterior[tag] = prior[tag] * (fits[tag] + doubt / weight);
    return normalize(posterior);
  }

  /** Online EM with AdaGrad: each step moves the prior toward the posterior. */
  async train(tokens: readonly Token[]): Promise<void> {
    const [random, pacer] = [new Random(1), new Pacer()];
    const squares = new Float32Array(ROWS).fill(1);
    const kept = new Int32Array(tokens[0]?.features.length ?? 0);
    for (let epoch = 0; epoch < EPOCHS; epoch++) {
      for (const place of random.permutation(tokens.length)) {
        const { features, excluded, vote } = tokens[place];
        if (!vote) continue;
        let count = 0;
        for (let i = 0; i < features.length; i++)
          if (random.fraction() >= DROPOUT) kept[count++] = features[i];
        this.setPrior(kept, count, excluded);
        this.learn(kept, count, vote, squares);
        if (pacer.isDue()) await pacer.pause();
      }
    }
  }

  private learn(features: Int32Array, count: number, vote: Vote, squares: Float32Array): void {
    const { weights, prior } = this;
    const gradient = this.setPosterior(vote, DISSENT_ODDS.learning);
    let square = 0;
    for (let tag = 0; tag < WIDTH; tag++) {
      gradient[tag] -= prior[tag];
      square += gradient[tag] ** 2;
    }
    for (let i = 0; i < count; i++) {
      const row = features[i] & (ROWS - 1);
      squares[row] += square;
      const rate = (vote.weight * LEARNING_RATE) / Math.sqrt(squares[row]);
      for (let tag = 0; tag < WIDTH; tag++) weights[row * WIDTH + tag] += rate * gradient[tag];
    }
  }

  /** The index in TAGS of the token's best tag. */
  best({ features, excluded, vote }: Token): number {
    const prior = this.setPrior(features, features.length, excluded);
    return likeliest(vote ? this.setPosterior(vote, DISSENT_ODDS.tagging) : prior);
  }
}
