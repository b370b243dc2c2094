/** Checks the values that a user gave against a table of options, and fills in its defaults. */

import { checkChoice, UsageError } from "../errors/errors.js";
import { flag, joinMessages, msg } from "../errors/message.js";
import {
  describeRange,
  type OptionKind,
  type Options,
  type OptionTable,
  type ResolvedOptions,
} from "./option.js";

type Values = Readonly<Record<string, unknown>>;

export function isInRange({ type, min, max }: Extract<OptionKind, { min: number }>, value: unknown): boolean {
  const isNumber = type === "integer" ? Number.isInteger(value) : Number.isFinite(value);
  return isNumber && (value as number) >= min && (value as number) <= max;
}

/** The names of the table's options that were given. A switch that is set to its default does not count. */
export function givenOptions(table: OptionTable, options: object): string[] {
  return Object.keys(table).filter((name) => {
    const value = (options as Values)[name];
    if (value === undefined || value === null) return false;
    return table[name].type !== "boolean" || Boolean(value) !== Boolean(table[name].default);
  });
}

function checkValue(name: string, declared: OptionKind, value: unknown): void {
  if (declared.type === "list") for (const item of [value].flat()) checkValue(name, declared.item, item);
  if (declared.type === "choice") checkChoice(name, value, declared.choices);
  if ("min" in declared && !isInRange(declared, value))
    throw new UsageError(`${name} is ${value}; give ${describeRange(declared)}`);
}

/** Throws for an invalid value, or for an option without one that it needs. Keys that the table lacks are ignored. */
export function checkOptions(table: OptionTable, options: object): void {
  const values = options as Values;
  for (const name of givenOptions(table, options)) {
    const [declared, value] = [table[name], values[name]];
    if (value !== declared.default) checkValue(name, declared, value);
    if (declared.needs?.every((needed) => (values[needed] ?? false) === false)) {
      const given = declared.default === true ? flag(name, false) : flag(name);
      const needed = declared.needs.map((other) => flag(other));
      throw new UsageError(msg`${given} needs ${joinMessages(needed, " or ")}`);
    }
  }
}

/** Checks the table's options, and returns them with their defaults filled in. */
export function resolveOptions<Table extends OptionTable>(
  table: Table,
  options: NoInfer<Options<Table>>,
): ResolvedOptions<Table> {
  checkOptions(table, options);
  return withDefaults(table, options);
}

/** Like `resolveOptions`, for options that were checked together with those of other tables that they need. */
export function withDefaults<Table extends OptionTable>(
  table: Table,
  options: NoInfer<Options<Table>>,
): ResolvedOptions<Table> {
  const entries = Object.keys(table).map((name) => [name, options[name] ?? table[name].default]);
  return Object.fromEntries(entries);
}

/** Only the table's options, without their defaults. */
export function pickOptions<Table extends OptionTable, Given extends object>(
  table: Table,
  options: Given,
): Pick<Given, keyof Table & keyof Given> {
  const entries = Object.entries(options).filter(
    ([name, value]) => Object.hasOwn(table, name) && value !== undefined,
  );
  return Object.fromEntries(entries) as Given;
}
