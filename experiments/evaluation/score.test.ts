import { expect, it } from "vitest";
import { formatPercent, percent } from "./score.js";

// The expected strings are Python's, from "%.2f" % (100 * (part / whole)).
it.each([
  [1, 32, "3.12"],
  [3, 32, "9.38"],
  [5, 32, "15.62"],
  [7, 32, "21.88"],
  [29, 32, "90.62"],
  [23, 160, "14.37"],
  [49, 160, "30.63"],
  [2, 3, "66.67"],
  [0, 1, "0.00"],
  [1, 1, "100.00"],
])("prints %i of %i as %s", (part, whole, expected) => {
  expect(formatPercent(percent(part, whole))).toBe(expected);
});
