import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stemma } from "../../../testing/command-line.js";
import { Validator } from "./validator.js";

const fixture = (ending) =>
  readFileSync(new URL(`fixtures/damaged-trees.${ending}`, import.meta.url), "utf8");

async function findings(text, options = {}) {
  const [validator, found] = [new Validator({ level: 3, ...options }), []];
  for await (const finding of validator.findings([Buffer.from(text)], "file")) found.push(finding);
  return [...found, ...validator.finish()].map(
    ({ line, check, severity }) => `${line}\t${check}\t${severity}`,
  );
}
const checksIn = async (...sentences) =>
  (await findings(sentences.join(""))).map((finding) => finding.split("\t")[1]);

/** Each row is a form, a UPOS, features, a head, a label and DEPS. The row of an empty node ends with its id. */
let count = 0;
function sentence(...rows) {
  const cells = rows.map((row) => row.split(" "));
  const lines = cells.map(([form, upos, feats, head, label, deps = "_", id], i) =>
    [id ?? i + 1, form, "_", upos, "_", feats, head, label, deps, "_"].join("\t"),
  );
  const text = cells.flatMap(([form, , , , , , id]) => (id ? [] : form)).join(" ");
  return `# sent_id = ${++count}\n# text = ${text}\n${lines.join("\n")}\n\n`;
}

// The example treebank's trees were changed at random, and the findings are those of udtools 0.2.9.
test("damaged trees get the official validator's findings, line by line", async () => {
  const expected = fixture("tsv").trimEnd().split("\n");
  expect(new Set(expected.map((line) => line.split("\t")[1])).size).toBeGreaterThan(40);
  expect((await findings(fixture("conllu"))).sort()).toEqual(expected.sort());
  expect(await findings(fixture("conllu"), { level: 2 })).toEqual([]);
});

test("blanking heads, labels or tags of a partial tree brings no error that the whole tree lacks", async () => {
  const lines = fixture("conllu").split("\n");
  const errorsIn = async (text, options?) =>
    (await findings(text, options)).filter((line) => line.endsWith("error"));
  const whole = new Set(await errorsIn(fixture("conllu")));
  const words = [...lines.keys()].filter((i) => /^\d/.test(lines[i]));
  const blanks = fc.array(fc.tuple(fc.constantFrom(...words), fc.constantFrom(3, 6, 7)), { minLength: 60 });
  await fc.assert(
    fc.asyncProperty(blanks, async (cells) => {
      const rows = lines.map((line) => line.split("\t"));
      for (const [line, column] of cells) rows[line][column] = "_";
      const found = await errorsIn(rows.map((row) => row.join("\t")).join("\n"), { partial: true });
      expect(found.length).toBeGreaterThan(0);
      expect(found.filter((error) => !whole.has(error))).toEqual([]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("a rule about features holds only in a treebank that has some, even if they come later", async () => {
  const split = () => sentence("with ADP _ 0 root", "out X _ 1 goeswith");
  expect(await checksIn(split())).toEqual([]);
  expect(await checksIn(split(), sentence("dogs NOUN Number=Plur 0 root"))).toEqual([
    "goeswith-missing-typo",
  ]);
});

test("enhanced graphs are judged across the treebank", async () => {
  const copy = () => sentence("Go VERB _ 0 root 0:root");
  const orphan = () => sentence("I NOUN _ 0 root 0:root", "tea NOUN _ 1 orphan 1:orphan");
  const gapped = () => sentence("I NOUN _ 0 root 1.1:nsubj", "like VERB _ _ _ 0:root 1.1");
  expect(await checksIn(copy(), copy())).toEqual(["edeps-identical-to-basic-trees"]);
  expect(await checksIn(copy(), gapped())).toEqual([]);
  expect(await checksIn(orphan(), gapped())).toEqual(["empty-node-after-eorphan"]);
  expect(await checksIn(gapped(), orphan())).toEqual(["eorphan-after-empty-node"]);
  expect(await checksIn(sentence("Go VERB _ 0 root 0:dep", "on ADV _ 1 advmod 1:root"))).toEqual([
    "enhanced-0-is-not-root",
    "enhanced-root-is-not-0",
  ]);
});

test("the command names --partial for an open head, and with it judges the rest of the tree", () => {
  const partial = sentence("I NOUN _ 2 nsubj", "run VERB _ 0 root", "you NOUN _ 2 nsubj", "now _ _ _ _");
  for (const flags of [[], ["--json"]])
    expect(stemma(["validate", ...flags], partial)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("with --partial"),
    });
  expect(stemma(["validate", "--partial"], partial).status).toBe(0);
  const { status, stdout } = stemma(["validate", "--partial", "--level", "3"], partial);
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/:4: error: .* words 1, 3;.*\[too-many-subjects\]\nNot valid at level 3: 1 error/),
  ]);
});
