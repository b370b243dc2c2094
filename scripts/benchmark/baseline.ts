/** Times this build beside an earlier one, the baseline. */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readTreebank } from "../../data/files/treebank.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import { note } from "../terminal/messages.js";
import { type Benchmark, type Case, caseName, type Treebank, treebankName } from "./benchmark.js";
import { copiesOfPud } from "./bootstrapping.js";
import {
  type Measurement,
  measureInterleaved,
  runStemma,
  STEMMA,
  stemma,
  WITHOUT_ONNXRUNTIME,
} from "./measure.js";
import { linesOf } from "./peers.js";
import { testTexts } from "./raw-text.js";
import type { Figures, Row } from "./results.js";
import { ACCURATE, ENGLISH, NEURAL, TOKENIZER } from "./settings.js";

/** Runs a command with one build's entry point, and writes to `output`. */
type Task = (program: string, output: string) => Measurement;

const PROJECTED_COPIES = 20;

export class BaselineComparison {
  private readonly bench: Benchmark;
  private readonly baseline: string;
  private readonly rounds: number;
  private readonly outputs: { baseline: string; current: string };

  /** `checkout` must have been built. */
  constructor(bench: Benchmark, checkout: string, rounds: number) {
    this.bench = bench;
    this.baseline = join(checkout, "dist/scripts/stemma.js");
    this.rounds = rounds;
    this.outputs = { baseline: bench.path("baseline.out"), current: bench.path("current.out") };
  }

  /** Both builds parse with models that the baseline trained, so their trees should agree. */
  async parsing(treebank: Treebank): Promise<Figures> {
    const { bench } = this;
    const [test, words] = [await bench.file(treebank, "test"), await bench.testWords(treebank)];
    const repeatedTo = (count: number, file = test): string => bench.repeated(file, Math.ceil(count / words));
    const [text] = (await testTexts(bench, treebank)).values();
    const greedy = await this.baselineModel(treebank, "");
    const pipeline = await this.baselineModel(treebank, `${TOKENIZER} --no-jackknife --epochs 2`);
    const network = await this.baselineModel(treebank, `${NEURAL} --epochs 2`);
    const ensemble = await this.baselineModel(treebank, `${ACCURATE} --epochs 2`);

    const parse =
      (model: string, args: string[], imports: string[] = []): Task =>
      (program, output) =>
        runStemma(program, ["parse", "-m", model, ...args, "-o", output], { imports });
    const tasks: Record<string, Task> = {
      "default parser, a million words": parse(greedy, [repeatedTo(1e6)]),
      "raw text, 500,000 words": parse(pipeline, ["--input", "text", repeatedTo(5e5, text)]),
      [`${ACCURATE}, 250,000 words`]: parse(ensemble, [repeatedTo(2.5e5)]),
      [`${NEURAL}, 100,000 words`]: parse(network, [repeatedTo(1e5)]),
      [`${NEURAL} on WebAssembly, 50,000 words`]: parse(network, [repeatedTo(5e4)], [WITHOUT_ONNXRUNTIME]),
      "one sentence": parse(greedy, [bench.firstSentence(test)]),
    };
    const figures: Figures = {};
    for (const [name, task] of Object.entries(tasks)) {
      const times = this.compare(name, task);
      const { baseline, current } = this.outputs;
      const agreement = readFileSync(baseline).equals(readFileSync(current))
        ? 100
        : await lasOf(baseline, current);
      figures[`${treebankName(treebank)}, ${name}`] = { ...times, "Arcs alike": agreement };
    }
    return figures;
  }

  async training(cases: readonly Case[]): Promise<Figures> {
    const figures: Figures = {};
    for (const [treebank, flags] of cases) {
      const [name, args] = [
        `train ${caseName(treebank, flags)}`,
        await this.bench.trainCommand(treebank, flags),
      ];
      figures[name] = this.compare(name, (program, output) => runStemma(program, [...args, "-o", output]));
    }
    return figures;
  }

  async projection(): Promise<Figures> {
    const source = await copiesOfPud(this.bench, "en", PROJECTED_COPIES);
    const target = await copiesOfPud(this.bench, "pl", PROJECTED_COPIES);
    const name = `project ${PROJECTED_COPIES} copies of PUD`;
    const times = this.compare(name, (program, output) =>
      runStemma(program, ["project", source, target, "-o", output]),
    );
    const { baseline, current } = this.outputs;
    return {
      [name]: { ...times, "Baseline LAS": await lasOf(target, baseline), LAS: await lasOf(target, current) },
    };
  }

  /** Each build parses raw text with its own `multi`. */
  async multi(): Promise<Figures> {
    const [text] = (await testTexts(this.bench, ENGLISH)).values();
    const inputs = { "multi, to its first tree": this.bench.firstSentence(text), "multi, a long text": text };
    const rows = Object.entries(inputs).map(([name, input]) => [
      name,
      this.compare(name, (program, output) =>
        runStemma(program, ["parse", "-m", "multi", input, "-o", output]),
      ),
    ]);
    return Object.fromEntries(rows);
  }

  /** Both builds get the same English trees, for 3,000 pairs of news and Wikipedia. */
  async projectionWithoutTags(): Promise<Figures> {
    const { bench } = this;
    const pairs = ["ntrex", "flores"].flatMap((name) =>
      linesOf(bench.dataPath(`parallel/${name}/en-tat.tsv.gz`)),
    );
    const [english, target, source] = ["en.txt", "tt.txt", "en.conllu"].map((name) =>
      bench.path("news", name),
    );
    for (const [side, path] of [english, target].entries())
      writeFileSync(path, pairs.map((pair) => `${pair.split("\t")[side]}\n`).join(""));
    stemma(["parse", "-m", "en-fast", "--input", "lines", english, "-o", source]);
    const name = `project ${pairs.length} pairs without tags`;
    const times = this.compare(name, (program, output) =>
      runStemma(program, ["project", source, target, "-o", output], { cores: 2 }),
    );
    return { [name]: { ...times, "Arcs alike": await lasOf(this.outputs.baseline, this.outputs.current) } };
  }

  private compare(name: string, task: Task): Row {
    note(`timing ${name}`);
    const [baseline, current] = measureInterleaved(
      [() => task(this.baseline, this.outputs.baseline), () => task(STEMMA, this.outputs.current)],
      this.rounds,
    );
    return {
      "Baseline s": baseline.seconds,
      Seconds: current.seconds,
      "Speed-up": baseline.seconds / current.seconds,
      "Baseline MB": baseline.megabytes,
      "Peak MB": current.megabytes,
    };
  }

  private async baselineModel(treebank: Treebank, flags: string): Promise<string> {
    const path = this.bench.path(treebank, flags, "baseline");
    const args = [...(await this.bench.trainCommand(treebank, flags)), "-o", path];
    this.bench.measureOnce(path, () => runStemma(this.baseline, args));
    return path;
  }
}

async function lasOf(gold: string, parsed: string): Promise<number> {
  return (await evaluate(readTreebank(gold), readTreebank(parsed))).metrics.LAS.f1;
}
