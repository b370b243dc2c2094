import { expect, it } from "vitest";
import { Random } from "../../data/random/random.js";
import { rowAt, zeros } from "../neural/matrix.js";
import { principalComponents } from "./principal-components.js";

it("finds the directions in which the vectors were spread, in order, wherever their mean is", () => {
  const random = new Random(3);
  const directions = [
    [0.5, 0.5, 0.5, 0.5, 0],
    [0.5, -0.5, 0.5, -0.5, 0],
    [0, 0, 0, 0, 1],
  ];
  const spreads = Array.from({ length: 4500 }, () =>
    [10, 3, 0.5].map((width) => width * (random.fraction() - 0.5)),
  );
  const vectors = zeros(spreads.length, 5);
  for (const [row, own] of spreads.entries())
    rowAt(vectors, row).set(
      [7, -2, 0, 1, 30].map((mean, i) => own.reduce((sum, x, k) => sum + x * directions[k][i], mean)),
    );
  const reduced = principalComponents(vectors, 2);
  // A component's sign is arbitrary.
  const errors = spreads.flatMap((own, row) =>
    [0, 1].map((k) => Math.abs(Math.abs(rowAt(reduced, row)[k]) - Math.abs(own[k]))),
  );
  expect(Math.max(...errors)).toBeLessThan(0.15);
});

it("gives zeros for the components that few vectors do not have", () => {
  const { values } = principalComponents(
    { rows: 2, columns: 3, values: Float32Array.of(1, 0, 0, 3, 0, 0) },
    2,
  );
  expect(Array.from(values, Math.abs)).toEqual([1, 0, 1, 0]);
});
