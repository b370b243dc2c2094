/** Compares each kind of parser's speed with the limit that this machine sets. All code is timed warm, in this process. */
import { readFileSync } from "node:fs";
import { type Block, splitIntoBlocks } from "../../data/conll/blocks.js";
import { parseConll } from "../../data/conll/reader.js";
import { collectSentences, type Sentence } from "../../data/conll/sentence.js";
import { Random } from "../../data/random/random.js";
import { MULTIPLIERS, type Precision } from "../../models/encoder/architectures/products.js";
import { readConfig, readTokenizer } from "../../models/encoder/files.js";
import { findEncoder } from "../../models/encoder/sources.js";
import { Heap } from "../../models/kernels/heap.js";
import { simdProduct } from "../../models/kernels/matrix-product.js";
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
import { decode } from "../../parser/shared/decoding/decode.js";
import { type LinearState, specOf } from "../../parser/shared/linear/linear-parser.js";
import { membersOf } from "../../parser/stages/ensemble/members.js";
import { graphOf, type NeuralState } from "../../parser/stages/neural/network.js";
import type { TransitionSettings } from "../../parser/stages/transition/options.js";
import { TransitionModel } from "../../parser/stages/transition/transition-model.js";
import { TransitionParser } from "../../parser/stages/transition/transition-parser.js";
import type { Benchmark } from "./benchmark.js";
import type { Figures, Row } from "./results.js";
import { ENGLISH, NEURAL } from "./settings.js";

const CACHE_LINE = 64;
const FETCHES = 2 ** 22;
/** The side of a square matrix that keeps the processor busy, and still fits its cache. */
const SQUARE = 384;
/** The slow parsers are timed on this many sentences. */
const SLOW_SAMPLE = 300;

/** Repeats `work` for two seconds, and returns the time of its fastest run. */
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

/** How many cache lines of weights a parser reads for these sentences. */
function countCacheLines(state: LinearState<TransitionSettings>, sentences: readonly Sentence[]): number {
  let lines = 0;
  const model = new TransitionModel(specOf(state), (section, classes, maxFeatures) => {
    const { features, score } = storedWeights(state.tables)(section, classes, maxFeatures);
    return {
      features,
      score(count: number): Float32Array {
        lines += count * (1 + (classes - 1) / CACHE_LINE);
        return score(count);
      },
    };
  });
  const parser = new TransitionParser(model, 1);
  for (const { words } of sentences) decode(parser, words);
  return lines;
}

/** The microseconds of one random fetch from a table of this size, if no fetch waits for another. */
async function fetchTime(bytes: number): Promise<number> {
  const lines = 2 ** Math.round(Math.log2(bytes / CACHE_LINE));
  const order = new Random(1).permutation(lines).map((line) => (line * CACHE_LINE) / 4);
  const table = new Int32Array((lines * CACHE_LINE) / 4);
  table.fill(1);
  function gather(): number {
    let bits = 0;
    for (let i = 0; i < FETCHES; i++) bits ^= table[order[i & (lines - 1)]];
    return bits;
  }
  return (await microseconds(gather)) / FETCHES;
}

/** Both times are in microseconds, for all the sentences. */
function rowOf(sentences: readonly Sentence[], time: number, limit: number): Row {
  return { "Limit, µs a word": limit / wordsIn(sentences), "Percent of the limit": (100 * limit) / time };
}

/** A linear parser must at least fetch its weights, and read and write CoNLL-U. It cannot reach that limit, as each decision waits for the last. */
async function linearLimit(bench: Benchmark): Promise<Row> {
  const model = await loadModel((await bench.train(ENGLISH, "")).path);
  const state = membersOf(model).linear[0] as LinearState<TransitionSettings>;
  const bytes = readFileSync(await bench.file(ENGLISH, "test"));
  const sentences = parseConll(bytes.toString());
  const lines = countCacheLines(state, sentences);
  const perFetch = await fetchTime(
    Object.values(state.tables).reduce((sum, table) => sum + weightCount(table), 0),
  );
  const timeOnBlocks = (work: (block: Block) => unknown): Promise<number> =>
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
  const copying = await timeOnBlocks((block) => copier.rewrite(block, new Observations()));
  const parsing = await timeOnBlocks(new BlockParser(model, {}).parse);
  return rowOf(sentences, parsing, lines * perFetch + copying);
}

function square(): Matrix {
  const [matrix, random] = [zeros(SQUARE, SQUARE), new Random(1)];
  return { ...matrix, values: matrix.values.map(() => random.fraction() - 0.5) };
}

/** The rate of one large matrix product on onnxruntime, in multiply-adds a microsecond. */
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

/** The rate of one large matrix product in Stemma's WebAssembly, in multiply-adds a microsecond. */
async function webAssemblyPeak(): Promise<number> {
  const heap = new Heap();
  const [multiply, inputs, outputs] = [
    simdProduct(heap, quantize(square())),
    heap.take(4 * SQUARE ** 2),
    heap.take(4 * SQUARE ** 2),
  ];
  heap.floats.set(square().values, inputs / 4);
  return SQUARE ** 3 / (await microseconds(() => multiply(SQUARE, inputs, outputs)));
}

function networkMultiplyAdds(model: Model, sentences: readonly Sentence[]): number {
  const weights = graphOf(membersOf(model).neural as NeuralState).parameters.filter(
    ({ kind }) => kind === "weights",
  );
  return (
    (wordsIn(sentences) + sentences.length) *
    weights.reduce((sum, { rows, columns }) => sum + rows * columns, 0)
  );
}

async function encoderMultiplyAdds(model: Model, sentences: readonly Sentence[]): Promise<number> {
  const files = await findEncoder(MULTILINGUAL_ENCODER, {});
  const [{ width, innerWidth: inner }, tokenizer] = [readConfig(files), readTokenizer(files)];
  const pieces = sentences.flatMap(({ words }) =>
    words.flatMap(({ form }) => tokenizer.piecesOf(form)),
  ).length;
  const layers = Math.max(...(model.info.encoder?.layers ?? []));
  return (
    (pieces + 2 * sentences.length) * layers * width * (4 * width + 2 * inner) +
    networkMultiplyAdds(model, sentences)
  );
}

/** A network must at least do its multiply-adds, at the peak rate of its runtime and precision. */
export async function speedLimits(bench: Benchmark): Promise<Figures> {
  const [network, multi] = [
    await loadModel((await bench.train(ENGLISH, NEURAL)).path),
    await loadModel("multi"),
  ];
  const all = parseConll(readFileSync(await bench.file(ENGLISH, "test"), "utf8"));
  const some = all.slice(0, SLOW_SAMPLE);
  const networks: [string, Sentence[], multiplyAdds: number, peak: number, work: () => unknown][] = [
    [
      `${NEURAL}, native`,
      all,
      networkMultiplyAdds(network, all),
      await nativePeak("float32"),
      () => collectSentences(network.parseAll(all)),
    ],
    [
      `${NEURAL}, WebAssembly`,
      some,
      networkMultiplyAdds(network, some),
      await webAssemblyPeak(),
      () => some.map((sentence) => network.parse(sentence)),
    ],
    [
      "multi",
      some,
      await encoderMultiplyAdds(multi, some),
      await nativePeak("int8"),
      () => collectSentences(multi.parseAll(some, { tag: true })),
    ],
  ];
  const figures: Figures = { Default: await linearLimit(bench) };
  for (const [name, sentences, multiplyAdds, peak, work] of networks)
    figures[name] = rowOf(sentences, await microseconds(work), multiplyAdds / peak);
  return figures;
}
