/** What `npm run bench` runs. docs/benchmarks.md has the method and the results. */

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Argument, Command, Option } from "commander";
import { InputError } from "../../data/errors/errors.js";
import { forCommandLine } from "../../data/errors/message.js";
import { MULTILINGUAL_ENCODER } from "../../parser/engine/model/ready.js";
import { integer } from "../flags/common.js";
import { print, warn } from "../terminal/messages.js";
import { formatTable } from "../terminal/table.js";
import { ACCURATE, BEST, confidenceQuality, NEURAL, TREEBANKS, testScores } from "./accuracy.js";
import { Comparison } from "./baseline.js";
import { Benchmark } from "./benchmark.js";
import {
  alignment,
  conversion,
  projection,
  projectionAtScale,
  projectionWithoutTags,
} from "./bootstrapping.js";
import { distilledFromMulti, gapByText } from "./distillation.js";
import { ENCODER, ENCODER_PIPELINE, encoderSpeed, LARGE_ENCODER } from "./encoder.js";
import { compareEncoders } from "./encoder-choice.js";
import { interpretation, synthesis } from "./grammar.js";
import { linearLimits, networkLimits } from "./limits.js";
import { canPin } from "./measure.js";
import { alignerBeside, vectorsBeside } from "./peers.js";
import { plotSpeeds } from "./plot.js";
import { delexTransfer, taggedScores, taggingSpeed } from "./preprocessors.js";
import { type Case, PIPELINE, rawTextScores, rawTextSpeed } from "./raw-text.js";
import {
  englishScores,
  fineTunedOnFew,
  fineTunedOnHungarian,
  fineTunedOnPermuted,
  seenLanguages,
  unseenLanguages,
} from "./ready-models.js";
import { serverFairness, serverUnderLoad } from "./server-load.js";
import { build, buildAll } from "./similarity.js";
import { ENGLISH, parsingAtScale, speedTable, timeParsers, trainingAtScale } from "./speed.js";
import { type PeerPaths, peerParsers, stemmaParser, taggingParser } from "./timed-parsers.js";

interface Flags extends PeerPaths {
  data: string;
  bareEncoder?: string;
  baseline?: string;
  word2vec?: string;
  eflomal?: string;
  keep?: string;
  plot?: string;
  rounds: number;
}

const HUNGARIAN = "ud/hu_szeged";

type Suite = (bench: Benchmark, flags: Flags) => AsyncGenerator<string[][]>;

async function compareSpeed(
  bench: Benchmark,
  flags: Flags,
  settings: string[],
  models: Record<string, string> = {},
): Promise<string[][]> {
  const parsers = await peerParsers(bench, ENGLISH, flags);
  for (const setting of settings) parsers.push(await stemmaParser(bench, ENGLISH, setting));
  for (const [name, model] of Object.entries(models))
    parsers.push(await taggingParser(bench, ENGLISH, name, model));
  const results = await timeParsers(bench, parsers, flags.rounds);
  if (flags.plot) writeFileSync(flags.plot, await plotSpeeds(results));
  return speedTable(results);
}

function comparison(bench: Benchmark, { baseline, rounds }: Flags): Comparison {
  if (baseline === undefined) throw new InputError("this suite needs --baseline");
  return new Comparison(bench, baseline, rounds);
}

