/** The `--explain` flag, which `transform`, `convert` and `project` share. */
import type { Command } from "commander";
import type { RuleCount } from "../../data/transform/rewrite/rewriter.js";
import { groupDigits, note } from "../terminal/messages.js";
import { formatTable } from "../terminal/table.js";

export function addExplainOption(command: Command): Command {
  return command.option("--explain", "print how many changes each rule made");
}

export function explain(counts: readonly RuleCount[]): void {
  const rows = counts.map(({ rule, changes, heldBack }) => [
    rule,
    groupDigits(changes),
    groupDigits(heldBack),
  ]);
  note(formatTable([["Rule", "Changes", "Held back"], ...rows]));
}
