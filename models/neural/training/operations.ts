/**
 * The operations of a graph with their gradients, over a batch whose sentences lie one after another. Hot loops stand
 * in methods, not in closures: V8 drops a closure's optimized code between batches, and compiling it again is slow.
 */
import type { Loop } from "../../kernels/elementwise.js";
import type { Kernels } from "../formulas.js";
import { distanceBucket, type LstmLayer, type Operations, type Parameter } from "../graph.js";
import { at, type Matrix, totalColumns, zeros } from "../matrix.js";
import { addRow, type Tensors } from "../tensor.js";
import { Lstm } from "./lstm.js";
import { addGradient, type Tape, type Variable, variableOf } from "./tape.js";

/** Applies a kernel to each row, from the given columns on. A matrix of one row is broadcast. */
function byRow(kernel: Loop, target: Matrix, source: Matrix, targetColumn = 0, sourceColumn = 0): void {
  const columns = Math.min(target.columns, source.columns);
  for (let row = 0; row < Math.max(target.rows, source.rows); row++)
    kernel(columns, at(target, row % target.rows, targetColumn), at(source, row % source.rows, sourceColumn));
}

export class DifferentiableOperations implements Operations<Variable, Variable | Promise<Variable>> {
  private readonly tape: Tape;
  private readonly kernels: Kernels;
  private readonly dense: Record<string, Variable>;
  private readonly tables: Tensors;

  constructor(tape: Tape, dense: Record<string, Variable>, tables: Tensors) {
    this.tape = tape;
    this.kernels = tape.arena.kernels;
    this.dense = dense;
    this.tables = tables;
  }

  input(name: string, columns: number): Variable {
    const y = this.tape.variable(columns);
    for (const { start, values } of this.tape.sentences) y.values.set(values[name], start * columns);
    return y;
  }

  embed(name: string, table: Parameter, dropout: number): Variable {
    const { tape } = this;
    const y = tape.variable(table.columns);
    const mask = tape.mask(y.rows, 1, dropout).values;
    const places = new Map<number, number>();
    const reads: [row: number, place: number][] = [];
    y.values.fill(0);
    for (const { start, size, values } of tape.sentences) {
      const ids = values[name];
      for (let i = 0; i < ids.length; i++) {
        const row = start + Math.floor(i / (ids.length / size));
        if (ids[i] === 0 || mask[row] === 0) continue;
        addRow(y.values, row * y.columns, this.tables[table.name], ids[i], mask[row]);
        reads.push([row, places.get(ids[i]) ?? places.set(ids[i], places.size).size - 1]);
      }
    }
    if (table.kind === "fixed") return y;
    tape.record(() => {
      const sums = zeros(places.size, y.columns);
      for (const [row, place] of reads) addRow(sums.values, place * y.columns, y.gradient, row, mask[row]);
      tape.sparseGradients[table.name] = { places, sums };
    });
    return y;
  }

  async affine(x: Variable, weights: Parameter, bias: Parameter): Promise<Variable> {
    const { tape, kernels } = this;
    const [w, b] = [this.dense[weights.name], this.dense[bias.name]];
    const y = tape.variable(w.rows);
    await tape.matMul(x, w, y, "right");
    byRow(kernels.add, y, b);
    tape.record(async () => {
      b.gradient.values.fill(0);
      byRow(kernels.add, b.gradient, y.gradient);
      await tape.matMul(y.gradient, x, w.gradient, "left");
      const dx = tape.arena.take(x.rows, x.columns);
      await tape.matMul(y.gradient, w, dx);
      kernels.add(dx.values.length, at(x.gradient), at(dx));
    });
    return y;
  }

  weightedSum(terms: Variable[], weights: Parameter): Variable {
    const { addScaled, dot } = this.kernels;
    const w = this.dense[weights.name];
    const y = this.tape.variable(terms[0].columns);
    y.values.fill(0);
    for (const [i, x] of terms.entries()) {
      addScaled(x.values.length, at(y), at(x), w.values[i]);
      this.tape.record(() => {
        addScaled(x.values.length, at(x.gradient), at(y.gradient), w.values[i]);
        w.gradient.values[i] = dot(x.values.length, at(x), at(y.gradient));
      });
    }
    return y;
  }

  add(x: Variable, y: Variable): Variable {
    const { add, copy } = this.kernels;
    const sum = this.tape.variable(x.columns);
    copy(x.values.length, at(sum), at(x));
    add(x.values.length, at(sum), at(y));
    for (const term of [x, y])
      this.tape.record(() => add(x.values.length, at(term.gradient), at(sum.gradient)));
    return sum;
  }

  leakyRelu(x: Variable): Variable {
    const { leakyRelu, leakyReluBackward } = this.kernels;
    const y = this.tape.variable(x.columns);
    leakyRelu(x.values.length, at(y), at(x));
    this.tape.record(() => leakyReluBackward(x.values.length, at(x.gradient), at(x), at(y.gradient)));
    return y;
  }

  dropout(x: Variable, rate: number): Variable {
    const { tape, kernels } = this;
    const y = tape.variable(x.columns);
    const masks = tape.mask(tape.sentences.length, x.columns, rate);
    this.applyMasks(kernels.multiply, y, x, masks);
    tape.record(() => this.applyMasks(kernels.addProduct, x.gradient, y.gradient, masks));
    return y;
  }

  concat(parts: Variable[]): Variable {
    const y = this.tape.variable(totalColumns(parts));
    for (const [i, x] of parts.entries()) {
      const left = totalColumns(parts.slice(0, i));
      byRow(this.kernels.copy, y, x, left, 0);
      this.tape.record(() => byRow(this.kernels.add, x.gradient, y.gradient, 0, left));
    }
    return y;
  }

  appendOne(x: Variable): Variable {
    const ones = this.tape.variable(1);
    ones.values.fill(1);
    return this.concat([x, ones]);
  }

  async lstm(x: Variable, layer: LstmLayer): Promise<Variable> {
    const gates = await this.affine(x, layer.weights, layer.bias);
    return new Lstm(this.tape, gates, this.dense[layer.recurrent.name], layer).forward();
  }

  arcScores(queries: Variable, keys: Variable, distances: Variable): Variable {
    const { tape } = this;
    const y = zeros(tape.rows, tape.sentences[0].size);
    const starts = new Int32Array(tape.rows);
    for (const { start, size } of tape.sentences) {
      starts.fill(start, start, start + size);
      for (let row = start; row < start + size; row++) {
        for (let head = 0; head < size; head++) {
          y.values[row * y.columns + head] =
            this.kernels.dot(keys.columns, at(queries, row), at(keys, start + head)) +
            distances.values[row * distances.columns + distanceBucket(head, row - start)];
        }
      }
    }
    return variableOf(y, zeros(0, 0), (row, head, gradient) => {
      tape.dotBackward(queries, row, 0, keys, starts[row] + head, gradient);
      addGradient(distances, row, distanceBucket(head, row - starts[row]), gradient);
    });
  }

  private applyMasks(kernel: Loop, target: Matrix, source: Matrix, masks: Matrix): void {
    for (const [sentence, { start, size }] of this.tape.sentences.entries()) {
      for (let row = start; row < start + size; row++)
        kernel(masks.columns, at(target, row), at(source, row), at(masks, sentence));
    }
  }
}
