/** The commands that learn from text, beside the tools that people have for that. Each gives the rows of a table. */
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { tokensOf } from "../../data/text/tokens.js";
import { METHODS } from "../../models/vectors/negative-sampling.js";
import { groupDigits } from "../terminal/messages.js";
import type { Benchmark } from "./benchmark.js";
import { type Measurement, measure, measureInterleaved, stemma } from "./measure.js";

const HEADINGS = ["Peer's s", "Seconds", "Ratio", "MB"];
/** Of each text, which makes about two million words in all. */
const LINE_INTERVAL = 6;

const linesOf = (path: string): string[] => gunzipSync(readFileSync(path)).toString().trimEnd().split("\n");
const tokenized = (lines: readonly string[]): string =>
  lines.map((line) => `${tokensOf(line, false).join(" ")}\n`).join("");

function row(name: string, peer: () => Measurement, own: () => Measurement, rounds: number): string[] {
  const [theirs, ours] = measureInterleaved([peer, own], rounds);
  const figures = [theirs.seconds, ours.seconds, theirs.seconds / ours.seconds];
  return [name, ...figures.map((figure) => figure.toFixed(2)), groupDigits(ours.megabytes)];
}

/** `peer` takes the text, the method and the output, and has the settings of `stemma vectors`. */
export function vectorsBeside(bench: Benchmark, peer: string, rounds: number): string[][] {
  const [text, output] = [bench.path("sample.txt"), bench.path("sample.bin")];
  writeFileSync(
    text,
    tokenized(
      bench
        .texts()
        .flatMap(linesOf)
        .filter((_, i) => i % LINE_INTERVAL === 0),
    ),
  );
  const rows = METHODS.map((method) =>
    row(
      method,
      () => measure([peer, text, method, output]),
      () => stemma(["vectors", text, "--tokenized", "--method", method, "-o", output]),
      rounds,
    ),
  );
  return [["vectors", ...HEADINGS], ...rows];
}

export function alignerBeside(bench: Benchmark, eflomal: string, rounds: number): string[][] {
  const pairs = linesOf(bench.given("parallel/tatoeba/en-pl.tsv.gz")).map((line) => line.split("\t"));
  const [source, target, forward, reverse] = ["en", "pl", "forward", "reverse"].map((name) =>
    bench.path("tatoeba", name),
  );
  for (const [side, path] of [source, target].entries())
    writeFileSync(path, tokenized(pairs.map((pair) => pair[side])));
  const theirs = [eflomal, "-s", source, "-t", target, "-f", forward, "-r", reverse, "--overwrite"];
  return [
    ["align", ...HEADINGS],
    row(
      `${groupDigits(pairs.length)} pairs`,
      () => measure(theirs),
      () => stemma(["align", source, target, "-o", forward]),
      rounds,
    ),
  ];
}
