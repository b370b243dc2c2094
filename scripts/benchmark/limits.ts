/** How fast each path could be at most on this machine, and what share of that it has. All is timed warm, in this process. */
import { readFileSync } from "node:fs";
import { readBlock } from "../../data/conll/block-reader.js";
import { type Block, splitIntoBlocks } from "../../data/conll/blocks.js";
import { parseConll } from "../../data/conll/reader.js";
import { collectSentences, type Sentence } from "../../data/conll/sentence.js";
import { formatSoundSentences } from "../../data/conll/writer.js";
import { Random } from "../../data/random/random.js";
import { MULTIPLIERS, type Precision } from "../../models/encoder/architectures/products.js";
import { readConfig, readTokenizer } from "../../models/encoder/files.js";
import { findEncoder } from "../../models/encoder/sources.js";
import { createProduct } from "../../models/kernels/matrix-product.js";
import { weightCount } from "../../models/kernels/weight-table.js";
import { storedWeights } from "../../models/linear/tables.js";
import { type Matrix, zeros } from "../../models/neural/matrix.js";
import { ModelWriter } from "../../models/neural/onnx/model-writer.js";
import { importRuntime, openSession } from "../../models/neural/onnx/runtime.js";
import { quantize } from "../../models/neural/tensor.js";
import { BlockParser } from "../../parser/engine/batch/block-parser.js";
import { TreeRewriter } from "../../parser/engine/batch/tree-rewriter.js";
import type { Model } from "../../parser/engine/model/model.js";
import { MULTILINGUAL_ENCODER } from "../../parser/engine/model/ready.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import { Observations } from "../../parser/engine/pipeline/observations.js";
import { type LinearState, specOf } from "../../parser/shared/linear/linear-parser.js";
import { membersOf } from "../../parser/stages/ensemble/members.js";
import { graphOf, type NeuralState } from "../../parser/stages/neural/network.js";
import type { TransitionSettings } from "../../parser/stages/transition/options.js";
import { TransitionModel } from "../../parser/stages/transition/transition-model.js";
import { TransitionParser } from "../../parser/stages/transition/transition-parser.js";
import { NEURAL } from "./accuracy.js";
import type { Benchmark } from "./benchmark.js";
import { ENGLISH } from "./speed.js";

const CACHE_LINE = 64;
const FETCHES = 2 ** 22;
/** Large enough to fill the processor, and small enough for its cache. */
const SQUARE = 384;
const SLOW_SAMPLE = 300;

/** Of the best run in two seconds. */
async function microseconds(work: () => unknown): Promise<number> {
  let least = Infinity;
  for (let runs = 0, end = performance.now() + 2000; runs < 2 || performance.now() < end; runs++) {
    const start = performance.now();
    await work();
    least = Math.min(least, performance.now() - start);
  }
  return 1000 * least;
}

const wordsIn = (sentences: readonly Sentence[]): number =>
  sentences.reduce((sum, { words }) => sum + words.length, 0);

/** How many windows of weights a parser reads for these sentences, and how many cache lines those lie in. */
function countFetches(
  state: LinearState<TransitionSettings>,
  sentences: readonly Sentence[],
): [windows: number, lines: number] {
  const counts: [number, number] = [0, 0];
  const model = new TransitionModel(specOf(state), (section, classes, maxFeatures) => {
    const { features, score } = storedWeights(state.tables)(section, classes, maxFeatures);
    return {
      features,
      score(count: number): Float32Array {
        counts[0] += count;
        counts[1] += count * (1 + (classes - 1) / CACHE_LINE);
        return score(count);
      },
    };
  });
  const parser = new TransitionParser(model, 1);
  for (const { words } of sentences) parser.parse(words);
  return counts;
}

/** Microseconds for a fetch at random from so many bytes: where it waits for the last one, and where it need not. */
async function fetchTimes(bytes: number): Promise<[dependent: number, independent: number]> {
  const lines = 2 ** Math.round(Math.log2(bytes / CACHE_LINE));
  const order = new Random(1).permutation(lines).map((line) => (line * CACHE_LINE) / 4);
  const table = new Int32Array((lines * CACHE_LINE) / 4);
  for (const [i, place] of order.entries()) table[place] = order[(i + 1) % lines];
  function chase(): number {
    let place = 0;
    for (let i = 0; i < FETCHES; i++) place = table[place];
    return place;
  }
  function gather(): number {
    let bits = 0;
    for (let i = 0; i < FETCHES; i++) bits ^= table[order[i & (lines - 1)]];
    return bits;
  }
  return [(await microseconds(chase)) / FETCHES, (await microseconds(gather)) / FETCHES];
}

