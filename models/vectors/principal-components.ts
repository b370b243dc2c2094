/** Reduces vectors to their principal components, by subspace iteration. */
import { Random } from "../../data/random/random.js";
import { type FloatProduct, simdFloatProduct } from "../kernels/float-product.js";
import { dot, type Matrix, rowAt, sliceRows, zeros } from "../neural/matrix.js";

/** The last components have nearly equal variances, so more iterations would only exchange them for others as good. */
const ITERATIONS = 40;
/** The vectors are multiplied this many at a time, which bounds the kernel's memory. */
const BLOCK_ROWS = 2000;

function* blocksOf(matrix: Matrix): Generator<Matrix> {
  for (let start = 0; start < matrix.rows; start += BLOCK_ROWS)
    yield sliceRows(matrix, start, Math.min(BLOCK_ROWS, matrix.rows - start));
}

function subtractMean({ rows, columns, values }: Matrix): void {
  const sums = new Float64Array(columns);
  for (let i = 0; i < values.length; i++) sums[i % columns] += values[i];
  for (let i = 0; i < values.length; i++) values[i] -= sums[i % columns] / rows;
}

function scatterOf(vectors: Matrix, multiply: FloatProduct): Matrix {
  const [sum, term] = [0, 1].map(() => zeros(vectors.columns, vectors.columns));
  for (const block of blocksOf(vectors)) {
    multiply(block, block, term, "left");
    for (let i = 0; i < sum.values.length; i++) sum.values[i] += term.values[i];
  }
  return sum;
}

/** Gram-Schmidt, in place. A row that depends on the earlier ones becomes zero. */
function orthonormalize(basis: Matrix): void {
  const { rows, columns, values } = basis;
  for (let row = 0; row < rows; row++) {
    const vector = rowAt(basis, row);
    const before = Math.sqrt(dot(vector, vector, 0));
    for (let earlier = 0; earlier < row; earlier++) {
      const share = dot(vector, values, earlier * columns);
      for (let i = 0; i < columns; i++) vector[i] -= share * values[earlier * columns + i];
    }
    const length = Math.sqrt(dot(vector, vector, 0));
    for (let i = 0; i < columns; i++) vector[i] = length > 1e-4 * before ? vector[i] / length : 0;
  }
}

/** Returns each vector's first `count` components, about their mean. It centres `vectors` in place. */
export function principalComponents(vectors: Matrix, count: number): Matrix {
  const [multiply, random] = [simdFloatProduct(), new Random(1)];
  subtractMean(vectors);
  const scatter = scatterOf(vectors, multiply);
  let basis = zeros(count, vectors.columns);
  basis.values.set(basis.values.map(() => random.fraction() - 0.5));
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const next = zeros(count, vectors.columns);
    multiply(basis, scatter, next);
    orthonormalize(next);
    basis = next;
  }
  const reduced = zeros(vectors.rows, count);
  const targets = [...blocksOf(reduced)];
  for (const [i, block] of [...blocksOf(vectors)].entries()) multiply(block, basis, targets[i], "right");
  return reduced;
}
