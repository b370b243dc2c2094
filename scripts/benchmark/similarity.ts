/** The benchmarks that learn from plain English text. Each gives the rows of a table. */
import { readTreebank } from "../../data/files/treebank.js";
import { compareSystems } from "../../experiments/evaluation/comparison.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { significanceMark } from "../evaluation-tables.js";
import { groupDigits, note } from "../terminal.js";
import { type Measurement, stemma } from "./measure.js";
import { ENGLISH } from "./speed.js";
import type { Workbench } from "./workbench.js";

/** Each file, in the bench's folder, and the command that makes it. */
const RESOURCES = {
  "en.thesaurus": ["thesaurus"],
  "en.clusters": ["clusters"],
  "skip-gram.bin": ["vectors", "--method", "skip-gram"],
  "cbow.bin": ["vectors", "--method", "cbow"],
};

export function build(bench: Workbench, name: keyof typeof RESOURCES): Measurement {
  return bench.once(bench.path(name), () => {
    note(`building ${name}`);
    return stemma([...RESOURCES[name], ...bench.texts(), "-o", bench.path(name)]);
  });
}

export function buildAll(bench: Workbench): string[][] {
  const rows = (Object.keys(RESOURCES) as (keyof typeof RESOURCES)[]).map((name) => {
    const { seconds, megabytes } = build(bench, name);
    return [RESOURCES[name].join(" "), groupDigits(seconds), groupDigits(megabytes)];
  });
  return [["From the plain text", "Seconds", "Peak MB"], ...rows];
}

const SOURCES = [
  ["suffix only", "--oov-suffix"],
  ...[
    ["DT", "--oov-thesaurus en.thesaurus"],
    ["SKG", "--oov-vectors skip-gram.bin"],
    ["CBOW", "--oov-vectors cbow.bin"],
  ].flatMap(([name, flags]) => [
    [`${name} sim`, `${flags} --oov-pick similar`],
    [`${name} suffix`, `${flags} --oov-pick suffix`],
  ]),
];

/** Tables 5.2 to 5.5 of Kolachina (2019), turned so that a strategy has a row. */
export async function oovGrid(bench: Workbench): Promise<string[][]> {
  const [train, test] = [await bench.file(ENGLISH, "train"), await bench.file(ENGLISH, "test")];
  const columns = ["UPOS", "Graph LAS", "Transition LAS"].flatMap((name) => [`${name} all`, "OOV "]);
  const settings = [["baseline", ""]];
  for (const [tags, name] of [
    ["original", "oTAG"],
    ["retag", "reTAG"],
  ]) {
    settings.push(...SOURCES.map(([source, flags]) => [`${name} ${source}`, `${flags} --oov-tags ${tags}`]));
  }
  const rows = settings.map(([name]) => [name]);
  for (const model of ["--parser graph --tagger", "--tagger"]) {
    const baseline = await bench.parseTest(ENGLISH, model, "--tag");
    for (const [i, [, flags]] of settings.entries()) {
      const parsed = await bench.parseTest(ENGLISH, model, "--tag", ...flags.split(" ").filter(Boolean));
      const [gold, system, other] = [test, parsed, baseline].map((file) => readTreebank(file));
      const { metrics, oov = metrics } = await compareSystems(gold, system, other, {
        train: readTreebank(train),
        resamples: 100,
      });
      // Both models have the same tagger.
      for (const name of rows[i].length === 1 ? (["UPOS", "LAS"] as const) : (["LAS"] as const)) {
        rows[i].push(
          ...[metrics[name], oov[name]].map((score) => formatPercent(score.system) + significanceMark(score)),
        );
      }
    }
  }
  return [[`${ENGLISH} test`, ...columns], ...rows];
}
