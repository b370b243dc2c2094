/** The benchmarks of the tagger, delexicalization and function heads. Each gives the rows of a table. */
import { readTreebank } from "../../data/files/treebank.js";
import { headEntropy } from "../../data/head-entropy.js";
import type { Evaluation } from "../../experiments/evaluation/evaluate.js";
import type { MetricName } from "../../experiments/evaluation/metrics.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { groupDigits } from "../terminal.js";
import { race, stemma } from "./measure.js";
import { COPIES, ENGLISH } from "./speed.js";
import type { Treebank, Workbench } from "./workbench.js";

export async function taggedScores(
  bench: Workbench,
  cases: readonly [Treebank, string][],
): Promise<string[][]> {
  const names: MetricName[] = ["UPOS", "XPOS", "UFeats", "Lemmas", "LAS"];
  const rows = [["Test, from gold words", ...names, "Training s"]];
  for (const [treebank, flags] of cases) {
    const { metrics } = await bench.score(treebank, await bench.parseTest(treebank, flags, "--tag"));
    const cells = names.map((name) =>
      name === "XPOS" && !treebank.endsWith(":whole") ? "" : formatPercent(metrics[name].f1),
    );
    rows.push([
      `${treebank} ${flags}`,
      ...cells,
      groupDigits((await bench.train(treebank, flags)).training.seconds),
    ]);
  }
  return rows;
}

export async function taggingSpeed(bench: Workbench, rounds: number): Promise<string[][]> {
  const { path } = await bench.train(ENGLISH, "--tagger");
  const test = await bench.file(ENGLISH, "test");
  const words = COPIES * (await bench.score(ENGLISH, test)).metrics.Words.gold;
  const flags = ["--tag-only", "--tag"];
  const times = race(
    flags.map((flag) => () => stemma(["parse", "-m", path, flag, bench.repeated(test, COPIES)])),
    rounds,
  );
  return [
    [ENGLISH, "Words/s"],
    ...times.map(({ seconds }, i) => [`parse ${flags[i]}`, groupDigits(words / seconds)]),
  ];
}

/** The contrast of Wróblewska (2014), Table 4.1. Every parser meets the same predicted tags. */
export async function goldAgainstPredicted(bench: Workbench): Promise<string[][]> {
  const treebank = "ud/pl_sz";
  const predicted = bench.path(treebank, "tagged.conllu");
  stemma([
    "parse",
    "-m",
    (await bench.train(treebank, "--tagger")).path,
    "--tag-only",
    await bench.file(treebank, "test"),
    "-o",
    predicted,
  ]);
  const rows = [[`${treebank}, test UAS / LAS`, "Trained on", "Gold tags", "Predicted tags"]];
  for (const parser of ["", "--order 2"]) {
    for (const tagger of ["", "--tagger"]) {
      const { path } = await bench.train(treebank, `${parser} ${tagger}`.trim());
      const row = [parser || "default", tagger ? "predicted" : "gold"];
      for (const input of [await bench.file(treebank, "test"), predicted]) {
        stemma(["parse", "-m", path, input, "-o", `${path}.conllu`]);
        const { UAS, LAS } = (await bench.score(treebank, `${path}.conllu`)).metrics;
        row.push(`${formatPercent(UAS.f1)} / ${formatPercent(LAS.f1)}`);
      }
      rows.push(row);
    }
  }
  return rows;
}

export async function delexTransfer(bench: Workbench): Promise<string[][]> {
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

const KOHITA_TREEBANKS = ["hu", "tr", "zh"].map((language) => `ud-1.3/${language}`);
const SEEDS = [1, 2, 3];

function meanAndDeviation(values: readonly number[]): string {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
  return `${formatPercent(mean)} ± ${Math.sqrt(variance).toFixed(2)}`;
}

/** Table 2 of Kohita et al. (2017). */
export async function functionHeadScores(bench: Workbench): Promise<string[][]> {
  const names = ["UAS", "LAS", "CNC"] as const;
  const rows = [["Test, no punctuation, three seeds", ...names]];
  for (const treebank of KOHITA_TREEBANKS) {
    for (const parser of ["--parser transition", "--parser graph"]) {
      for (const conversion of ["", "--function-head --unmarked", "--function-head"]) {
        const runs: Evaluation[] = [];
        for (const seed of SEEDS) {
          const parsed = await bench.parseTest(treebank, `${parser} ${conversion} --seed ${seed}`);
          runs.push(await bench.score(treebank, parsed, { punctuation: false }));
        }
        rows.push([
          `${treebank} ${parser} ${conversion}`,
          ...names.map((name) => meanAndDeviation(runs.map(({ metrics }) => metrics[name].f1))),
        ]);
      }
    }
  }
  return rows;
}

export async function entropyReductions(bench: Workbench): Promise<string[][]> {
  const rows = [["Head entropy of train, bits", "All words", "nmod"]];
  for (const treebank of KOHITA_TREEBANKS) {
    const all = await headEntropy(readTreebank(await bench.file(treebank, "train")));
    const groups = [all, ...all.labels.filter(({ label }) => label === "nmod")];
    rows.push([
      treebank,
      ...groups.map((group) => `${group.contentHeads.toFixed(2)} → ${group.functionHeads.toFixed(2)}`),
    ]);
  }
  return rows;
}
