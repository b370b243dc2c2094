/** The benchmarks of the tagger and of delexicalization. Each gives the rows of a table. */
import type { MetricName } from "../../experiments/evaluation/metrics.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { groupDigits } from "../terminal/messages.js";
import type { Benchmark, Treebank } from "./benchmark.js";
import { measureInterleaved, stemma } from "./measure.js";
import { COPIES, ENGLISH } from "./speed.js";

export async function taggedScores(
  bench: Benchmark,
  cases: readonly [Treebank, string][],
): Promise<string[][]> {
  const names: MetricName[] = ["UPOS", "XPOS", "UFeats", "Lemmas", "LAS"];
  const rows = [["Test, from gold words", ...names, "Training s", "MB"]];
  for (const [treebank, flags] of cases) {
    const { metrics } = await bench.score(treebank, await bench.parseTest(treebank, flags, "--tag"));
    const cells = names.map((name) =>
      name === "XPOS" && !treebank.endsWith(":whole") ? "" : formatPercent(metrics[name].f1),
    );
    const { seconds, megabytes } = (await bench.train(treebank, flags)).training;
    rows.push([`${treebank} ${flags}`, ...cells, groupDigits(seconds), groupDigits(megabytes)]);
  }
  return rows;
}

export async function taggingSpeed(bench: Benchmark, rounds: number): Promise<string[][]> {
  const { path } = await bench.train(ENGLISH, "--tagger");
  const test = await bench.file(ENGLISH, "test");
  const words = COPIES * (await bench.score(ENGLISH, test)).metrics.Words.gold;
  const flags = ["--tag-only", "--tag"];
  const times = measureInterleaved(
    flags.map((flag) => () => stemma(["parse", "-m", path, flag, bench.repeated(test, COPIES)])),
    rounds,
  );
  return [
    [ENGLISH, "Words/s"],
    ...times.map(({ seconds }, i) => [`parse ${flags[i]}`, groupDigits(words / seconds)]),
  ];
}

export async function delexTransfer(bench: Benchmark): Promise<string[][]> {
  const target = "ud/sv_lines";
  const test = await bench.file(target, "test");
  const rows = [[`Test LAS on ${target}, trained on`, "--delex", "--keep-feats"]];
  for (const sources of [[target], [ENGLISH], ["ud/fr_sequoia"], [ENGLISH, "ud/fr_sequoia", "ud/pl_pdb"]]) {
    const files = await Promise.all(sources.map((source) => bench.file(source, "train")));
    const row = [sources.join(" + ")];
    for (const flags of [[], ["--keep-feats"]]) {
      const model = bench.path("delex", ...sources, ...flags);
      bench.once(model, () =>
        stemma(["train", ...files, "--delex", "--strip-subtypes", ...flags, "-o", model]),
      );
      stemma(["parse", "-m", model, test, "-o", `${model}.conllu`]);
      row.push(formatPercent(await bench.las(target, `${model}.conllu`)));
    }
    rows.push(row);
  }
  return rows;
}
