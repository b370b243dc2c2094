import { type Command, InvalidArgumentError } from "commander";
import { describeFault } from "../../data/errors/errors.js";
import { forCommandLine } from "../../data/errors/message.js";
import { validate } from "../../data/files/validation.js";
import { count, print } from "../terminal/messages.js";

interface Flags {
  level: 1 | 2;
  json?: boolean;
}

function parseLevel(text: string): number {
  if (text === "1" || text === "2") return Number(text);
  throw new InvalidArgumentError(
    "Give 1 or 2. The higher levels check guidelines, and need UD's own validator.",
  );
}

async function run(files: string[], { level, json }: Flags): Promise<void> {
  const counts = { error: 0, warning: 0 };
  for await (const finding of validate(files, { level })) {
    const { severity, message, check } = finding;
    counts[severity]++;
    // Set the status at once, so that a closed pipe cannot make an invalid file look valid.
    if (severity === "error") process.exitCode = 1;
    await print(
      json
        ? JSON.stringify(finding)
        : forCommandLine(describeFault({ ...finding, message: `${severity}: ${message} [${check}]` })),
    );
  }
  if (json) return;
  const totals = `${count(counts.error, "error")}, ${count(counts.warning, "warning")}`;
  await print(`${counts.error === 0 ? "Valid" : "Not valid"} at level ${level}: ${totals}.`);
}

export function define(command: Command): void {
  command
    .argument("[files...]", "the CoNLL-U files of one treebank (default: standard input)")
    .option(
      "--level <n>",
      "level 1 checks the file's layout, and level 2 also checks trees, tags, labels and comments",
      parseLevel,
      2,
    )
    .option("--json", "print a line of JSON for each finding")
    .action(run);
}
