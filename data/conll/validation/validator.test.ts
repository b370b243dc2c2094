import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { stemma } from "../../../testing/command-line.js";
import { hasRealData, realData } from "../../../testing/real-data.js";
import { openBytes } from "../../files/input.js";
import type { ByteSource } from "../encoding.js";
import { Validator } from "./validator.js";

const VALID = `# sent_id = 1
# text = Don't go.
1-2	Don't	_	_	_	_	_	_	_	_
1	Do	do	AUX	_	Mood=Imp|VerbForm=Fin	3	aux	3:aux	_
2	n't	not	PART	_	_	3	advmod	3:advmod	_
3	go	go	VERB	_	_	0	root	0:root	SpaceAfter=No
4	.	.	PUNCT	_	_	3	punct	3:punct	_

`;

async function findings(source: string | ByteSource, level: 1 | 2 | 3 = 2) {
  const found = [];
  const bytes = typeof source === "string" ? [Buffer.from(source)] : source;
  for await (const finding of new Validator({ level }).findings(bytes, "file")) found.push(finding);
  return found;
}

async function summary(source: string | ByteSource, level: 1 | 2 | 3 = 2) {
  return (await findings(source, level)).map(({ line, check }) => `${line} ${check}`);
}

test.each([
  ["\n2\t", "\n\n2\t", "6 missing-sent-id"],
  ["\tdo\t", "\t\t", "4 empty-column"],
  ["\tnot\t", "\tnot \t", "5 trailing-whitespace"],
  ["\tnot\t", "\tno\u0301t\t", "5 unicode-normalization"],
  ["1-2", "1-5", "3 word-interval-out"],
  ["4\t.", "5\t.", "7 word-id-sequence"],
  ["AUX", "aux", "4 unknown-upos"],
  ["Mood=Imp|VerbForm=Fin", "VerbForm=Fin|Mood=Imp", "4 unsorted-features"],
  ["3\taux", "0\taux", "6 multiple-roots"],
  ["0\troot", "4\troot", "6 non-tree"],
  ["3\taux", "9\taux", "4 unknown-head"],
  ["\tadvmod", "\tneg", "5 unknown-udeprel"],
  ["3:punct", "_", "7 unconnected-egraph"],
  ["3:aux", "3:aux|2:dep", "4 unsorted-deps"],
  ["SpaceAfter=No", "_", "6 missing-spaceafter"],
  ["go.", "go!", "7 text-form-mismatch"],
  ["# text", "# parallel_id = a/b/alt2\n# text", "2 parallel-id-alt"],
  ["# sent_id", "\uFEFF# sent_id", "1 invalid-line"],
])("%j written as %j is found: %s", async (from, to, expected) => {
  expect(await summary(VALID.replace(from, to))).toContain(expected);
});

test("every fault of a sentence is listed, and none is echoed", async () => {
  const broken = VALID.replace("AUX", "aux").replace("3\tadvmod", "x\tadvmod").replace("3:punct", "7:punct");
  expect(await summary(VALID)).toEqual([]);
  expect(await summary(broken)).toEqual(["4 unknown-upos", "5 invalid-head", "7 unknown-ehead"]);
  expect(await summary(broken, 1)).toEqual([]);
  expect(await summary(VALID + VALID)).toEqual(["9 non-unique-sent-id"]);
});

test("line ends and encoding are judged wherever the chunks are cut", async () => {
  const bytes = Buffer.from(VALID.replaceAll("\n", "\r\n").replace("not", "nöt"), "latin1");
  expect(await summary([...bytes].map((byte) => Uint8Array.of(byte)))).toEqual([
    "1 non-unix-newline",
    "5 invalid-utf8",
  ]);
});

test("the command exits with 1 for an error, and with 0 for a warning", () => {
  expect(stemma(["validate"], VALID.slice(0, -1))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("input:7: error"),
  });
  expect(stemma(["validate"], VALID.replace("=No", "=No|"))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("1 warning"),
  });
  expect(stemma(["validate", "--level", "4"]).status).toBe(2);
});

test.skipIf(!hasRealData)(
  "the official validator's cases get its verdicts and its checks' names",
  async () => {
    const folder = realData("formats/ud-validator-cases");
    const cases = readFileSync(`${folder}/expected.tsv`, "utf8").trimEnd().split("\n").slice(1);
    expect(cases.length).toBeGreaterThan(70);
    for (const [file, , checks] of cases.map((line) => line.split("\t"))) {
      const level = Number(/level(\d)/.exec(file)?.[1] ?? 3);
      const found = await findings(openBytes(`${folder}/${file}`), Math.min(level, 3));
      const errors = found.filter(({ severity }) => severity === "error").map(({ check }) => check);
      if (file.startsWith("valid/") || level > 3) expect(errors, file).toEqual([]);
      else if (level === 3) expect(new Set(errors), file).toEqual(new Set(checks.split(",")));
      else expect(errors, file).toContain(checks.split(",")[0]);
    }
  },
);
