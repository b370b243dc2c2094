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
  /** Loads the command. Only the named one is loaded, so that no command pays for another's imports. */
  load(): Promise<{ define(command: Command): void }>;
}

/** The commands, under their headings in the help. */
const COMMANDS: Record<string, Record<string, CommandEntry>> = {
  "Train and run a parser": {
    train: { summary: "train a parser on a treebank", load: () => import("./commands/train.js") },
    parse: {
      summary: "parse text or tokenized sentences with a model",
      load: () => import("./commands/parse.js"),
    },
    bootstrap: {
      summary: "make a parser from glossed text, a dictionary, a translation or a few trees",
      load: () => import("./commands/bootstrap.js"),
    },
    distill: {
      summary: "train a fast model on text that a slower model annotates",
      load: () => import("./commands/distill.js"),
    },
    serve: { summary: "parse over HTTP, with UDPipe's API", load: () => import("./commands/serve.js") },
  },
  "Score and compare parsers": {
    eval: { summary: "score a parser's output against gold trees", load: () => import("./commands/eval.js") },
    show: { summary: "draw trees, or a parser's mistakes", load: () => import("./commands/show.js") },
    curve: {
      summary: "measure how scores grow with the training data",
      load: () => import("./commands/curve.js"),
    },
    experiment: {
      summary: "run a grid of trainings from a YAML spec",
      load: () => import("./commands/experiment.js"),
    },
    report: {
      summary: "rewrite the report from an experiment's results",
      load: () => import("./commands/report.js"),
    },
  },
  "Get or make a treebank": {
    annotate: {
      summary: "correct trees in the browser, while the parser learns from them",
      load: () => import("./commands/annotate.js"),
    },
    download: {
      summary: "download a Universal Dependencies treebank",
      load: () => import("./commands/download.js"),
    },
    convert: {
      summary: "convert interlinear text or phrase-structure trees to CoNLL-U",
      load: () => import("./commands/convert.js"),
    },
    project: {
      summary: "project trees from a text onto its translation",
      load: () => import("./commands/project.js"),
    },
    align: {
      summary: "align the words of a text and its translation",
      load: () => import("./commands/align.js"),
    },
    synth: { summary: "generate a treebank from a GF grammar", load: () => import("./commands/synth.js") },
    gf: {
      summary: "linearize, convert and generate the trees of a GF grammar",
      load: () => import("./commands/gf.js"),
    },
  },
  "Check or change a treebank": {
    validate: {
      summary: "check CoNLL-U files against UD's format",
      load: () => import("./commands/validate.js"),
    },
    check: { summary: "rank a treebank's likely mistakes", load: () => import("./commands/check.js") },
    search: {
      summary: "find or count the trees that match a pattern",
      load: () => import("./commands/search.js"),
    },
    split: {
      summary: "split a treebank into train, dev and test",
      load: () => import("./commands/split.js"),
    },
    stats: {
      summary: "count a treebank's words, labels and crossing arcs",
      load: () => import("./commands/stats.js"),
    },
    transform: {
      summary: "reshape or filter a treebank's trees, or hide or replace its words",
      load: () => import("./commands/transform.js"),
    },
  },
  "Learn about words from plain text": {
    vectors: { summary: "train word vectors on plain text", load: () => import("./commands/vectors.js") },
    clusters: {
      summary: "cluster the words of plain text, for use as features",
      load: () => import("./commands/clusters.js"),
    },
    thesaurus: { summary: "find similar words in plain text", load: () => import("./commands/thesaurus.js") },
  },
  "Manage models": {
    models: {
      summary: "list, download or remove ready models and encoders",
      load: () => import("./commands/models.js"),
    },
    info: { summary: "describe a model", load: () => import("./commands/info.js") },
    export: {
      summary: "export a model as ONNX, or as open weights",
      load: () => import("./commands/export.js"),
    },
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
  for (const [heading, commands] of Object.entries(COMMANDS)) {
    for (const [name, { summary, load }] of Object.entries(commands)) {
      const command = program.command(name).summary(summary).description(summary).helpGroup(`${heading}:`);
      if (name === named) (await load()).define(command);
    }
  }
  program.commandsGroup("Get help:").helpCommand("help [command]", "list a command's options");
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
