/** Gives pairs of sentences their links: learnt, or read from another aligner's files. */
import { checkChoice, InputError, UsageError } from "../../errors/errors.js";
import { displayName } from "../../files/input.js";
import type { Paths } from "../../files/treebank.js";
import type { SentencePair, SentencePairs } from "../parallel-text.js";
import { Aligner } from "./aligner.js";
import { type Directions, type Link, SYMMETRIZATIONS, type Symmetrization, symmetrize } from "./links.js";
import { checkEnded, checkRange, readLinks } from "./pharaoh.js";

export interface LinkOptions {
  /** Pharaoh files to use instead of aligning: one, or those of the forward and the reverse direction. Each has the source first. */
  alignments?: Paths;
  /** From 0 to 1. */
  onProgress?: (done: number) => void;
}

export interface AlignmentOptions extends LinkOptions {
  /** `grow-diag-final-and` by default. */
  symmetrize?: Symmetrization;
}

async function* givenDirections(pairs: SentencePairs, paths: readonly string[]): AsyncGenerator<Directions> {
  if (paths.length > 2) throw new UsageError("give one file of alignments, or two: forward and reverse");
  const files = paths.map(readLinks);
  let number = 0;
  try {
    for await (const pair of pairs) {
      number++;
      const sets: Link[][] = [];
      for (const [i, file] of files.entries()) {
        const { value: line } = await file.next();
        if (!line && !isBlank(pair))
          throw InputError.at(
            { file: displayName(paths[i]) },
            `it ends before pair ${number}; give a line for each pair`,
          );
        if (line) checkRange(line, pair, number);
        sets.push(line?.possible ?? []);
      }
      yield { forward: sets[0], reverse: sets[sets.length - 1] };
    }
    for (const file of files) await checkEnded(file, number);
  } finally {
    for (const file of files) await file.return(undefined);
  }
}

const isBlank = ({ source, target }: SentencePair): boolean =>
  source.words.length + target.words.length === 0;

/** The links of each pair in both directions. When they are learnt, all pairs are read before the first is given. */
export async function* directionsOf(
  pairs: SentencePairs,
  { alignments = [], onProgress }: LinkOptions,
): AsyncGenerator<Directions> {
  if (alignments.length > 0) return yield* givenDirections(pairs, [alignments].flat());
  const aligner = new Aligner();
  try {
    for await (const { source, target } of pairs) aligner.add(source, target);
    await aligner.train(onProgress);
    yield* aligner.directions();
  } finally {
    aligner.close();
  }
}

export async function* align(pairs: SentencePairs, options: AlignmentOptions = {}): AsyncGenerator<Link[]> {
  const { symmetrize: method = SYMMETRIZATIONS[0] } = options;
  checkChoice("symmetrization", method, SYMMETRIZATIONS);
  for await (const directions of directionsOf(pairs, options)) yield symmetrize(directions, method);
}
