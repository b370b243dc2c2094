/** Reads sentences from input of any format that `parse` takes. */
import type { Sentence } from "../../../data/conll/sentence.js";
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { OpenedInput } from "../../../data/files/input.js";
import { type Paths, readTreebank, type TreebankOptions } from "../../../data/files/treebank.js";
import type { TIER_OPTIONS } from "../../../data/interlinear/options.js";
import type { Options } from "../../../data/options/option.js";
import type { Model } from "../model/model.js";
import type { TextFormat } from "../model/text-input.js";
import { detectInput, detectTokenizedInput } from "./input-format.js";
import { readInterlinearBlocks } from "./interlinear-blocks.js";
import { idPrefixByName, readTextBlocks } from "./text-blocks.js";

type InputFormat = TextFormat | "conllu" | "interlinear";

export interface InputOptions extends TreebankOptions, Options<typeof TIER_OPTIONS> {
  input?: InputFormat | "auto";
  lang?: string;
}

/** @internal */
export interface DetectedInput {
  input: InputFormat;
  opened?: OpenedInput[];
}

/** @internal Whoever names tiers has interlinear text, even if nothing in it shows that. */
export async function inputOf(inputs: Paths, options: InputOptions): Promise<DetectedInput> {
  const { input, tiers } = options;
  if (input === undefined || input === "auto") {
    if (tiers) return { input: "interlinear" };
    return input === "auto" ? detectInput(inputs, options) : detectTokenizedInput(inputs, options);
  }
  if (tiers && input !== "interlinear")
    throw new UsageError(msg`${flag("tiers")} needs ${flag("input", "interlinear")}`);
  return { input };
}

/** @internal `model` splits raw text. With `fileIds`, the ids of such sentences begin with their file's name. */
export async function* readInput(
  inputs: Paths,
  model: Model,
  options: InputOptions & DetectedInput & { fileIds?: boolean },
): AsyncGenerator<Sentence> {
  const { input, fileIds } = options;
  if (input === "conllu") return yield* readTreebank(inputs, options);
  const blocks =
    input === "interlinear"
      ? readInterlinearBlocks(inputs, options)
      : readTextBlocks(inputs, model, { ...options, input }, fileIds ? idPrefixByName : undefined);
  for await (const { sentences } of blocks) yield* sentences;
}