const SUITES: Record<string, Suite> = {
  async *basic(bench, flags) {
    yield testScores(bench, TREEBANKS, ["", "--parser graph"]);
    yield compareSpeed(bench, flags, ["", "--parser graph"]);
  },
  async *accuracy(bench) {
    yield testScores(bench, TREEBANKS, ["", "--parser graph", ACCURATE]);
    yield testScores(bench, ["ud/hu_szeged:bare", "ud/pl_sz:bare"], ["", ACCURATE]);
    yield testScores(bench, ["ud-1.3/hu", "ud-1.3/tr", "ud-1.3/zh"], ["", ACCURATE], { punctuation: false });
    yield confidenceQuality(bench);
  },
  async *systems(bench) {
    const systems = ["stack-lazy", "stack-eager", "arc-standard", "arc-eager", "covington"].map(
      (name) => `--system ${name}`,
    );
    const others = ["--beam 8", "--decoder eisner", "--order 2", "--order 2 --update passive-aggressive"];
    yield testScores(bench, TREEBANKS.slice(2), [...systems, ...others]);
  },
  async *speed(bench, flags) {
    const models = {
      en: "en",
      multi: "multi",
      "--encoder": (await bench.train(ENGLISH, ENCODER_PIPELINE)).path,
    };
    yield compareSpeed(bench, flags, ["", "--parser graph", "--beam 4", ACCURATE, NEURAL, BEST], models);
  },
  async *baseline(bench, flags) {
    for (const treebank of [ENGLISH, HUNGARIAN]) yield comparison(bench, flags).parsing(treebank);
  },
  async *"baseline-training"(bench, flags) {
    yield comparison(bench, flags).training(ENGLISH, ["", "--shrinking"]);
    yield comparison(bench, flags).training(HUNGARIAN, ["", "--tagger"]);
    yield comparison(bench, flags).projection();
  },
  async *peers(bench, flags) {
    const { word2vec, eflomal, bareEncoder, udpipe, rounds } = flags;
    if (udpipe) yield rawTextSpeed(bench, flags, rounds);
    if (bareEncoder) yield encoderSpeed(bench, bareEncoder, rounds);
    if (word2vec) yield vectorsBeside(bench, word2vec, rounds);
    if (eflomal) yield alignerBeside(bench, eflomal, rounds);
  },
  async *limits(bench) {
    yield linearLimits(bench);
    yield networkLimits(bench);
  },
  async *encoder(bench) {
    const small = ["ud/hu_szeged", "ud/vi_vtb"].map((treebank): Case => [treebank, ENCODER]);
    yield taggedScores(bench, [
      [ENGLISH, ENCODER_PIPELINE],
      ...small,
      ["ud/la_perseus", `${ENCODER} ${BEST}`],
    ]);
    yield rawTextScores(bench, [[ENGLISH, ENCODER_PIPELINE]]);
  },
  async *"large-encoder"(bench) {
    yield taggedScores(
      bench,
      [ENGLISH, HUNGARIAN].map((treebank): Case => [treebank, LARGE_ENCODER]),
    );
  },
  async *encoders(bench, flags) {
    yield compareEncoders(bench, flags.rounds);
  },
  async *unseen(bench) {
    const both = (treebank: string): Case[] => [
      [treebank, `${BEST} --tagger`],
      [treebank, `${ENCODER} ${BEST}`],
    ];
    yield taggedScores(bench, ["ud-open/myv_jr", "ud/pl_sz:permuted"].flatMap(both));
  },
  async *en(bench) {
    yield englishScores(bench);
  },
  async *multi(bench) {
    yield unseenLanguages(bench);
    yield seenLanguages(bench);
  },
  async *"fine-tuning"(bench) {
    yield fineTunedOnFew(bench);
    yield fineTunedOnHungarian(bench);
    yield fineTunedOnPermuted(bench);
  },
  async *distillation(bench) {
    yield distilledFromMulti(bench);
  },
  async *gap(bench, flags) {
    yield gapByText(bench, flags.plot);
  },
  async *untagged(bench) {
    yield projectionWithoutTags(bench);
  },
  async *"encoder-alignment"(bench) {
    yield alignment(bench, MULTILINGUAL_ENCODER);
    yield projectionWithoutTags(bench, MULTILINGUAL_ENCODER);
  },
  async *neural(bench) {
    yield testScores(bench, TREEBANKS.slice(0, 3), [NEURAL, BEST]);
    yield taggedScores(bench, [[ENGLISH, `${BEST} --tagger`]]);
    build(bench, "cbow.bin");
    yield testScores(bench, [ENGLISH], [`${NEURAL} --vectors cbow.bin`]);
  },
  async *scale(bench, flags) {
    yield parsingAtScale(bench, flags.rounds);
    yield trainingAtScale(bench);
  },
  async *tagger(bench, flags) {
    yield taggedScores(bench, [
      [ENGLISH, "--tagger"],
      [ENGLISH, `${ACCURATE} --tagger`],
      ["ud/pl_pdb:whole", "--tagger"],
    ]);
    yield taggingSpeed(bench, flags.rounds);
  },
  async *raw(bench) {
    const others = ["ud/fr_sequoia", "ud-1.3/zh", "ud/vi_vtb"].map((treebank): Case => [treebank, PIPELINE]);
    yield rawTextScores(bench, [[ENGLISH, PIPELINE], [ENGLISH, `${ACCURATE} ${PIPELINE}`], ...others]);
  },
  async *server(bench) {
    yield serverUnderLoad(bench);
    yield serverFairness(bench);
  },
  async *delex(bench) {
    yield delexTransfer(bench);
  },
  async *text(bench) {
    yield buildAll(bench);
  },
  async *grammar(bench, flags) {
    yield synthesis(bench, flags.rounds);
    yield interpretation(bench);
  },
  async *conversion(bench) {
    yield conversion(bench);
  },
  async *projection(bench) {
    yield alignment(bench);
    yield projection(bench);
  },
  async *pairs(bench, flags) {
    yield projectionAtScale(bench, 20, flags.rounds);
  },
  async *million(bench) {
    yield projectionAtScale(bench, 1000, 1);
  },
  async *clusters(bench) {
    build(bench, "en.clusters");
    const both = (flags: string): string[] => [flags, `${flags} --clusters en.clusters`.trim()];
    yield testScores(bench, [ENGLISH], ["", "--parser graph"].flatMap(both));
    yield taggedScores(
      bench,
      ["--tagger", "--parser graph --tagger"].flatMap(both).map((flags) => [ENGLISH, flags]),
    );
  },
};

async function run(suites: string[], flags: Flags): Promise<void> {
  const folder = flags.keep ?? mkdtempSync(join(tmpdir(), "stemma-bench-"));
  if (!canPin) warn("taskset is missing, so the programs are not held to one core");
  await print(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`);
  try {
    const bench = new Benchmark(flags.data, folder);
    for (const suite of suites) {
      for await (const rows of SUITES[suite](bench, flags)) await print(`\n${formatTable(rows)}`);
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
    "its English model; without it, one is trained, which takes most of an hour",
    absolute,
  )
  .option("--malt <jar>", "MaltParser, to compare with", absolute)
  .option("--bare-encoder <program>", "runs the encoder alone on a CoNLL-U file, to compare with", absolute)
  .option(
    "--word2vec <program>",
    "trains vectors, given a text, cbow or skip-gram, and an output, to compare with",
    absolute,
  )
  .option("--eflomal <program>", "eflomal-align, to compare with", absolute)
  .option("--baseline <folder>", "a built checkout of an earlier Stemma, to compare with", absolute)
  .option("--rounds <n>", "timings of each program, of which the median counts", integer(1), 3)
  .option("--plot <file>", "write the figure of the suite speed or gap, as SVG")
  .option("--keep <folder>", "keep the models here, and use those that are there", absolute)
  .action(run)
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof InputError) program.error(`error: ${forCommandLine(error.content)}`);
    throw error;
  });
