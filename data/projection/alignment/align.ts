/** Aligns the words of sentence pairs, or reads their links from another aligner's files. */

import { InputError, UsageError } from "../../errors/errors.js";
import { flag, msg } from "../../errors/message.js";
import { displayName } from "../../files/input.js";
import { type Options, option } from "../../options/option.js";
import { givenOptions, resolveOptions } from "../../options/values.js";
import type { SentencePair, SentencePairs } from "../parallel-text.js";
import { withOutOfStepWarning } from "../step-check.js";
import { ALIGNER_OPTIONS, Aligner } from "./aligner.js";
import { type Directions, type Link, SYMMETRIZATIONS, symmetrize } from "./links.js";
import { checkEnded, checkRange, readLinks } from "./pharaoh.js";

export const LINK_OPTIONS = {
  alignments: option.oneOrMore(
    option.file(
      "use another aligner's links, in Pharaoh format; give it twice for forward and reverse links",
    ),
  ),
  alignmentsOneBased: option.boolean("the other aligner's links count words from 1", {
    needs: ["alignments"],
  }),
  ...ALIGNER_OPTIONS,
};

export const ALIGNMENT_OPTIONS = {
  symmetrize: option.choice(SYMMETRIZATIONS, "how to combine the alignments of the two directions", {
    default: "grow-diag-final-and",
    placeholder: "method",
  }),
  ...LINK_OPTIONS,
};

export interface LinkOptions extends Options<typeof LINK_OPTIONS> {
  /** Called with the fraction of the work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
  onWarning?: (message: string) => void;
}

/** The options of `align`. */
export interface AlignmentOptions extends LinkOptions, Options<typeof ALIGNMENT_OPTIONS> {}

async function* givenDirections(
  pairs: SentencePairs,
  paths: readonly string[],
  { alignmentsOneBased, onWarning }: LinkOptions,
): AsyncGenerator<Directions> {
  if (paths.length > 2) throw new UsageError("give one file of alignments, or two: forward and reverse");
  const files = paths.map((path) =>
    readLinks(path, { isOneBased: alignmentsOneBased, oneBasedOption: "alignmentsOneBased", onWarning }),
  );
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

/** Yields each pair's links in both directions. If they are learnt, all pairs are read before the first is yielded. */
export async function* directionsOf(given: SentencePairs, options: LinkOptions): AsyncGenerator<Directions> {
  const { alignments = [], onProgress, onWarning } = options;
  const pairs = onWarning ? withOutOfStepWarning(given, onWarning) : given;
  if (alignments.length > 0) {
    const [unused] = givenOptions(ALIGNER_OPTIONS, options);
    if (unused)
      throw new UsageError(msg`${flag(unused)} does nothing with ${flag("alignments")}; leave one out`);
    return yield* givenDirections(pairs, [alignments].flat(), options);
  }
  const aligner = new Aligner(resolveOptions(ALIGNER_OPTIONS, options));
  try {
    for await (const { source, target, similarities } of pairs) aligner.add(source, target, similarities);
    await aligner.train(onProgress);
    yield* aligner.directions();
  } finally {
    aligner.close();
  }
}

/** Yields the word alignment of each pair of sentences. */
export async function* align(pairs: SentencePairs, options: AlignmentOptions = {}): AsyncGenerator<Link[]> {
  const { symmetrize: method } = resolveOptions(ALIGNMENT_OPTIONS, options);
  for await (const directions of directionsOf(pairs, options)) yield symmetrize(directions, method);
}
