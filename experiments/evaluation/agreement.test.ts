import { expect, it } from "vitest";
import { createSentence } from "../../data/conll/sentence.js";
import { formatSentence } from "../../data/conll/writer.js";
import { stemma } from "../../testing/command-line.js";
import { examplePath, examples, withWords } from "../../testing/examples.js";
import { measureAgreement } from "./agreement.js";

const tree = (...words) => createSentence(words.map(([form, head, deprel]) => ({ form, head, deprel })));

it("gives the kappa of a table that was worked out by hand", async () => {
  // They agree on 35 of 50, and by chance on (25 × 30 + 25 × 20) / 50 = 25, so kappa is 10 / 25.
  const cells = Object.entries({ "X X": 20, "X Y": 5, "Y X": 10, "Y Y": 15 }).flatMap(([pair, count]) =>
    Array(count).fill(pair.split(" ")),
  );
  const [first, second] = [0, 1].map((side) =>
    cells.map((pair) => createSentence([{ form: "a", upos: pair[side] }])),
  );
  const { columns, differences } = await measureAgreement(first, second);
  expect(columns).toEqual({
    UPOS: { words: 50, observed: 70, kappa: expect.closeTo(0.4) },
    Features: { words: 50, observed: 100, kappa: null },
  });
  expect(differences.map(({ sentence }) => sentence)).toEqual(Array.from({ length: 15 }, (_, i) => 21 + i));
});

it("compares heads across other words' boundaries, and leaves out what one of the two left blank", async () => {
  const first = tree(
    ["ab", 2, "nsubj"],
    ["c", 0, "root"],
    ["d", 2, "obj"],
    ["e", 3, "amod"],
    ["f", null, "_"],
  );
  const second = tree(
    ["a", 3, "nsubj"],
    ["b", 1, "flat"],
    ["c", 0, "root"],
    ["d", 3, "obj:x"],
    ["e", 3, "advmod"],
    ["f", 3, "punct"],
  );
  const { columns, differences } = await measureAgreement([first], [second]);
  expect(columns.Head).toMatchObject({ words: 3, observed: expect.closeTo(200 / 3) });
  expect(differences.map(({ column, first, second }) => `${column}: ${first} / ${second}`)).toEqual([
    "Word: ab / ",
    "Head: 3 d / 3 c",
    "Label: amod / advmod",
    "Word:  / a",
    "Word:  / b",
  ]);
  expect((await measureAgreement([second], [first])).columns).toEqual(columns);
});

it("the command prints kappa, and where the files differ", () => {
  const other = withWords(examples("test"), ({ id, deprel }) =>
    id === 1 && deprel === "det" ? { deprel: "amod" } : {},
  );
  const { stdout } = stemma(
    ["eval", examplePath("test"), "-", "--agreement"],
    other.map(formatSentence).join(""),
  );
  expect(stdout).toMatch(/^Head +\d+ +100.00 +1.000\nLabel +\d+ +9\d.\d\d +0.9\d\d$/m);
  expect(stdout).toMatch(/ 1 The +Label +det +amod$/m);
});
