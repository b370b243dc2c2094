import fc from "fast-check";
import { expect, it } from "vitest";
import { createMatrix, plainArithmetic, rowOf, simdArithmetic } from "./rows.js";
import { plainBatch, simdBatch, workingRows } from "./word2vec.js";

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

it.each([plainArithmetic, simdArithmetic])("%o multiplies and adds rows of any length", (create) => {
  const small = fc.integer({ min: -50, max: 50 });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(small, small), { minLength: 1, maxLength: 70, size: "max" }),
      small,
      (pairs, factor) => {
        const [a, b] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
        const matrix = createMatrix(3, pairs.length);
        rowOf(matrix, 1).set(a);
        rowOf(matrix, 2).set(b);
        const arithmetic = create(matrix);
        expect(arithmetic.dot(1, 2)).toBe(dot(a, b));
        arithmetic.addScaled(1, 2, factor);
        expect([0, 1, 2].map((row) => [...rowOf(matrix, row)])).toEqual([
          a.map(() => 0),
          a.map((x, i) => x + factor * b[i]),
          b,
        ]);
      },
    ),
    { numRuns: 40 },
  );
});

it.each([plainBatch, simdBatch])("%o scores and updates several contexts", (create) => {
  const small = fc.integer({ min: -9, max: 9 });
  const cases = fc.tuple(fc.integer({ min: 1, max: 21 }), fc.integer({ min: 1, max: 20 }), fc.boolean());
  fc.assert(
    fc.property(cases, fc.infiniteStream(small), ([dimension, count, isInPlace], numbers) => {
      // The input, another target, and the contexts, which the batch takes backwards.
      const rows = Array.from({ length: 2 + count }, () =>
        Array.from({ length: dimension }, () => numbers.next().value),
      );
      const steps = Array.from({ length: count }, () => numbers.next().value).reverse();
      const matrix = createMatrix(rows.length + workingRows(count, dimension), dimension);
      for (const [i, row] of rows.entries()) rowOf(matrix, i).set(row);
      const batch = create(matrix, count, rows.length);
      const [[input], contexts, target] = [rows, rows.slice(2), isInPlace ? 0 : 1];
      batch.contexts.set(contexts.map((_, i) => 2 + i).reverse());
      batch.score(0);
      expect([...batch.values].reverse()).toEqual(contexts.map((context) => dot(input, context)));

      batch.values.set(steps.toReversed());
      batch.update(0, target);
      const moved = rows[target].map(
        (x, column) =>
          x +
          dot(
            steps,
            contexts.map((context) => context[column]),
          ),
      );
      expect(rows.map((_, i) => [...rowOf(matrix, i)])).toEqual([
        ...rows.slice(0, 2).with(target, moved),
        ...contexts.map((context, i) => context.map((x, column) => x + steps[i] * input[column])),
      ]);
    }),
    { numRuns: 40 },
  );
});
