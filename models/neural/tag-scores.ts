/** From the scores of the parts of tags, such as a case or a gender, to those of whole tags. */

/** The parts of each tag. A tag scores their sum, so a rare one learns from all that share its case or gender. */
export type TagParts = readonly (readonly number[])[];

/** The lead of the tag that the network was shown. It then need not learn to copy, only when to overrule. */
export const PROPOSAL_BONUS = 3;

/** `proposed` is negative if the word was shown with no tag. */
export function scoreTags(
  partScores: Float32Array,
  tags: TagParts,
  proposed: number,
  scores: Float32Array,
): void {
  for (let tag = 0; tag < tags.length; tag++) {
    const parts = tags[tag];
    let sum = tag === proposed ? PROPOSAL_BONUS : 0;
    for (let i = 0; i < parts.length; i++) sum += partScores[parts[i]];
    scores[tag] = sum;
  }
}
