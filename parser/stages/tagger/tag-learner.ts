/** A structured perceptron for tags. */
import { DEFAULT_MARGIN, type Perceptron } from "../../../models/linear/perceptron.js";
import { NO_SHRINKING } from "../../../models/linear/shrinking.js";
import type { WordView } from "./lexicon.js";
import { START, type TagScorer } from "./tag-scorer.js";
import { type Candidate, searchTags } from "./tag-search.js";

/**
 * The right tag should win by this much on its word's features alone, so that it stays on the shortlist. Tuned with the
 * constants of `tag-search.ts`.
 */
const LEAD = 1.5 * DEFAULT_MARGIN;

export class TagLearner {
  private readonly scorer: TagScorer<Perceptron>;

  constructor(scorer: TagScorer<Perceptron>) {
    this.scorer = scorer;
  }

  learn(views: readonly WordView[], gold: Int32Array, decisions = NO_SHRINKING): void {
    const { scorer } = this;
    const found = searchTags(
      scorer,
      views,
      (index, candidates, partScores) =>
        decisions.record(index, this.visit(gold[index], candidates, partScores)),
      (index) => (decisions.skips(index) ? gold[index] : undefined),
    );
    for (let i = 0; i < gold.length; i++) {
      if (found[i] !== gold[i]) {
        scorer.weights.select(scorer.extractWord(i));
        this.prefer(gold[i], found[i]);
      } else if (found[i - 1] === gold[i - 1] && found[i - 2] === gold[i - 2]) continue;
      this.updateHistory(gold, i, scorer.weights.rate);
      this.updateHistory(found, i, -scorer.weights.rate);
    }
  }

  /** Keeps the right tag on the shortlist, and adds a margin to the wrong tags' scores. Returns the right tag's lead. */
  private visit(gold: number, candidates: Candidate[], partScores: Float32Array): number {
    const { tags } = this.scorer.tagSet;
    const score = this.scorer.tagSet.score(gold, partScores);
    const isListed = candidates.some(({ tag }) => tag === gold);
    const rival = candidates.find(({ tag }) => tag !== gold);
    if (rival && (!isListed || score < rival.score + LEAD)) this.prefer(gold, rival.tag);
    const lead = rival ? score - rival.score : Infinity;
    if (!isListed) candidates.push({ tag: gold, score });
    for (const candidate of candidates) {
      if (candidate.tag === gold) continue;
      candidate.score +=
        tags[candidate.tag].parts[0] === tags[gold].parts[0] ? DEFAULT_MARGIN / 2 : DEFAULT_MARGIN;
    }
    return lead;
  }

  /** Updates the selected features, in the parts that the two tags do not share. */
  private prefer(right: number, wrong: number): void {
    const { weights, tagSet } = this.scorer;
    const [wanted, unwanted] = [tagSet.tags[right].parts, tagSet.tags[wrong].parts];
    for (const part of wanted) if (!unwanted.includes(part)) weights.update(part, weights.rate);
    for (const part of unwanted) if (!wanted.includes(part)) weights.update(part, -weights.rate);
  }

  private updateHistory(tags: Int32Array, index: number, step: number): void {
    const { scorer } = this;
    scorer.weights.select(scorer.extractHistory(index, tags[index - 1] ?? START, tags[index - 2] ?? START));
    for (const part of scorer.tagSet.tags[tags[index]].parts) scorer.weights.update(part, step);
  }
}
