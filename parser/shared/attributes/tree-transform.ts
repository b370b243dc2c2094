/** A stage may have the parser work on trees of another shape, and convert them back. */
import type { Parser } from "../decoding/parser.js";
import { attribute } from "../instance/attribute.js";

/** Gives a parser of ordinary trees, from one of the reshaped trees. */
export type ParserWrapper = (parser: Parser) => Parser;

/** Lets a worker thread make the wrapper: the module's default export makes it from the options. */
export interface WrapperSource {
  module: string;
  options: unknown;
}

export interface TreeTransform {
  wrap: ParserWrapper;
  source: WrapperSource;
}

/** The stage that provides this has reshaped the training trees. The dev trees stay as they were. */
export const TREE_TRANSFORM = attribute.model<TreeTransform>("tree-transform");

export async function loadWrapper(source: WrapperSource | undefined): Promise<ParserWrapper> {
  return source ? (await import(source.module)).default(source.options) : (parser) => parser;
}
