/** A stage may have the parser work on trees of another shape, and convert them back. */
import type { Parser } from "../decoding/parser.js";

/** Gives a parser of ordinary trees, from one of the reshaped trees. */
export type ParserWrapper = (parser: Parser) => Parser;

/** Plain data, so that a worker can score dev. The module's default export makes the wrapper from the options. */
export interface TreeTransform {
  module: string;
  options: unknown;
}

/** The wrappers come in the order of their stages, so the last lies innermost. */
export function wrapped(parser: Parser, wrappers: readonly ParserWrapper[] = []): Parser {
  return wrappers.reduceRight((inner, wrap) => wrap(inner), parser);
}
