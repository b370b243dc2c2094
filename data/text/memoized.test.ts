import { expect, it, vi } from "vitest";
import { memoized } from "./memoized.js";

it("works each text out once, until it has met too many to keep", () => {
  const compute = vi.fn((text) => text.length);
  const lengthOf = memoized(compute);
  expect(["", "ab", "", "ab"].map(lengthOf)).toEqual([0, 2, 0, 2]);
  expect(compute).toHaveBeenCalledTimes(2);
  for (let i = 0; i < 50_000; i++) lengthOf(String(i));
  compute.mockClear();
  expect([lengthOf("49999"), lengthOf("ab")]).toEqual([5, 2]);
  expect(compute.mock.calls).toEqual([["ab"]]);
});
