import { describe, expect, it } from "vitest";
import { CountTable, keyOf } from "./count-table.js";
import { DiskNumberLists, DiskObjectList } from "./disk-lists.js";

describe("a list on disk", () => {
  it("gives back records of any length, across chunks and more than once", () => {
    const records = [0, 5, 200_000, 100_000, 300_000, 0, 1].map((length) =>
      Int32Array.from({ length }, (_, i) => i - length),
    );
    const list = new DiskNumberLists();
    for (const record of records) list.add(record);
    for (const _ of [1, 2])
      expect([...list].map((record) => record.join())).toEqual(records.map((record) => record.join()));
    list.close();
  });

  it("gives back objects, whatever their text", () => {
    const items = Array.from({ length: 3000 }, (_, i) => ({
      text: `\n\u2028\ud800😀${"é".repeat(i % 900)}`,
      head: i % 2 ? null : i,
    }));
    const list = new DiskObjectList();
    for (const item of items) list.add(item);
    expect([...list]).toEqual(items);
    expect([...list.select((i) => i % 7 === 3)]).toEqual(items.filter((_, i) => i % 7 === 3));
    list.close();
  });
});

describe("a count table", () => {
  const keys = Array.from({ length: 20_000 }, (_, i) => keyOf(`word ${i}`));

  it("counts exactly while it may grow", () => {
    const table = new CountTable();
    for (const [i, key] of [...keys, ...keys].entries()) table.add(key, (i % keys.length) + 0.5);
    expect(keys.map((key) => table.get(key))).toEqual(keys.map((_, i) => 2 * i + 1));
    const counts = new Float64Array(3);
    table.getAll(Int32Array.of(keys[7], keyOf("unseen"), keys[1]), 2, counts);
    expect([...counts]).toEqual([15, 0, 0]);
    expect([table.get(keyOf("unseen")), table.least()]).toEqual([0, 1]);
  });

  it("forgets the small counts when it is full, and keeps the large", () => {
    const table = new CountTable(2048);
    for (const [i, key] of keys.entries()) table.add(key, i % 100 === 0 ? 50 : 0.1);
    expect(keys.filter((key) => table.get(key) === 50)).toHaveLength(200);
    expect(keys.filter((key) => table.get(key) > 0).length).toBeLessThan(2048);
  });
});
