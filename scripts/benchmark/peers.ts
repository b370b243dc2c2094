/** Times Stemma's commands beside the tools that people use for the same work. */
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { tokensOf } from "../../data/text/tokens.js";
import { METHODS } from "../../models/vectors/negative-sampling.js";
import type { Benchmark } from "./benchmark.js";
import { type Measurement, measure, measureInterleaved, stemma } from "./measure.js";
import { testTexts } from "./raw-text.js";
import type { Figures, Row } from "./results.js";
import { ENCODER_PIPELINE, ENGLISH, TOKENIZER } from "./settings.js";
import { udpipeParser } from "./timed-parsers.js";

/** Every sixth line of the plain text makes about two million words. */
const LINE_INTERVAL = 6;
/** Ten copies of the English test text make a quarter of a million words. */
const TEXT_COPIES = 10;

export const linesOf = (path: string): string[] =>
  gunzipSync(readFileSync(path)).toString().trimEnd().split("\n");
const tokenized = (lines: readonly string[]): string =>
  lines.map((line) => `${tokensOf(line, false).join(" ")}\n`).join("");

function compare(peerCommand: string[], stemmaArguments: string[], rounds: number): Row {
  const programs = [(): Measurement => measure(peerCommand), (): Measurement => stemma(stemmaArguments)];
  const [peer, own] = measureInterleaved(programs, rounds);
  return { Seconds: own.seconds, "Speed-up": peer.seconds / own.seconds };
}

/** Only speed is compared, so UDPipe's tokenizer and tagger train for one pass each. */
export async function besideUdpipe(
  bench: Benchmark,
  udpipe: string,
  udpipeModel: string | undefined,
  rounds: number,
): Promise<Figures> {
  const { model } = await udpipeParser(bench, ENGLISH, udpipe, udpipeModel);
  const [pipeline, train] = [bench.path("pipeline.udpipe"), await bench.file(ENGLISH, "train")];
  const stages = ["--tokenizer=epochs=1", "--tagger=iterations=1", `--parser=from_model=file:${model}`];
  bench.measureOnce(pipeline, () => measure([udpipe, "--train", ...stages, pipeline, train]));
  const [text] = (await testTexts(bench, ENGLISH)).values();
  const input = bench.repeated(text, TEXT_COPIES);
  const { path } = await bench.train(ENGLISH, TOKENIZER);
  return {
    "Raw text to trees, 251,000 words, beside UDPipe": compare(
      [udpipe, "--tokenize", "--tag", "--parse", pipeline, input],
      ["parse", "-m", path, "--input", "text", input],
      rounds,
    ),
  };
}

/** `peer` is a program that runs the encoder alone on the CoNLL-U file that it is given. */
export async function besideBareEncoder(bench: Benchmark, peer: string, rounds: number): Promise<Figures> {
  const { path } = await bench.train(ENGLISH, ENCODER_PIPELINE);
  const test = await bench.file(ENGLISH, "test");
  const row = compare([peer, test], ["parse", "-m", path, "--tag", test], rounds);
  return { "Tagging and parsing on XLM-R, beside the bare encoder": row };
}

/** `peer` takes the text, the method and the output file, and has the settings of `stemma vectors`. */
export async function besideWord2vec(bench: Benchmark, peer: string, rounds: number): Promise<Figures> {
  const [text, output] = [bench.path("sample.txt"), bench.path("sample.bin")];
  const lines = bench.texts().flatMap(linesOf);
  writeFileSync(text, tokenized(lines.filter((_, i) => i % LINE_INTERVAL === 0)));
  return Object.fromEntries(
    METHODS.map((method) => [
      `Vectors by ${method}, 2 million words, beside word2vec`,
      compare(
        [peer, text, method, output],
        ["vectors", text, "--tokenized", "--method", method, "-o", output],
        rounds,
      ),
    ]),
  );
}

export async function besideEflomal(bench: Benchmark, eflomal: string, rounds: number): Promise<Figures> {
  const pairs = linesOf(bench.dataPath("parallel/tatoeba/en-pl.tsv.gz")).map((line) => line.split("\t"));
  const [source, target, forward, reverse] = ["en", "pl", "forward", "reverse"].map((name) =>
    bench.path("tatoeba", name),
  );
  for (const [side, path] of [source, target].entries())
    writeFileSync(path, tokenized(pairs.map((pair) => pair[side])));
  return {
    "Aligning Tatoeba, beside eflomal": compare(
      [eflomal, "-s", source, "-t", target, "-f", forward, "-r", reverse, "--overwrite"],
      ["align", source, target, "-o", forward],
      rounds,
    ),
  };
}
