import { type Command, InvalidArgumentError } from "commander";
import { describeFault } from "../../data/errors/errors.js";
import { forCommandLine, msg } from "../../data/errors/message.js";
import { validate } from "../../data/files/validation.js";
import { count, print } from "../terminal/messages.js";

interface Flags {
  level: 1 | 2 | 3;
  partial?: boolean;
  json?: boolean;
}

function parseLevel(text: string): number {
  if (["1", "2", "3"].includes(text)) return Number(text);
  throw new InvalidArgumentError(
    "Give 1, 2 or 3. The higher levels check what is particular to a language, and need UD's own validator.",
  );
}

async function run(files: string[], { level, partial, json }: Flags): Promise<void> {
  const counts = { error: 0, warning: 0 };
  for await (const finding of validate(files, { level, partial })) {
    const { severity, check } = finding;
    const { content = finding.message, ...plain } = finding;
    counts[severity]++;
    // Set the status at once, so that a closed pipe cannot make an invalid file look valid.
    if (severity === "error") process.exitCode = 1;
    await print(
      json
        ? JSON.stringify({ ...plain, message: forCommandLine(content) })
        : forCommandLine(describeFault({ ...plain, content: msg`${severity}: ${content} [${check}]` })),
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
      "level 1 checks the file's layout, level 2 also trees, tags, labels and comments, and level 3 also UD's guidelines",
      parseLevel,
      2,
    )
    .option("--partial", "accept _ for a head, a label or a UPOS, as in a partial tree")
    .option("--json", "print a line of JSON for each finding")
    .action(run);
}
