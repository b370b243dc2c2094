/** The parsers that the speed benchmark compares, each trained on one treebank and ready to run. */
import { statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { createSentence } from "../../data/conll/sentence.js";
import { formatSentence } from "../../data/conll/writer.js";
import { readTreebank } from "../../data/files/treebank.js";
import { modelPath } from "../../parser/engine/model/ready.js";
import { readModel } from "../../parser/engine/model/storage.js";
import { type Benchmark, hasNetwork, type Treebank } from "./benchmark.js";
import { type Measurement, measure, stemma } from "./measure.js";

/** This many copies of the English test file have a million words. */
export const MILLION_WORDS_COPIES = 40;
/** Slower parsers are timed on a quarter of that. */
const FEWER_COPIES = 10;

export interface TimedParser {
  name: string;
  training?: Measurement;
  modelMegabytes: number;
  /** How many copies of the test file the parser is timed on. */
  copies: number;
  /** The test file in the format that the parser reads. */
  test: string;
  parse(input: string, output: string): Measurement;
}

export interface PeerPaths {
  udpipe?: string;
  udpipeModel?: string;
  malt?: string;
}

export async function stemmaParser(
  bench: Benchmark,
  treebank: Treebank,
  flags: string,
): Promise<TimedParser> {
  const { path, training, megabytes } = await bench.train(treebank, flags);
  return {
    name: flags || "Default",
    training,
    modelMegabytes: megabytes,
    copies: hasNetwork(flags) || flags.includes("--preset") ? FEWER_COPIES : MILLION_WORDS_COPIES,
    test: await bench.file(treebank, "test"),
    parse: (input, output) => stemma(["parse", "-m", path, input, "-o", output]),
  };
}

/** A model that predicts its own tags. If it needs an encoder, it is timed on a single copy of the test file. */
export async function taggingParser(
  bench: Benchmark,
  treebank: Treebank,
  name: string,
  model: string,
): Promise<TimedParser> {
  return {
    name,
    modelMegabytes: statSync(modelPath(model)).size / 1e6,
    copies: (await readModel(model)).info.encoder ? 1 : FEWER_COPIES,
    test: await bench.file(treebank, "test"),
    parse: (input, output) => stemma(["parse", "-m", model, "--tag", input, "-o", output]),
  };
}

/** Returns UDPipe's parser model: the given one, or else one that is trained now. */
export async function udpipeParser(
  bench: Benchmark,
  treebank: Treebank,
  program: string,
  given?: string,
): Promise<{ model: string; training?: Measurement }> {
  if (given) return { model: given };
  const model = bench.path(treebank, "udpipe");
  const [train, dev] = [await bench.file(treebank, "train"), await bench.file(treebank, "dev")];
  const options = ["--tokenizer=none", "--tagger=none", "--parser=use_gold_tags=1", `--heldout=${dev}`];
  return {
    model,
    training: bench.measureOnce(model, () => measure([program, "--train", ...options, model, train])),
  };
}

async function udpipe(
  bench: Benchmark,
  treebank: Treebank,
  program: string,
  given?: string,
): Promise<TimedParser[]> {
  const { model, training } = await udpipeParser(bench, treebank, program, given);
  const test = await bench.file(treebank, "test");
  return [5, 1].map((beam) => ({
    name: `UDPipe, beam ${beam}`,
    training,
    modelMegabytes: statSync(model).size / 1e6,
    copies: beam > 1 ? FEWER_COPIES : MILLION_WORDS_COPIES,
    test,
    parse: (input, output) =>
      measure([program, "--parse", `--parser=beam_search=${beam}`, `--outfile=${output}`, model, input]),
  }));
}

/** MaltParser reads CoNLL-X, and its default features read the fine tag, so UPOS goes there too. */
async function asConllX(file: string): Promise<string> {
  let text = "";
  for await (const { words } of readTreebank(file)) {
    text += formatSentence(
      createSentence(words.map((word) => ({ ...word, xpos: word.upos, deps: "_", misc: "_" }))),
    );
  }
  writeFileSync(`${file}.conllx`, text);
  return `${file}.conllx`;
}

async function malt(bench: Benchmark, treebank: Treebank, jar: string): Promise<TimedParser> {
  const model = bench.path(treebank, "malt");
  const run = (...args: string[]): Measurement =>
    measure(["java", "-jar", jar, "-c", basename(model), ...args], { cwd: bench.folder });
  const train = await asConllX(await bench.file(treebank, "train"));
  return {
    name: "MaltParser",
    copies: MILLION_WORDS_COPIES,
    training: bench.measureOnce(model, () =>
      run("-m", "learn", "-a", "stackeager", "-l", "liblinear", "-i", train),
    ),
    modelMegabytes: statSync(`${model}.mco`).size / 1e6,
    test: await asConllX(await bench.file(treebank, "test")),
    parse: (input, output) => run("-m", "parse", "-i", input, "-o", output),
  };
}

export async function peerParsers(
  bench: Benchmark,
  treebank: Treebank,
  paths: PeerPaths,
): Promise<TimedParser[]> {
  return [
    ...(paths.udpipe ? await udpipe(bench, treebank, paths.udpipe, paths.udpipeModel) : []),
    ...(paths.malt ? [await malt(bench, treebank, paths.malt)] : []),
  ];
}
