/** UAS and LAS on the dev set, where both trees have the same words. */
import { BLANK, universalLabel } from "../../../data/conll/sentence.js";
import { NO_HEAD } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import { splitRoots } from "../corpus/several-roots.js";
import type { AttachmentScores } from "../jobs/job.js";

export type ArcOutcome = "unknown" | "wrong head" | "wrong label" | "right";

/** Returns the outcome of each word's arc, indexed from 0. */
export function compareArcs(gold: Tree, predicted: Tree): ArcOutcome[] {
  const [expected, found] = [splitRoots(gold), splitRoots(predicted)];
  return expected.labels.slice(1).map((label, i) => {
    if (expected.heads[i + 1] === NO_HEAD) return "unknown";
    if (expected.heads[i + 1] !== found.heads[i + 1]) return "wrong head";
    return label === BLANK || universalLabel(label) === universalLabel(found.labels[i + 1])
      ? "right"
      : "wrong label";
  });
}

export class AttachmentCounter {
  private readonly counts = { unknown: 0, "wrong head": 0, "wrong label": 0, right: 0 };

  add(outcomes: readonly ArcOutcome[]): void {
    for (const outcome of outcomes) this.counts[outcome]++;
  }

  scores(): AttachmentScores {
    const { right, "wrong label": wrongLabel, "wrong head": wrongHead } = this.counts;
    const known = right + wrongLabel + wrongHead;
    return { uas: (100 * (right + wrongLabel)) / known, las: (100 * right) / known };
  }
}
