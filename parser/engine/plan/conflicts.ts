/** Refuses options of different stages that contradict each other, or that another option makes useless. */

import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { sendWarning } from "../../../data/errors/warnings.js";
import { givenOptions } from "../../../data/options/values.js";
import type { Stage } from "../../shared/contract/stage.js";
import { LINEAR_OPTIONS } from "../../shared/linear/linear-parser.js";
import { ENCODER_OPTIONS } from "../../stages/encoder/options.js";
import { LEMMATIZER_OPTIONS } from "../../stages/lemmatizer/options.js";
import { isSelfContained } from "../../stages/neural/network.js";
import { NETWORK_TRAINING_OPTIONS, type NetworkPart } from "../../stages/neural/options.js";
import { neuralStage } from "../../stages/neural/stage.js";
import { TAGGER_OPTIONS } from "../../stages/tagger/options.js";
import type { TrainOptions } from "./options.js";
import type { Parts } from "./parts.js";

const { tagger: _, ...tuningOfTagger } = TAGGER_OPTIONS;
export const LINEAR_TAGGER_OPTIONS = { ...tuningOfTagger, ...LEMMATIZER_OPTIONS };

/**
 * Drops the options of a linear model where a self-contained network is fine-tuned. The ready `en` was linear in release
 * 0.2.0, and commands that fine-tune it must go on working.
 */
export function withoutLinearOptions(options: TrainOptions): TrainOptions {
  const network = options.from?.stateOf(neuralStage);
  if (!network || !isSelfContained(network) || options.preset) return options;
  const unused = givenOptions({ ...LINEAR_TAGGER_OPTIONS, margin: LINEAR_OPTIONS.margin }, options);
  for (const name of unused)
    sendWarning(
      options.onWarning,
      msg`${flag(name)} has no effect on a self-contained network; en-fast is a linear model`,
    );
  return { ...options, ...Object.fromEntries(unused.map((name) => [name, undefined])) };
}

export function refuseConflicts(options: TrainOptions, parser: Stage, { neural: network }: Parts): void {
  if (options.multilingual && options.preset)
    throw new UsageError(msg`${flag("multilingual")} trains one network; leave out ${flag("preset")}`);
  if (options.delex) refuseConflictsWithDelex(options);
  const [stray] = network ? [] : givenOptions({ ...ENCODER_OPTIONS, ...NETWORK_TRAINING_OPTIONS }, options);
  if (stray)
    throw new UsageError(
      msg`${flag(stray)} is for ${flag("parser", "neural")} and ${flag("preset", "best")}; leave it out`,
    );
  if (options.selfContained) refuseConflictsWithSelfContained(options);
  if (parser === neuralStage && (network?.encoderRole === "main" || network?.isSelfContained))
    refuseLinearTagger(options, network);
}

function refuseConflictsWithSelfContained({ encoder, delex, tagger }: TrainOptions): void {
  const other = [
    encoder !== undefined && flag("encoder"),
    delex && flag("delex"),
    tagger === false && flag("tagger", false),
  ].find(Boolean);
  if (other)
    throw new UsageError(
      msg`${flag("selfContained")} tags and parses from the words alone; leave out ${other}`,
    );
}

function refuseConflictsWithDelex({ clusters, tagger, tokenizer, encoder, vectors }: TrainOptions): void {
  if (clusters && !(tagger ?? tokenizer))
    throw new UsageError(
      msg`${flag("delex")} hides the words that ${flag("clusters")} would group; leave one out`,
    );
  if (encoder !== undefined)
    throw new UsageError(
      msg`${flag("encoder")} has no use, as ${flag("delex")} hides the words; leave one out`,
    );
  if (vectors !== undefined)
    throw new UsageError(
      msg`${flag("vectors")} has no use, as ${flag("delex")} hides the words; leave it out`,
    );
}

/**
 * Refuses the linear tagger's options. A self-contained network, or one on an encoder, tags by itself or not at all, so
 * no linear tagger is trained.
 */
function refuseLinearTagger(options: TrainOptions, network: NetworkPart): void {
  const doesTag = network.ownTags !== "no";
  const [unused] = givenOptions(LINEAR_TAGGER_OPTIONS, options);
  if (unused && network.isSelfContained)
    throw new UsageError(msg`${flag(unused)} is for the linear tagger, which a self-contained network lacks`);
  if (unused)
    throw new UsageError(
      msg`${flag(unused)} is for the linear tagger, which a model with ${flag("encoder")} has only under ${flag("preset", "best")}`,
    );
  if (options.tagger && !doesTag)
    throw new UsageError(
      msg`the network of ${flag("from")} reads tags, and cannot learn to predict them; leave out ${flag("tagger")}`,
    );
  if (options.tagger === false && doesTag)
    throw new UsageError(
      msg`the network of ${flag("from")} predicts tags, and fine-tuning cannot turn that off; leave out ${flag("tagger", false)}`,
    );
}
