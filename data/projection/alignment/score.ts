/** Scores links against gold ones, as Och and Ney (2003) do. */
import { InputError } from "../../errors/errors.js";
import { displayName } from "../../files/input.js";
import { type Options, option } from "../../options/option.js";
import type { SentencePair, SentencePairs } from "../parallel-text.js";
import { type AlignmentOptions, align } from "./align.js";
import { type Link, shared } from "./links.js";
import { checkEnded, checkRange, type LinkLine, readLinks } from "./pharaoh.js";

/** The scores of an alignment in percent, over the pairs that the gold file covers. */
export interface AlignmentScores {
  pairs: number;
  precision: number;
  recall: number;
  aer: number;
}

export const GOLD_OPTIONS = { goldOneBased: option.boolean("the gold links count words from 1") };

/** The limit on gold links, which are all held in memory. An empty line counts as one. */
const MOST_GOLD_LINKS = 1_000_000;

/** The options of `scoreAlignment`. */
export interface AlignmentScoringOptions extends AlignmentOptions, Options<typeof GOLD_OPTIONS> {
  /** Called with the links of every pair, scored or not. */
  onLinks?: (links: Link[]) => void;
}

/** Aligns the pairs, and scores the first of them against `gold`, a Pharaoh file. The rest serve only for learning. */
export async function scoreAlignment(
  pairs: SentencePairs,
  gold: string,
  options: AlignmentScoringOptions = {},
): Promise<AlignmentScores> {
  const lines: LinkLine[] = [];
  const { goldOneBased: isOneBased, onWarning } = options;
  let size = 0;
  for await (const line of readLinks(gold, { isOneBased, oneBasedOption: "goldOneBased", onWarning })) {
    lines.push(line);
    size += line.possible.length || 1;
    if (size > MOST_GOLD_LINKS)
      throw InputError.at(line.place, `there are over ${MOST_GOLD_LINKS} gold links; score fewer pairs`);
  }
  while (lines.at(-1)?.possible.length === 0) lines.pop();
  if (!lines.some(({ sure }) => sure.length > 0))
    throw InputError.at({ file: displayName(gold) }, "found no sure links to score against");

  async function* checked(): AsyncGenerator<SentencePair> {
    let count = 0;
    for await (const pair of pairs) {
      if (count < lines.length) checkRange(lines[count], pair, count + 1);
      count++;
      yield pair;
    }
    await checkEnded(lines.slice(count), count);
  }

  let [done, proposed, sure, sureFound, possibleFound] = [0, 0, 0, 0, 0];
  for await (const links of align(checked(), options)) {
    options.onLinks?.(links);
    const line = lines[done++];
    if (!line) continue;
    proposed += links.length;
    sure += line.sure.length;
    sureFound += shared(links, line.sure).length;
    possibleFound += shared(links, line.possible).length;
  }
  return {
    pairs: lines.length,
    precision: (100 * possibleFound) / Math.max(1, proposed),
    recall: (100 * sureFound) / sure,
    aer: 100 - (100 * (sureFound + possibleFound)) / (proposed + sure),
  };
}
