/** The flags of rewriting and filtering, which `transform`, `convert` and `project` share. */
import type { Command } from "commander";
import type { RuleCount } from "../../data/transform/rewrite/rewriter.js";
import { groupDigits, note } from "../terminal/messages.js";
import { formatTable } from "../terminal/table.js";
import { decimal, integer } from "./common.js";

export function addExplainOption(command: Command): Command {
  return command.option("--explain", "count what each rule changed");
}

export function explain(counts: readonly RuleCount[]): void {
  const rows = counts.map(({ rule, changes, heldBack }) => [
    rule,
    groupDigits(changes),
    groupDigits(heldBack),
  ]);
  note(formatTable([["Rule", "Changes", "Held back"], ...rows]));
}

export function addFilterOptions(command: Command): Command {
  return command
    .option(
      "--max-non-projective <percent>",
      "filter: the greatest share of crossing arcs in a sentence",
      decimal,
    )
    .option("--max-dep <percent>", "filter: the greatest share of arcs labelled dep", decimal)
    .option("--min-length <words>", "filter: the shortest sentence", integer(0))
    .option("--max-length <words>", "filter: the longest sentence", integer(0))
    .option("--unique", "filter: drop sentences whose words came before");
}
