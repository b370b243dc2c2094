/** The command `npm run bench`. docs/benchmarks.md describes the method. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Argument, Command, Option } from "commander";
import { InputError } from "../../data/errors/errors.js";
import { forCommandLine } from "../../data/errors/message.js";
import { integer } from "../flags/common.js";
import { note, print, warn } from "../terminal/messages.js";
import { formatTable } from "../terminal/table.js";
import { Benchmark } from "./benchmark.js";
import { cellsOf } from "./manual/cells.js";
import { canPinCores } from "./measure.js";
import { describeRun, RESULTS_FILE, readResults, recordRun } from "./results.js";
import { RECORDED_SUITES, type SuiteOptions, UNRECORDED_SUITES } from "./suites.js";

interface Flags extends SuiteOptions {
  data: string;
  keep?: string;
  results: string;
}

const SUITES = { ...UNRECORDED_SUITES, ...RECORDED_SUITES };

async function runSuites(suites: string[], flags: Flags): Promise<void> {
  // A damaged results file must be reported before the hours of work, not after.
  readResults(flags.results);
  const folder = flags.keep ?? mkdtempSync(join(tmpdir(), "stemma-bench-"));
  if (!canPinCores) warn("taskset is missing, so the programs are not held to one core");
  const run = describeRun();
  await print(`${run.commit}, ${run.date}, ${run.machine}`);
  try {
    const bench = new Benchmark(flags.data, folder);
    for (const suite of suites) {
      const figures = await SUITES[suite](bench, flags);
      await print(`\n${formatTable(cellsOf(suite, figures))}`);
      if (!(suite in RECORDED_SUITES)) continue;
      await recordRun(flags.results, suite, { ...run, figures });
      note(`recorded in ${flags.results}; \`npm run generate\` brings the docs in step`);
    }
  } finally {
    if (!flags.keep) rmSync(folder, { recursive: true });
  }
}

const absolute = (path: string): string => resolve(path);
const program = new Command("npm run bench --");
await program
  .addArgument(new Argument("[suites...]").choices(Object.keys(SUITES)).default(["basic"]))
  .addOption(new Option("--data <folder>", "the treebanks").env("STEMMA_DATA").makeOptionMandatory())
  .option("--udpipe <program>", "UDPipe 1, to compare with", absolute)
  .option(
    "--udpipe-model <file>",
    "UDPipe's English parser; otherwise one is trained, which takes most of an hour",
    absolute,
  )
  .option("--malt <jar>", "MaltParser, to compare with", absolute)
  .option("--bare-encoder <program>", "a program that runs XLM-R alone on a CoNLL-U file", absolute)
  .option(
    "--word2vec <program>",
    "a program that trains word vectors, and takes a text, cbow or skip-gram, and an output file",
    absolute,
  )
  .option("--eflomal <program>", "eflomal-align, to compare with", absolute)
  .option("--chromium <program>", "the browser to measure in", absolute)
  .option("--device <name>", "the GPU to compare with the CPU")
  .option("--baseline <folder>", "a built checkout of an earlier Stemma, to compare with", absolute)
  .option("--rounds <n>", "how often each program is timed; the median counts", integer(1), 3)
  .option("--keep <folder>", "keep the trained models in this folder, and reuse those in it", absolute)
  .addOption(
    new Option("--results <file>", "record the figures in this file")
      .argParser(absolute)
      .default(RESULTS_FILE, "docs/results.json"),
  )
  .action(runSuites)
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof InputError) program.error(`error: ${forCommandLine(error.content)}`);
    throw error;
  });
