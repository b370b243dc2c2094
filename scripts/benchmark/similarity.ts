/** Builds a thesaurus, clusters and word vectors from the plain English text. */
import { note } from "../terminal/messages.js";
import type { Benchmark } from "./benchmark.js";
import { type Measurement, stemma } from "./measure.js";
import type { Figures, Row } from "./results.js";

/** The command that makes each file in the benchmark's folder. */
const COMMANDS = {
  "en.thesaurus": ["thesaurus"],
  "en.clusters": ["clusters"],
  "skip-gram.bin": ["vectors", "--method", "skip-gram"],
  "cbow.bin": ["vectors", "--method", "cbow"],
};

export function buildWordTable(bench: Benchmark, file: keyof typeof COMMANDS): Measurement {
  return bench.measureOnce(bench.path(file), () => {
    note(`building ${file}`);
    return stemma([...COMMANDS[file], ...bench.texts(), "-o", bench.path(file)]);
  });
}

export async function wordTableCosts(bench: Benchmark): Promise<Figures> {
  const rowOf = ({ seconds, megabytes }: Measurement): Row => ({ Seconds: seconds, "Peak MB": megabytes });
  return {
    "A thesaurus of the plain text": rowOf(buildWordTable(bench, "en.thesaurus")),
    "Clusters of the plain text": rowOf(buildWordTable(bench, "en.clusters")),
  };
}
