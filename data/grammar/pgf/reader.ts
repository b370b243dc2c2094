/** Reads GF's compiled grammars: PGF 2.1, and 1.0 from GF 3.5 and before. */
import { InputError } from "../../errors/errors.js";
import { readAbstract, readFlags } from "./abstract-reader.js";
import { ByteReader } from "./byte-reader.js";
import {
  type Abstract,
  CONTROLS,
  type Concrete,
  type Item,
  type Pgf,
  type Production,
  type Rule,
} from "./pgf.js";

function sequenceReader(input: ByteReader, isVersion1: boolean): () => Item[] {
  const token = (): Item => ({ kind: "token", text: input.string() });
  const field = (): Item => ({ kind: "field", arg: input.int(), field: input.int() });
  const variable = (): Item[] => {
    field();
    return [];
  };
  const inner = (): Item[] => (isVersion1 ? input.list(token) : sequence());
  const pre = (): Item => ({
    kind: "pre",
    usual: inner(),
    options: input.list(() => ({ items: inner(), prefixes: input.list(() => input.string()) })),
  });
  const kinds: (() => Item | Item[])[] = isVersion1
    ? [field, field, variable, inner, pre]
    : [field, field, variable, token, pre, ...CONTROLS.map((kind) => () => ({ kind }))];
  const sequence = (): Item[] => input.list(() => input.choice("symbol", kinds)).flat();
  return sequence;
}

function readConcrete(input: ByteReader, abstract: Abstract, isVersion1: boolean): Concrete {
  const name = input.name();
  input.part = `the concrete syntax ${name}`;
  // Skip the flags and print names.
  readFlags(input);
  input.list(() => [input.name(), input.string()]);
  const sequences = input.list(sequenceReader(input, isVersion1));
  const rules = input.list(
    (): Rule => ({ name: input.name(), fields: input.list(() => input.reference("sequence", sequences)) }),
  );
  const rule = (): Rule => input.reference("rule", rules);
  const firstRules = (): Map<number, Rule> =>
    new Map(input.list(() => [input.int(), input.list(rule)[0]] as const).filter(([, first]) => first));
  const lindefs = firstRules();
  const linrefs = isVersion1 ? new Map() : firstRules();

  function argument(): number {
    // Skip the categories of the variables that the argument binds.
    input.list(() => input.int());
    return input.int();
  }
  function application(): Production {
    const production = { rule: rule(), args: input.list(argument) };
    if (abstract.functions.get(production.rule.name)?.args.length === production.args.length)
      return production;
    throw input.damaged(`the abstract syntax has no such function as ${production.rule.name}`);
  }
  const production = (): Production | number =>
    input.choice<Production | number>("production", [application, () => input.int()]);
  const productions = new Map(input.list(() => [input.int(), input.list(production)]));
  const fieldNames = new Map(
    input.list(() => {
      // The name is followed by the first and last of its concrete categories.
      const [category] = [input.name(), input.int(), input.int()];
      return [category, input.list(() => input.string())];
    }),
  );
  // Skip the number of concrete categories.
  input.int();
  return { name, productions, lindefs, linrefs, fieldNames };
}

/** No real version number comes near this, whereas the first bytes of any text or archive read as a larger one. */
const LARGEST_VERSION_PART = 20;

export const LARGEST_PGF = 2 ** 29;

/** The major version, from the first bytes. */
export function pgfVersion(start: Uint8Array, file: string): number {
  const [major, minor] = [0, 2].map((at) => (start.length < 4 ? 0 : 256 * start[at] + start[at + 1]));
  const isVersion1 = major === 1 && minor === 0;
  if (major === 0 || Math.max(major, minor) > LARGEST_VERSION_PART)
    throw InputError.at({ file }, "this is not a compiled GF grammar; make a .pgf file with `gf -make`");
  if (!isVersion1 && !(major === 2 && minor <= 1))
    throw InputError.at(
      { file },
      `this is PGF ${major}.${minor}, and Stemma reads 1.0 and 2.1; compile it with GF 3.12`,
    );
  return major;
}

export function readPgf(bytes: Uint8Array, file: string): Pgf {
  const [input, isVersion1] = [new ByteReader(bytes, file), pgfVersion(bytes, file) === 1];
  for (let i = 0; i < 4; i++) input.byte();
  readFlags(input);
  const abstract = readAbstract(input, isVersion1);
  const concretes = input.list(() => readConcrete(input, abstract, isVersion1));
  if (!input.isAtEnd) throw input.damaged("there is data after the grammar's end");
  return { abstract, concretes };
}
