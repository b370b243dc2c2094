import fc from "fast-check";
import { expect, it } from "vitest";
import { windowsOf } from "./windows.js";

const sum = (sizes) => sizes.reduce((a, b) => a + b, 0);

it("windows fit, give each word its vector once, and have context wherever the sentence does", () => {
  const words = fc.array(fc.integer({ min: 1, max: 8 }), { minLength: 1, maxLength: 400, size: "max" });
  fc.assert(
    fc.property(words, fc.integer({ min: 16, max: 510 }), (sizes, capacity) => {
      const windows = windowsOf(sizes, capacity);
      expect(windows.flatMap(({ from, to }) => [...sizes.keys()].slice(from, to))).toEqual([...sizes.keys()]);
      expect(windows.length === 1).toBe(sum(sizes) <= capacity);
      for (const { start, from, to, end } of windows) {
        expect(sum(sizes.slice(start, end))).toBeLessThanOrEqual(capacity);
        expect(start <= from && to <= end).toBe(true);
        if (start > 0) expect(sum(sizes.slice(start, from))).toBeGreaterThan(capacity / 8 - 8);
        if (end < sizes.length) expect(sum(sizes.slice(to, end))).toBeGreaterThan(capacity / 8 - 8);
      }
    }),
  );
});
