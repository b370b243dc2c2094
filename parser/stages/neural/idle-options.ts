/** Refuses the options that a network on an encoder would ignore. */
import { UsageError } from "../../../data/errors/errors.js";
import { flagOf } from "../../../data/options/option.js";
import { givenOptions } from "../../../data/options/values.js";
import { LEMMATIZER_OPTIONS } from "../lemmatizer/options.js";
import { TAGGER_OPTIONS, type TaggerOptions } from "../tagger/options.js";

/** A network on an encoder tags by itself or not at all, so no linear tagger is trained. */
export function refuseIdleOptions(options: TaggerOptions, doesTag: boolean): void {
  const { tagger: _, ...ofLinearTagger } = { ...TAGGER_OPTIONS, ...LEMMATIZER_OPTIONS };
  const [idle] = givenOptions(ofLinearTagger, options);
  if (idle)
    throw new UsageError(
      `${flagOf(idle)} is for the linear tagger, which --encoder has only with --preset best`,
    );
  if (options.tagger && !doesTag)
    throw new UsageError(
      "the network of --from reads tags, and cannot learn to predict them; leave out --tagger",
    );
  if (options.tagger === false && doesTag)
    throw new UsageError("the network of --from predicts tags, and goes on doing so; leave out --no-tagger");
}
