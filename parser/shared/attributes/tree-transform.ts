/** A stage may have the parser work on trees of another shape, and convert them back. */
import type { Parser } from "../decoding/parser.js";
import { attribute } from "../instance/attribute.js";

/** Wraps a parser of the reshaped trees, so that it returns ordinary trees. */
export type ParserWrapper = (parser: Parser) => Parser;

/** Tells a worker thread how to make the wrapper: it calls the module's default export with the options. */
export interface WrapperSource {
  module: string;
  options: unknown;
}

export interface TreeTransform {
  wrap: ParserWrapper;
  source: WrapperSource;
}

/** The stage that provides this has reshaped the training trees. The dev trees stay as they were. */
export const TREE_TRANSFORM = attribute.model<TreeTransform>("stemma:tree-transform");

export async function loadWrapper(source: WrapperSource | undefined): Promise<ParserWrapper> {
  return source ? (await import(source.module)).default(source.options) : (parser) => parser;
}
