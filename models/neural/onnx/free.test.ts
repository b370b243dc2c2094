import { expect, it } from "vitest";
import { freeArrays } from "./free.js";

it("frees each buffer once, whichever views of it are given, and leaves the others", () => {
  const [shared, alone, kept] = [4, 2, 3].map((length) => new Float32Array(length));
  freeArrays([shared.subarray(0, 1), shared.subarray(1, 2)]);
  freeArrays([alone, shared]);
  expect([shared, alone, kept].map(({ length }) => length)).toEqual([0, 0, 3]);
});