export async function linearLimits(bench: Benchmark): Promise<string[][]> {
  const model = await loadModel((await bench.train(ENGLISH, "")).path);
  const state = membersOf(model.view).linear[0] as LinearState<TransitionSettings>;
  const bytes = readFileSync(await bench.file(ENGLISH, "test"));
  const sentences = parseConll(bytes.toString());
  const [windows, lines] = countFetches(state, sentences);
  const [dependent, independent] = await fetchTimes(
    Object.values(state.tables).reduce((sum, table) => sum + weightCount(table), 0),
  );
  const through = (work: (block: Block) => unknown): Promise<number> =>
    microseconds(async () => {
      for await (const block of splitIntoBlocks([bytes], { forgiveHeads: true })) await work(block);
    });
  const copier = new TreeRewriter({
    stage: "none",
    reads: {},
    isIgnored: () => true,
    treeOf: ({ length }) => ({
      heads: new Int32Array(length + 1),
      labels: new Array(length + 1).fill("dep"),
    }),
  });
  const copying = await through((block) => copier.rewrite(block, new Observations()));
  const asSentences = await through((block) => Buffer.from(formatSoundSentences(readBlock(block).sentences)));
  const parsing = await through(new BlockParser(model, {}).parse);
  const rows: [string, number][] = [
    ["Windows of weights fetched", windows],
    ["Cache lines", lines],
    ["µs for as many dependent fetches", lines * dependent],
    ["µs for as many independent fetches", lines * independent],
    ["µs to read and write CoNLL-U", copying],
    ["µs for that by way of sentences", asSentences],
    ["µs in all", parsing],
  ];
  return [
    ["Default parser", "For each word"],
    ...rows.map(([name, total]) => [name, (total / wordsIn(sentences)).toFixed(2)]),
    ["Share of the limit", `${Math.round((100 * (lines * independent + copying)) / parsing)}%`],
  ];
}

function square(): Matrix {
  const [matrix, random] = [zeros(SQUARE, SQUARE), new Random(1)];
  return { ...matrix, values: matrix.values.map(() => random.fraction() - 0.5) };
}

/** In multiply-adds a microsecond, as are the other peaks. */
async function nativePeak(precision: Precision): Promise<number> {
  const [runtime, writer] = [await importRuntime(), new ModelWriter("product")];
  const port = { type: "float32", shape: [SQUARE, SQUARE] } as const;
  const weights = { rows: 8 * SQUARE, columns: SQUARE, values: new Float32Array(8 * SQUARE ** 2).fill(1) };
  const product = MULTIPLIERS[precision](writer, writer.input({ ...port, name: "x" }), SQUARE)(weights);
  writer.output({ ...port, name: "y", shape: [SQUARE, weights.rows] }, product);
  const session = await openSession(runtime, writer.toBytes());
  const x = new runtime.Tensor(square().values, port.shape);
  return (SQUARE * weights.values.length) / (await microseconds(() => session.run({ x })));
}

async function webAssemblyPeak(): Promise<number> {
  const [multiply, inputs, outputs] = [createProduct(quantize(square())), square(), square()];
  return SQUARE ** 3 / (await microseconds(() => multiply(inputs.values, outputs.values)));
}

function networkProducts(model: Model, sentences: readonly Sentence[]): number {
  const weights = graphOf(membersOf(model.view).neural as NeuralState).parameters.filter(
    ({ kind }) => kind === "weights",
  );
  return (
    (wordsIn(sentences) + sentences.length) *
    weights.reduce((sum, { rows, columns }) => sum + rows * columns, 0)
  );
}

async function encoderProducts(model: Model, sentences: readonly Sentence[]): Promise<number> {
  const files = await findEncoder(MULTILINGUAL_ENCODER, {});
  const [{ width, innerWidth: inner }, tokenizer] = [readConfig(files), readTokenizer(files)];
  const pieces = sentences.flatMap(({ words }) =>
    words.flatMap(({ form }) => tokenizer.piecesOf(form)),
  ).length;
  const layers = Math.max(...(model.info.encoder?.layers ?? []));
  return (
    (pieces + 2 * sentences.length) * layers * width * (4 * width + 2 * inner) +
    networkProducts(model, sentences)
  );
}

export async function networkLimits(bench: Benchmark): Promise<string[][]> {
  const [network, multi] = [
    await loadModel((await bench.train(ENGLISH, NEURAL)).path),
    await loadModel("multi"),
  ];
  const all = parseConll(readFileSync(await bench.file(ENGLISH, "test"), "utf8"));
  const some = all.slice(0, SLOW_SAMPLE);
  const paths: [string, Sentence[], products: number, peak: number, work: () => unknown][] = [
    [
      `${NEURAL}, native`,
      all,
      networkProducts(network, all),
      await nativePeak("float32"),
      () => collectSentences(network.parseAll(all)),
    ],
    [
      `${NEURAL}, WebAssembly`,
      some,
      networkProducts(network, some),
      await webAssemblyPeak(),
      () => some.map((sentence) => network.parse(sentence)),
    ],
    [
      "multi",
      some,
      await encoderProducts(multi, some),
      await nativePeak("int8"),
      () => collectSentences(multi.parseAll(some, { tag: true })),
    ],
  ];
  const rows = [
    ["", "Million multiply-adds a word", "Peak, billion a second", "µs a word", "Share of the limit"],
  ];
  for (const [name, sentences, products, peak, work] of paths) {
    const [time, words] = [await microseconds(work), wordsIn(sentences)];
    const figures = [products / words / 1e6, peak / 1000, time / words].map((figure) => figure.toFixed(1));
    rows.push([name, ...figures, `${Math.round((100 * products) / peak / time)}%`]);
  }
  return rows;
}
