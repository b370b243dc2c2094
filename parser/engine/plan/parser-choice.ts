/** Finds which kind of parser the options ask for. */
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { OptionTable } from "../../../data/options/option.js";
import { givenOptions } from "../../../data/options/values.js";
import { VECTORS } from "../../shared/attributes/vectors.js";
import type { Stage } from "../../shared/contract/stage.js";
import { ENCODER_OPTIONS } from "../../stages/encoder/options.js";
import { STAGES } from "../model/stages.js";
import type { TrainOptions } from "./options.js";

export const PARSER_STAGES = STAGES.filter(({ writes }) => writes.includes("head"));

/** Only a network reads an encoder, so the encoder's options count among those of the parsers that can have one. */
function optionsOf(parser: Stage): OptionTable {
  return { ...parser.options, ...(parser.uses?.includes(VECTORS) && ENCODER_OPTIONS) };
}

/** Returns the first kind of parser that takes the option. */
export function ownerOf(option: string): Stage | undefined {
  return PARSER_STAGES.find((parser) => option in optionsOf(parser));
}

/** Returns the parser that will take the earlier model's parser as a member, with the state that it starts from. */
export function findAdoption({
  from,
  ...options
}: TrainOptions): { parser: Stage; state: unknown } | undefined {
  if (!from) return undefined;
  const earlier = { info: from.content.info, stateOf: from.stateOf };
  return PARSER_STAGES.map((parser) => ({ parser, state: parser.adopt?.(options, earlier) })).find(
    ({ state }) => state,
  );
}

/** Returns the earlier model's parser, or the one named, or else the last kind that owns one of the given options. */
export function chooseParser(options: TrainOptions): Stage {
  const given = givenOptions(Object.assign({}, ...PARSER_STAGES.map(optionsOf)), options);
  const parser =
    findAdoption(options)?.parser ??
    PARSER_STAGES.find((stage) => options.from?.definitions.includes(stage)) ??
    PARSER_STAGES.find(({ name }) => name === options.parser) ??
    PARSER_STAGES.findLast((stage) => given.some((option) => ownerOf(option) === stage)) ??
    PARSER_STAGES[0];
  const stray = given.find((option) => !(option in optionsOf(parser)));
  if (stray === undefined) return parser;
  const reason = `is for the ${ownerOf(stray)?.name} parser, not the ${parser.name} parser`;
  throw new UsageError(msg`${flag(stray)} ${reason}; leave it out`);
}
