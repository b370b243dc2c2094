import { expect, it } from "vitest";
import { StringCache } from "./string-cache.js";

it("gives each string its own integers, before and after it fills up", () => {
  let computed = 0;
  const cache = new StringCache(1, (text, values, at) => {
    computed++;
    values[at] = Number(text);
  });
  const numbers = Array.from({ length: 200_000 }, (_, i) => i);
  function found(number) {
    const at = cache.find(String(number));
    return cache.values[at];
  }
  expect(numbers.filter((i) => found(i) !== i || found((i >> 8) << 8) !== (i >> 8) << 8)).toEqual([]);
  expect(found(199_999)).toBe(199_999);
  expect(computed).toBe(200_000);
});

it("finds a string by its bytes, whatever follows them", () => {
  const seen = [];
  const cache = new StringCache(1, (text, values, at) => {
    values[at] = seen.push(text);
  });
  const texts = ["a", "a\0", "ab", "é", "\ufeffab", "abcd", "abcde", "abcdf", "日本語"];
  for (const after of ["xyz", "\t\t\t"]) {
    for (const [i, text] of texts.entries()) {
      const { buffer, length } = new TextEncoder().encode(`-${text}${after}`);
      const at = cache.findBytes(new DataView(buffer), 1, length - after.length);
      expect(cache.values[at]).toBe(i + 1);
    }
  }
  expect(seen).toEqual(texts);
});
