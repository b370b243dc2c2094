/** The operations of a graph with their gradients, over a batch whose sentences lie one after another. */
import { distanceBucket, type Operations } from "../graph.js";
import { type Matrix, totalColumns, zeros } from "../matrix.js";
import { addRow, type Tensors } from "../tensor.js";
import { at, type Loop } from "./elementwise.js";
import { lstm } from "./lstm.js";
import { addGradient, type Tape, type Variable } from "./tape.js";

export function differentiableOperations(
  tape: Tape,
  dense: Record<string, Variable>,
  tables: Tensors,
): Operations<Variable, Variable | Promise<Variable>> {
  const { arena, matMul, sentences, rows } = tape;
  const { add, addProduct, addScaled, copy, dot, leakyRelu, leakyReluBackward, multiply } = arena.kernels;

  async function affine(x: Variable, weights: Variable, bias: Variable): Promise<Variable> {
    const y = tape.variable(weights.rows);
    await matMul(x, weights, y, "right");
    for (let row = 0; row < rows; row++) add(y.columns, at(y, row), at(bias));
    tape.record(async () => {
      bias.gradient.values.fill(0);
      for (let row = 0; row < rows; row++) add(y.columns, at(bias.gradient), at(y.gradient, row));
      await matMul(y.gradient, x, weights.gradient, "left");
      const dx = arena.take(rows, x.columns);
      await matMul(y.gradient, weights, dx);
      add(rows * x.columns, at(x.gradient), at(dx));
    });
    return y;
  }

  function concat(parts: Variable[]): Variable {
    const y = tape.variable(totalColumns(parts));
    parts.forEach((x, i) => {
      const left = totalColumns(parts.slice(0, i));
      for (let row = 0; row < rows; row++) copy(x.columns, at(y, row, left), at(x, row));
      tape.record(() => {
        for (let row = 0; row < rows; row++) add(x.columns, at(x.gradient, row), at(y.gradient, row, left));
      });
    });
    return y;
  }

  return {
    input(name, columns) {
      const y = tape.variable(columns);
      for (const { start, values } of sentences) y.values.set(values[name], start * columns);
      return y;
    },
    embed(name, table, dropout) {
      const y = tape.variable(table.columns);
      const mask = tape.mask(rows, 1, dropout).values;
      const reads: { row: number; id: number }[] = [];
      for (const { start, size, values } of sentences) {
        values[name].forEach((id, i, { length }) => {
          const row = start + Math.floor(i / (length / size));
          if (id !== 0 && mask[row] !== 0) reads.push({ row, id });
        });
      }
      y.values.fill(0);
      for (const { row, id } of reads) addRow(y.values, row * y.columns, tables[table.name], id, mask[row]);
      if (table.kind === "fixed") return y;
      tape.record(() => {
        const places = new Map<number, number>();
        const targets = reads.map(({ id }) => places.get(id) ?? places.set(id, places.size).size - 1);
        const sums = zeros(places.size, y.columns);
        for (const [i, { row }] of reads.entries())
          addRow(sums.values, targets[i] * y.columns, y.gradient, row, mask[row]);
        tape.sparseGradients[table.name] = { ...sums, places };
      });
      return y;
    },
    affine: (x, weights, bias) => affine(x, dense[weights.name], dense[bias.name]),
    weightedSum(terms, { name }) {
      const y = tape.variable(terms[0].columns);
      const [{ values, gradient }, { length }] = [dense[name], y.values.fill(0)];
      terms.forEach((x, i) => {
        addScaled(length, at(y), at(x), values[i]);
        tape.record(() => {
          addScaled(length, at(x.gradient), at(y.gradient), values[i]);
          gradient.values[i] = dot(length, at(x), at(y.gradient));
        });
      });
      return y;
    },
    leakyRelu(x) {
      const y = tape.variable(x.columns);
      leakyRelu(rows * x.columns, at(y), at(x));
      tape.record(() => leakyReluBackward(rows * x.columns, at(x.gradient), at(x), at(y.gradient)));
      return y;
    },
    dropout(x, rate) {
      const y = tape.variable(x.columns);
      const masks = tape.mask(sentences.length, x.columns, rate);
      function applyMasks(kernel: Loop, target: Matrix, source: Matrix): void {
        sentences.forEach(({ start, size }, sentence) => {
          for (let row = start; row < start + size; row++)
            kernel(x.columns, at(target, row), at(source, row), at(masks, sentence));
        });
      }
      applyMasks(multiply, y, x);
      tape.record(() => applyMasks(addProduct, x.gradient, y.gradient));
      return y;
    },
    concat,
    appendOne(x) {
      const ones = tape.variable(1);
      ones.values.fill(1);
      return concat([x, ones]);
    },
    async lstm(x, layer) {
      const [weights, bias, recurrent] = [layer.weights, layer.bias, layer.recurrent].map(
        ({ name }) => dense[name],
      );
      return lstm(tape, await affine(x, weights, bias), recurrent, layer);
    },
    arcScores(queries, keys, distances) {
      const y = zeros(rows, sentences[0].size);
      const starts = sentences.flatMap(({ start, size }) => new Array<number>(size).fill(start));
      for (const { start, size } of sentences) {
        for (let row = start; row < start + size; row++) {
          for (let head = 0; head < size; head++) {
            y.values[row * y.columns + head] =
              dot(keys.columns, at(queries, row), at(keys, start + head)) +
              distances.values[row * distances.columns + distanceBucket(head, row - start)];
          }
        }
      }
      function backward(row: number, head: number, gradient: number): void {
        tape.dotBackward(queries, row, 0, keys, starts[row] + head, gradient);
        addGradient(distances, row, distanceBucket(head, row - starts[row]), gradient);
      }
      return { ...y, gradient: zeros(0, 0), backward };
    },
  };
}
