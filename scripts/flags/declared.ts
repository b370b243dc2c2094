/** The flags of declared options. They have no defaults of their own, so the library sees what the user gave. */
import { type Command, Option as Flag, InvalidArgumentError } from "commander";
import {
  declaredFlag,
  describeRange,
  negatedFlagOf,
  type Option,
  type OptionTable,
} from "../../data/options/option.js";
import { isInRange } from "../../data/options/values.js";

const PLACEHOLDERS = { integer: "n", number: "x", choice: "name", text: "text", file: "file" };
const NUMBER = { integer: /^\d+$/, number: /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i };

/** A flag as the help shows it, such as `--batch-size <words>`. */
export function usageOf(name: string, declared: Option): string {
  const flag = name.length === 1 ? `-${name}` : declaredFlag(name, declared);
  if (declared.type === "list") return usageOf(name, declared.item);
  return declared.type === "boolean"
    ? flag
    : `${flag} <${declared.placeholder ?? PLACEHOLDERS[declared.type]}>`;
}

export function describeDefault(declared: Option): string | undefined {
  return declared.defaultText ?? (declared.type === "boolean" ? undefined : declared.default?.toString());
}

function parseValue(declared: Option, text: string, earlier?: unknown): unknown {
  if (declared.type === "list") {
    const { item } = declared;
    const items = (item.type === "file" ? [text] : text.split(",")).map((part) => parseValue(item, part));
    // A selection of choices replaces an earlier one.
    return item.type === "choice" ? items : [earlier ?? [], items].flat();
  }
  if (declared.type === "choice") {
    const choice = declared.choices.find((choice) => String(choice) === text);
    if (choice !== undefined) return choice;
    throw new InvalidArgumentError(`Allowed choices are ${declared.choices.join(", ")}.`);
  }
  if (!("min" in declared)) return text;
  if (NUMBER[declared.type].test(text) && isInRange(declared, Number(text))) return Number(text);
  throw new InvalidArgumentError(`Give ${describeRange(declared)}.`);
}

function flagsOf(name: string, declared: Option): Flag[] {
  const usual = describeDefault(declared);
  const flag = new Flag(
    usageOf(name, declared),
    declared.description + (usual ? ` (default: ${usual})` : ""),
  );
  if (declared.type === "choice") flag.choices(declared.choices.map(String));
  if (declared.type !== "boolean") flag.argParser((text, earlier) => parseValue(declared, text, earlier));
  if (declared.negation === undefined) return [flag];
  return [flag, new Flag(negatedFlagOf(name), declared.negation)];
}

/** With a `heading`, the help lists the options under it. */
export function addOptions(command: Command, table: OptionTable, heading?: string): Command {
  for (const [name, declared] of Object.entries(table)) {
    for (const flag of flagsOf(name, declared)) {
      command.addOption(heading === undefined ? flag : flag.helpGroup(`${heading}:`));
      // Commander would say true for a --no- flag that was not given.
      if (flag.negate) command.setOptionValue(name, undefined);
    }
  }
  return command;
}

/** Lists each option under the heading that names it, and the rest with the command's main options. */
export function addGroupedOptions<Table extends OptionTable>(
  command: Command,
  table: Table,
  groups: Record<string, readonly (keyof Table & string)[]>,
): Command {
  const grouped: string[] = Object.values(groups).flat();
  addOptions(command, Object.fromEntries(Object.entries(table).filter(([name]) => !grouped.includes(name))));
  for (const [heading, names] of Object.entries(groups))
    addOptions(command, Object.fromEntries(names.map((name) => [name, table[name]])), heading);
  return command;
}

export function namesOf<Table extends OptionTable>(table: Table): (keyof Table & string)[] {
  return Object.keys(table);
}
