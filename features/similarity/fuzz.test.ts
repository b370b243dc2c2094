import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readWordTable } from "../../data/files/word-table.js";
import { scratchFolder } from "../../testing/command-line.js";
import { fuzz } from "../../testing/fuzz.js";
import { readClusters } from "./cluster-file.js";
import { readThesaurus } from "./thesaurus-file.js";

const path = join(scratchFolder(), "table");
function saved(bytes) {
  writeFileSync(path, bytes);
  return path;
}

test("a thesaurus gives pairs with scores, or an InputError", () =>
  fuzz(["# stemma-thesaurus 1\ngoat\tsheep\t12\npark#NN\tyard#NN\t0,5\n"], (bytes) =>
    readThesaurus(saved(bytes), (word, similar, score) => expect(word && similar && score - score).toBe(0)),
  ));

test("a file of clusters gives some, or an InputError", () =>
  fuzz(["# stemma-clusters 1\n0110\tgoat\t12\n10 eat 3\n"], async (bytes) =>
    expect((await readClusters(saved(bytes))).size).toBeGreaterThan(0),
  ));

test("a table may have a title and a spreadsheet's quotes, but no damaged first row", async () => {
  const pairs = [];
  const text = 'Word\tSimilar\tScore\n"goat"\t"sheep"\t"2"\n""""\tx\t1\n"Prince"\t"\t1\n';
  await readThesaurus(saved(text), (...pair) => pairs.push(pair.join(" ")));
  expect(pairs).toEqual(["goat sheep 2", '" x 1', '"Prince" " 1']);
  for (const score of ["１２", "NaN", "", "#DIV/0!"])
    await expect(readThesaurus(saved(`a\tb\t${score}\nc\td\t1\n`), () => {})).rejects.toThrow(":1: expected");
});

test("a table is refused past its limit", () =>
  expect(readWordTable(saved("a b\n".repeat(4)), { mostRows: 3 }, () => true)).rejects.toThrow(
    "more rows than the limit",
  ));
