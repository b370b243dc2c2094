/** Flags and argument types that several commands share. */

import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_MAX_WORDS } from "../../data/conll/blocks.js";
import { encodingName } from "../../data/conll/encoding.js";
import { describeFault, type Fault, InputError } from "../../data/errors/errors.js";
import { msg } from "../../data/errors/message.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import type { TreebankOptions } from "../../data/files/treebank.js";
import { DEVICES, type Device } from "../../models/neural/onnx/device-names.js";
import { count, warn } from "../terminal/messages.js";

export function integer(least: number, most = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function decimal(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 upward, such as 0.3.");
}

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function outputOption(): Option {
  return new Option("-o, --output <file>", "where to write").default(STANDARD_STREAM, "standard output");
}

export const READING_HEADING = "Read unusual input:";

export interface ReadingFlags {
  encoding?: string;
  maxWords?: number;
  skipInvalid?: boolean;
}

/** The help lists these flags, and any that are added after them, under a heading of their own. */
export function addDecodingOptions(command: Command): Command {
  return command
    .optionsGroup(READING_HEADING)
    .option("--encoding <name>", "the input's encoding, if neither UTF-8 nor UTF-16", encodingName)
    .option("--max-words <n>", "the maximum number of words in a sentence", integer(1), DEFAULT_MAX_WORDS);
}

export function addReadingOptions(command: Command): Command {
  return addDecodingOptions(command).option(
    "--skip-invalid",
    "skip sentences that cannot be read, instead of stopping",
  );
}

const SKIPPED_SHOWN = 5;

/** Adds the advice to pass `--skip-invalid`, if that would help. */
export function withAdviceToSkip(error: InputError, unit = "sentence"): InputError {
  if (!error.faults.some((fault) => "kind" in fault)) return error;
  const advice = `Fix the input, or pass --skip-invalid to leave such ${unit}s out.`;
  return new InputError(msg`${error.content}\n${advice}`, error.faults);
}

/** Runs `work` with the reader's options, then says how many sentences `--skip-invalid` left out. */
export async function withReadingOptions<Result>(
  { encoding, maxWords, skipInvalid }: ReadingFlags,
  work: (options: TreebankOptions) => Promise<Result>,
  unit = "sentence",
): Promise<Result> {
  let skipped = 0;
  function onInvalid([first]: readonly Fault[]): void {
    if (++skipped <= SKIPPED_SHOWN) warn(describeFault(first));
  }
  try {
    return await work({
      encoding,
      maxWords,
      onInvalid: skipInvalid ? onInvalid : undefined,
      onWarning: warn,
    });
  } catch (error) {
    throw error instanceof InputError ? withAdviceToSkip(error, unit) : error;
  } finally {
    if (skipped > 0) warn(`skipped ${count(skipped, `invalid ${unit}`)}`);
  }
}

export interface EncoderFlags {
  encoder?: string;
  device?: Device;
}

export function deviceOption(): Option {
  return new Option("--device <name>", "where the model's encoder runs (default: cpu)").choices(DEVICES);
}

export function encoderOption(): Option {
  return new Option(
    "--encoder <name|folder>",
    "where to find the model's encoder, if it has moved since training",
  );
}
