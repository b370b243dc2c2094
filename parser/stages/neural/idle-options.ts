/** Refuses the options that a network on an encoder would ignore. */

import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { givenOptions } from "../../../data/options/values.js";
import { LEMMATIZER_OPTIONS } from "../lemmatizer/options.js";
import { TAGGER_OPTIONS, type TaggerOptions } from "../tagger/options.js";

/** A network on an encoder tags by itself or not at all, so no linear tagger is trained. */
export function refuseIdleOptions(options: TaggerOptions, doesTag: boolean): void {
  const { tagger: _, ...ofLinearTagger } = { ...TAGGER_OPTIONS, ...LEMMATIZER_OPTIONS };
  const [idle] = givenOptions(ofLinearTagger, options);
  if (idle)
    throw new UsageError(
      msg`${flag(idle)} is for the linear tagger, which ${flag("encoder")} has only with ${flag("preset", "best")}`,
    );
  if (options.tagger && !doesTag)
    throw new UsageError(
      msg`the network of ${flag("from")} reads tags, and cannot learn to predict them; leave out ${flag("tagger")}`,
    );
  if (options.tagger === false && doesTag)
    throw new UsageError(
      msg`the network of ${flag("from")} predicts tags, and goes on doing so; leave out ${flag("tagger", false)}`,
    );
}
