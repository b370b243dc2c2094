/** Scores links against gold ones, as Och and Ney (2003) do. */
import { type Link, shared } from "./links.js";
import { checkEnded, readLinks } from "./pharaoh.js";

/** In percent, over the pairs that the gold file has. */
export interface AlignmentScores {
  pairs: number;
  precision: number;
  recall: number;
  aer: number;
}

/** `gold` is a Pharaoh file. It may end early, so that the rest of the text serves only for learning. */
export async function scoreAlignments(
  gold: string,
  system: Iterable<Link[]> | AsyncIterable<Link[]>,
): Promise<AlignmentScores> {
  const lines = readLinks(gold);
  let [pairs, proposed, sure, sureFound, possibleFound] = [0, 0, 0, 0, 0];
  for await (const links of system) {
    const { value: line } = await lines.next();
    if (!line) continue;
    pairs++;
    proposed += links.length;
    sure += line.sure.length;
    sureFound += shared(links, line.sure).length;
    possibleFound += shared(links, line.possible).length;
  }
  await checkEnded(lines, pairs);
  const percent = (part: number, whole: number): number => (whole === 0 ? 100 : (100 * part) / whole);
  return {
    pairs,
    precision: percent(possibleFound, proposed),
    recall: percent(sureFound, sure),
    aer: 100 - percent(sureFound + possibleFound, proposed + sure),
  };
}
