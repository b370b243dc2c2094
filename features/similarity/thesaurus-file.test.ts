import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { readThesaurus } from "./thesaurus-file.js";

const path = join(scratchFolder(), "thesaurus");

it("drops Penn's tags, and no other part of a word", async () => {
  writeFileSync(path, "her#PRP$\tpark#NN\t2\nC#\t#NN\t1\n");
  const pairs = [];
  await readThesaurus(path, (...pair) => pairs.push(pair.join(" ")));
  expect(pairs).toEqual(["her park 2", "C# #NN 1"]);
});
