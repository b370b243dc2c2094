import { describe, expect, it } from "vitest";
import { NumberSpool, ObjectSpool } from "./spool.js";
import { keyOf, Tally } from "./tally.js";

describe("a spool", () => {
  it("gives back records of any length, across chunks and more than once", () => {
    const records = [0, 5, 200_000, 100_000, 300_000, 0, 1].map((length) =>
      Int32Array.from({ length }, (_, i) => i - length),
    );
    const spool = new NumberSpool();
    for (const record of records) spool.add(record);
    for (const _ of [1, 2])
      expect([...spool].map((record) => record.join())).toEqual(records.map((record) => record.join()));
    spool.close();
  });

  it("gives back objects, whatever their text", () => {
    const items = Array.from({ length: 3000 }, (_, i) => ({
      text: `\n\u2028\ud800😀${"é".repeat(i % 900)}`,
      head: i % 2 ? null : i,
    }));
    const spool = new ObjectSpool();
    for (const item of items) spool.add(item);
    expect([...spool]).toEqual(items);
    spool.close();
  });
});

describe("a tally", () => {
  const keys = Array.from({ length: 20_000 }, (_, i) => keyOf(`word ${i}`));

  it("counts exactly while it may grow", () => {
    const tally = new Tally();
    for (const [i, key] of [...keys, ...keys].entries()) tally.add(key, (i % keys.length) + 0.5);
    expect(keys.map((key) => tally.get(key))).toEqual(keys.map((_, i) => 2 * i + 1));
    expect([tally.get(keyOf("unseen")), tally.least()]).toEqual([0, 1]);
  });

  it("forgets the small counts when it is full, and keeps the large", () => {
    const tally = new Tally(2048);
    for (const [i, key] of keys.entries()) tally.add(key, i % 100 === 0 ? 50 : 0.1);
    expect(keys.filter((key) => tally.get(key) === 50)).toHaveLength(200);
    expect(keys.filter((key) => tally.get(key) > 0).length).toBeLessThan(2048);
  });
});
