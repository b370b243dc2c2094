/** The benchmarks that learn from plain English text. Each gives the rows of a table. */
import { groupDigits, note } from "../terminal/messages.js";
import type { Benchmark } from "./benchmark.js";
import { type Measurement, stemma } from "./measure.js";

/** Each file, in the bench's folder, and the command that makes it. */
const RESOURCES = {
  "en.thesaurus": ["thesaurus"],
  "en.clusters": ["clusters"],
  "skip-gram.bin": ["vectors", "--method", "skip-gram"],
  "cbow.bin": ["vectors", "--method", "cbow"],
};

export function build(bench: Benchmark, name: keyof typeof RESOURCES): Measurement {
  return bench.once(bench.path(name), () => {
    note(`building ${name}`);
    return stemma([...RESOURCES[name], ...bench.texts(), "-o", bench.path(name)]);
  });
}

export function buildAll(bench: Benchmark): string[][] {
  const rows = (Object.keys(RESOURCES) as (keyof typeof RESOURCES)[]).map((name) => {
    const { seconds, megabytes } = build(bench, name);
    return [RESOURCES[name].join(" "), groupDigits(seconds), groupDigits(megabytes)];
  });
  return [["From the plain text", "Seconds", "Peak MB"], ...rows];
}
