/** Finds the command, runs it, and turns mistakes into messages. */

import { Command, CommanderError } from "commander";
import { isUserError, UsageError } from "../data/errors/errors.js";
import { forCommandLine } from "../data/errors/message.js";
import { guardInputs } from "../data/files/input-guard.js";
import { VERSION } from "../data/files/package.js";
import { errorCode } from "../data/files/system-errors.js";
import { removeTemporaryFiles } from "../data/files/temporary.js";
import "../models/neural/onnx/telemetry-at-start.js";

interface CommandEntry {
  summary: string;
  /** Loaded only when named, so that no command pays for another's imports. */
  load(): Promise<{ define(command: Command): void }>;
}

const COMMANDS: Record<string, CommandEntry> = {
  train: { summary: "train a parser on a treebank", load: () => import("./commands/train.js") },
  parse: { summary: "give text or sentences their trees", load: () => import("./commands/parse.js") },
  distill: {
    summary: "train a fast model on the text that a slow one annotates",
    load: () => import("./commands/distill.js"),
  },
  eval: { summary: "score a parser's output against gold trees", load: () => import("./commands/eval.js") },
  show: { summary: "draw trees, or a parser's mistakes", load: () => import("./commands/show.js") },
  serve: { summary: "parse over HTTP, as UDPipe does", load: () => import("./commands/serve.js") },
  curve: {
    summary: "measure how scores grow with the training data",
    load: () => import("./commands/curve.js"),
  },
  experiment: {
    summary: "run a grid of trainings from a YAML spec",
    load: () => import("./commands/experiment.js"),
  },
  report: {
    summary: "write the report of an experiment's folder again",
    load: () => import("./commands/report.js"),
  },
  synth: { summary: "generate a treebank from a grammar", load: () => import("./commands/synth.js") },
  gf: { summary: "linearize and convert the trees of a GF grammar", load: () => import("./commands/gf.js") },
  convert: {
    summary: "turn phrase-structure trees into dependency trees",
    load: () => import("./commands/convert.js"),
  },
  align: {
    summary: "link the words of a text and its translation",
    load: () => import("./commands/align.js"),
  },
  project: {
    summary: "give a translation the trees of its source",
    load: () => import("./commands/project.js"),
  },
  models: {
    summary: "list the ready models and cached encoders, or fetch or remove them",
    load: () => import("./commands/models.js"),
  },
  info: { summary: "describe a model", load: () => import("./commands/info.js") },
  export: {
    summary: "write a model as ONNX, or as open weights",
    load: () => import("./commands/export.js"),
  },
  stats: {
    summary: "count a treebank's words, labels and crossing arcs",
    load: () => import("./commands/stats.js"),
  },
  validate: { summary: "check CoNLL-U strictly, as UD does", load: () => import("./commands/validate.js") },
  transform: {
    summary: "reshape a treebank's trees, or hide or replace its words",
    load: () => import("./commands/transform.js"),
  },
  thesaurus: { summary: "find similar words in plain text", load: () => import("./commands/thesaurus.js") },
  vectors: { summary: "train word vectors on plain text", load: () => import("./commands/vectors.js") },
  clusters: {
    summary: "group the words of plain text, for use as features",
    load: () => import("./commands/clusters.js"),
  },
  download: {
    summary: "fetch a Universal Dependencies treebank",
    load: () => import("./commands/download.js"),
  },
};

function guardInputsOf(command: Command): void {
  const writesFolder = command.options.some(({ flags }) => flags.endsWith("--output <folder>"));
  const files = command.processedArgs.filter(Array.isArray).flat();
  guardInputs(writesFolder ? undefined : command.getOptionValue("output"), files);
}

async function run(args: string[]): Promise<void> {
  const program = new Command("stemma")
    .description("Train, run and score dependency parsers.")
    .version(VERSION)
    .exitOverride()
    .hook("preAction", (_, command) => guardInputsOf(command));
  const named = args[0] === "help" ? args[1] : args[0];
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).summary(summary).description(summary);
    if (name === named) (await load()).define(command);
  }
  await program.parseAsync(args, { from: "user" });
}

/** Tells the user what went wrong, and returns the exit status. A bug keeps its stack trace. */
function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (errorCode(error) === "EPIPE") return Number(process.exitCode ?? 0);
  if (!isUserError(error)) throw error;
  process.stderr.write(`error: ${forCommandLine(error.content)}\n`);
  return error instanceof UsageError ? 2 : 1;
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.once(signal, () => {
    removeTemporaryFiles();
    process.kill(process.pid, signal);
  });
}
// A failed write is reported to its writer; with no listener, the stream's own event would crash the process.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  await run(process.argv.slice(2));
} catch (error) {
  process.exitCode = reportFailure(error);
}
