import { expect, it } from "vitest";
import { StringCache } from "./string-cache.js";

it("gives each string its own integers, before and after it fills up", () => {
  let computed = 0;
  const cache = new StringCache(1, (text) => {
    computed++;
    return [Number(text)];
  });
  const numbers = Array.from({ length: 200_000 }, (_, i) => i);
  expect(numbers.filter((i) => cache.values[cache.find(String(i))] !== i)).toEqual([]);
  expect(cache.values[cache.find("199999")]).toBe(199_999);
  expect(computed).toBe(200_000);
});
