import fc from "fast-check";
import { expect, it } from "vitest";
import { Random } from "../../data/random/random.js";
import { plainProduct, simdProduct } from "./matrix-product.js";

it.each([plainProduct, simdProduct])("%o adds the product of matrices of any shape", (create) => {
  const size = fc.integer({ min: 1, max: 75 });
  fc.assert(
    fc.property(size, size, fc.array(size, { minLength: 2, maxLength: 2 }), (columns, width, counts) => {
      const random = new Random(columns, width);
      const matrix = (rows, length) =>
        Array.from({ length: rows }, () => Array.from({ length }, () => random.bits() >> 27));
      const weights = matrix(width, columns);
      const multiply = create(Float32Array.from(weights.flat()), columns);
      for (const count of counts) {
        const [inputs, start] = [matrix(count, columns), matrix(count, width)];
        const outputs = Float32Array.from(start.flat());
        multiply(Float32Array.from(inputs.flat()), outputs);
        expect([...outputs]).toEqual(
          inputs.flatMap((input, row) =>
            weights.map((own, i) => own.reduce((sum, weight, k) => sum + weight * input[k], start[row][i])),
          ),
        );
      }
    }),
    { numRuns: 25 },
  );
});
