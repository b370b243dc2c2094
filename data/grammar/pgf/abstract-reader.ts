/** Reads a PGF file's abstract syntax. Definitions and the arguments of dependent types are skipped. */
import type { ByteReader } from "./byte-reader.js";
import type { Abstract, AbstractFunction } from "./pgf.js";

type Type = Pick<AbstractFunction, "args" | "category" | "isHigherOrder">;

function readLiteral(input: ByteReader): string | number {
  return input.choice<string | number>("literal", [
    () => input.string(),
    () => input.int(),
    () => input.double(),
  ]);
}

export function readFlags(input: ByteReader): Map<string, string | number> {
  return new Map(input.list(() => [input.name(), readLiteral(input)]));
}

function skipExpression(input: ByteReader): void {
  const inner = (): void => skipExpression(input);
  input.choice<unknown>("expression", [
    () => [input.byte(), input.name(), inner()],
    () => [inner(), inner()],
    () => readLiteral(input),
    () => input.int(),
    () => input.name(),
    () => input.int(),
    () => [inner(), readType(input)],
    inner,
  ]);
}

function skipPattern(input: ByteReader): void {
  const inner = (): void => skipPattern(input);
  input.choice<unknown>("pattern", [
    () => [input.name(), input.list(inner)],
    () => input.name(),
    () => [input.name(), inner()],
    () => undefined,
    () => readLiteral(input),
    inner,
    () => skipExpression(input),
  ]);
}

function readArguments(input: ByteReader): Type[] {
  return input.list(() => {
    // Skip how the argument is bound, and its name.
    input.byte();
    input.name();
    return readType(input);
  });
}

function readType(input: ByteReader): Type {
  const args = readArguments(input);
  const category = input.name();
  const isDependent = input.list(() => skipExpression(input)).length > 0;
  const isHigherOrder = isDependent || args.some((arg) => arg.isHigherOrder || arg.args.length > 0);
  return { args: args.map((arg) => arg.category), category, isHigherOrder };
}

function readFunction(input: ByteReader): AbstractFunction {
  const [name, type] = [input.name(), readType(input)];
  // Skip the arity of the function's definition, and its equations if it has any.
  input.int();
  if (input.byte() !== 0) input.list(() => [input.list(() => skipPattern(input)), skipExpression(input)]);
  return { name, ...type, probability: input.double() };
}

export function readAbstract(input: ByteReader, isVersion1: boolean): Abstract {
  input.part = "the abstract syntax";
  const name = input.name();
  const start = String(readFlags(input).get("startcat") ?? "S");
  const functions = input.list(() => readFunction(input));
  const categories = new Map(
    input.list((): [string, AbstractFunction[]] => {
      const category = input.name();
      // Skip the category's arguments, its list of functions, and its probability.
      readArguments(input);
      input.list(() => [input.double(), input.name()]);
      if (!isVersion1) input.double();
      return [category, []];
    }),
  );
  for (const fun of functions) categories.get(fun.category)?.push(fun);
  return { name, start, functions: new Map(functions.map((fun) => [fun.name, fun])), categories };
}
