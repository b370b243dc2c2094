/** The flags that say what to train. */
import type { Command } from "commander";
import type { OptionTable } from "../../data/options/option.js";
import { LINEAR_OPTIONS } from "../../parser/linear/linear-parser.js";
import { STAGES } from "../../parser/model/stages.js";
import { LEARNING_OPTIONS } from "../../parser/parsing/options.js";
import { MODEL_OPTIONS } from "../../parser/training/options.js";
import { addOptions } from "./declared.js";

/** Each option stands once: among the common ones, or those that stages share, or under its own stage. */
export function modelOptionGroups(): [heading: string, table: OptionTable][] {
  const groups: [string, OptionTable][] = [
    [
      "Common options",
      Object.fromEntries(Object.entries(MODEL_OPTIONS).filter(([, { isCommon }]) => isCommon)),
    ],
    ["All parsers", LEARNING_OPTIONS],
    ["Linear parsers", LINEAR_OPTIONS],
    ...STAGES.map(({ name, options = {} }): [string, OptionTable] => [`Stage ${name}`, options]),
  ];
  const listed = new Set<string>();
  return groups.flatMap(([heading, table]) => {
    const own = Object.entries(table).filter(([name]) => listed.size < listed.add(name).size);
    return own.length > 0 ? [[heading, Object.fromEntries(own)]] : [];
  });
}

export function addModelOptions(command: Command): Command {
  for (const [heading, table] of modelOptionGroups()) addOptions(command, table, heading);
  return command;
}
