import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mapInOrder } from "./in-order.js";

async function* streamOf(items) {
  yield* items;
}

describe("mapInOrder", () => {
  it("keeps the order and the window, however long each item takes", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.nat(5), { maxLength: 20 }),
        fc.integer({ min: 1, max: 4 }),
        async (turns, window) => {
          const results = [];
          async function work(index) {
            expect(index - results.length).toBeLessThan(window);
            for (let turn = 0; turn < turns[index]; turn++) await setImmediate();
            return index;
          }
          for await (const result of mapInOrder(streamOf(turns.keys()), window, work)) results.push(result);
          expect(results).toEqual([...turns.keys()]);
        },
      ),
    );
  });

  it("yields a result while the source waits for more", async () => {
    async function* stalled() {
      yield 1;
      await new Promise(() => {});
    }
    const results = mapInOrder(stalled(), 4, async (item) => 2 * item);
    expect((await results.next()).value).toBe(2);
    await results.return(undefined);
  });

  it("throws the failure of an item after the results before it", async () => {
    const results = mapInOrder(streamOf([1, 2]), 4, (item) =>
      item === 1 ? setImmediate(1) : Promise.reject("no"),
    );
    expect((await results.next()).value).toBe(1);
    await expect(results.next()).rejects.toBe("no");
  });
});
