/** This build beside an earlier one, on each path that both have. Each gives the rows of a table. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readTreebank } from "../../data/files/treebank.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { groupDigits, note } from "../terminal/messages.js";
import { ACCURATE, NEURAL } from "./accuracy.js";
import type { Benchmark, Treebank } from "./benchmark.js";
import { copiesOfPud } from "./bootstrapping.js";
import { type Measurement, measureInterleaved, runStemma, STEMMA, WITHOUT_ONNXRUNTIME } from "./measure.js";
import { PIPELINE, testTexts } from "./raw-text.js";

/** Runs one build. `tag` keeps the files of the two apart. */
type Path = (program: string, tag: string) => Measurement;

const HEADINGS = ["Baseline s", "Seconds", "Ratio", "Baseline MB", "MB"];
const PROJECTED_COPIES = 20;

export class Comparison {
  private readonly bench: Benchmark;
  private readonly baseline: string;
  private readonly rounds: number;

  /** `checkout` is built. */
  constructor(bench: Benchmark, checkout: string, rounds: number) {
    this.bench = bench;
    this.baseline = join(checkout, "dist/scripts/stemma.js");
    this.rounds = rounds;
  }

  /** Both builds parse with the baseline's models, but for the row that times pruning, which is part of a model. */
  async parsing(treebank: Treebank): Promise<string[][]> {
    const { bench } = this;
    const test = await bench.file(treebank, "test");
    const words = (await bench.score(treebank, test)).metrics.Words.gold;
    const about = (count: number, file = test): string => bench.repeated(file, Math.ceil(count / words));
    const [text] = (await testTexts(bench, treebank)).values();
    const plain = await this.baselineModel(treebank, "");
    const pipeline = await this.baselineModel(treebank, `${PIPELINE} --no-jackknife --epochs 2`);
    const network = await this.baselineModel(treebank, `${NEURAL} --epochs 2`);
    const ensemble = await this.baselineModel(treebank, `${ACCURATE} --epochs 2`);
    const pruned = (await bench.train(treebank, ACCURATE)).path;

    const output = (tag: string): string => bench.path("compared", `${tag}.conllu`);
    const parse =
      (model: string, args: string[], imports: string[] = []): Path =>
      (program, tag) =>
        runStemma(program, ["parse", "-m", model, ...args, "-o", output(tag)], { imports });
    const paths: [string, Path, hasSameModel?: boolean][] = [
      ["Default parser, a million words", parse(plain, [about(1e6)]), true],
      ["Raw text, 500,000 words", parse(pipeline, ["--input", "text", about(5e5, text)]), true],
      [`${ACCURATE}, 250,000 words`, parse(ensemble, [about(2.5e5)]), true],
      [
        "The same, trained by each build",
        (program, tag) => parse(program === STEMMA ? pruned : ensemble, [about(2.5e5)])(program, tag),
      ],
      [`${NEURAL}, 100,000 words`, parse(network, [about(1e5)]), true],
      ["The same on WebAssembly, 50,000 words", parse(network, [about(5e4)], [WITHOUT_ONNXRUNTIME]), true],
      ["One sentence", parse(plain, [bench.firstSentence(test)]), true],
    ];
    const rows = [[treebank, ...HEADINGS, "Arcs alike"]];
    for (const [name, path, hasSameModel] of paths) {
      const row = this.compare(name, path);
      rows.push([...row, hasSameModel ? await agreement(output("baseline"), output("own")) : ""]);
    }
    return rows;
  }

  /** The baseline goes without `--shrinking`, which it may lack. */
  async training(treebank: Treebank, settings: readonly string[]): Promise<string[][]> {
    const rows = [[treebank, ...HEADINGS]];
    const data = await this.bench.trainingArguments(treebank);
    for (const flags of settings) {
      const train: Path = (program, tag) =>
        runStemma(program, [
          "train",
          ...data,
          ...flags.split(" ").filter((flag) => flag && (program === STEMMA || flag !== "--shrinking")),
          "-o",
          this.bench.path("compared", tag),
        ]);
      rows.push(this.compare(`train ${flags}`, train));
    }
    return rows;
  }

  async projection(): Promise<string[][]> {
    const { bench } = this;
    const sides = [
      await copiesOfPud(bench, "en", PROJECTED_COPIES),
      await copiesOfPud(bench, "pl", PROJECTED_COPIES),
    ];
    const output = (tag: string): string => bench.path("projected", `${tag}.conllu`);
    const row = this.compare("project", (program, tag) =>
      runStemma(program, ["project", ...sides, "-o", output(tag)]),
    );
    for (const tag of ["baseline", "own"]) row.push(formatPercent(await lasOf(sides[1], output(tag))));
    return [[`${PROJECTED_COPIES} copies of PUD`, ...HEADINGS, "Baseline LAS", "LAS"], row];
  }

  private compare(name: string, path: Path): string[] {
    note(`timing ${name}`);
    const [before, now] = measureInterleaved(
      [() => path(this.baseline, "baseline"), () => path(STEMMA, "own")],
      this.rounds,
    );
    const figures = [before.seconds, now.seconds, before.seconds / now.seconds];
    return [
      name,
      ...figures.map((figure) => figure.toFixed(2)),
      groupDigits(before.megabytes),
      groupDigits(now.megabytes),
    ];
  }

  private async baselineModel(treebank: Treebank, flags: string): Promise<string> {
    const path = this.bench.path(treebank, flags, "baseline");
    const args = [
      "train",
      ...(await this.bench.trainingArguments(treebank)),
      ...flags.split(" ").filter(Boolean),
      "-o",
      path,
    ];
    this.bench.once(path, () => runStemma(this.baseline, args));
    return path;
  }
}

async function lasOf(gold: string, parsed: string): Promise<number> {
  return (await evaluate(readTreebank(gold), readTreebank(parsed))).metrics.LAS.f1;
}

async function agreement(first: string, second: string): Promise<string> {
  return readFileSync(first).equals(readFileSync(second)) ? "all" : formatPercent(await lasOf(first, second));
}
