import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";
import { fuzz } from "../../testing/fuzz.js";
import { hasRealData, realData } from "../../testing/real-data.js";
import { createSentence } from "../conll/sentence.js";
import { Random } from "../random/random.js";
import { BlankLines } from "../text/blank-lines.js";
import { readParallel } from "./parallel-text.js";
import { withOutOfStepWarning } from "./step-check.js";

const folder = scratchFolder();
function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
async function all(pairs) {
  const list = [];
  for await (const pair of pairs) list.push(pair);
  return list;
}
const textOf = ({ words }) => words.map(({ form }) => form).join(" ");
const read = async (...texts) =>
  (await all(readParallel(texts.map((text, i) => file(`side${i}`, text))))).map(({ source, target }) => [
    textOf(source),
    textOf(target),
  ]);

const PAIRS = [
  ["the goat sleeps", "山羊在睡觉"],
  ["Go.", "走吧。"],
  ["it has 4 legs", "它有4条腿"],
];
const table = (row) => PAIRS.map(([source, target], i) => row(source, target, i)).join("\n");

describe("columns beside the sentences", () => {
  it("are passed over, wherever they stand", () => {
    const others = fc.constantFrom(
      (i) => 101 + i,
      (i) => `doc-3:s${i}`,
      (i) => `0.9${i}`,
      () => "eng",
    );
    return fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(9), others), { maxLength: 4 }),
        fc.constantFrom("\t", " ||| "),
        async (columns, separator) => {
          const text = table((source, target, i) =>
            columns
              .reduce((row, [at, cell]) => row.toSpliced(at % (row.length + 1), 0, cell(i)), [source, target])
              .join(separator),
          );
          expect(await read(text)).toEqual(PAIRS);
        },
      ),
    );
  });

  it("may have a header, and may be in each of two files", async () => {
    expect(await read(`id\ten\tzh\n${table((source, target, i) => `${i}\t${source}\t${target}`)}`)).toEqual(
      PAIRS,
    );
    expect(
      await read(
        table((source, _, i) => `${i + 1}\t${source}`),
        table((_, target, i) => `${target}\tz${i}`),
      ),
    ).toEqual(PAIRS);
  });

  it("may lack an id, or be in quotes, as a spreadsheet writes them", async () => {
    for (const odd of ["", "n/a", "１"])
      expect(await read(table((source, target, i) => `${i || odd}\t${source}\t${target}`))).toEqual(PAIRS);
    expect(await read(table((source, target, i) => `"${i}"\t"${source}"\t"${target}"`))).toEqual(PAIRS);
  });

  it("are not shifted by a tab in a sentence", async () => {
    await expect(read("1\ta b\tc d\n2\te\tf\tg h\n3\ti j\tk l")).rejects.toThrow(
      "side0:2: the line has more than the 3",
    );
  });

  it("are not words that happen to be numbers", async () => {
    expect(await read("1\tone\n2\ttwo")).toEqual([
      ["1", "one"],
      ["2", "two"],
    ]);
  });

  it("cannot stand for a translation", async () => {
    await expect(read("1\tthe goat sleeps\n2\tit eats")).rejects.toThrow(/side0:1: .*a column of ids/);
  });
});

it("a spreadsheet's doubled quotes are undone, and true ones stay", async () => {
  expect(await read('"say ""a"""\t"sag"')).toEqual([['say "a"', '"sag"']]);
});

it("damaged parallel text gives pairs or an InputError", async () => {
  const samples = [table((source, target, i) => `${i}\t${source}\t${target}`), "a b ||| c\n\nd ||| e f\n"];
  await fuzz(samples, (bytes) => read(bytes), { tokens: ["|||"], runs: 100 });
  await fuzz(samples, (bytes) => read(bytes, "a\nb\nc"), { runs: 100 });
});

describe("sides that are out of step", () => {
  async function warningsOf(sources, targets) {
    const warnings = [];
    const pairs = sources.slice(0, targets.length).map((source, i) => ({ source, target: targets[i] }));
    await all(withOutOfStepWarning(pairs, (message) => warnings.push(message)));
    return warnings;
  }
  const random = new Random(1);
  const lengths = Array.from({ length: 200 }, () => 3 + 30 * random.fraction());
  const side = (form) =>
    lengths.map((length) =>
      createSentence(Array(Math.round(length * (0.85 + 0.3 * random.fraction()))).fill({ form })),
    );
  const [sources, targets] = [side("word"), side("字")];

  it("are not those of languages that differ in length", async () => {
    expect(await warningsOf(sources, targets)).toEqual([]);
  });

  it("are found, with the place and the side", async () => {
    expect(await warningsOf(sources, targets.toSpliced(100, 1))).toEqual([
      expect.stringMatching(/pair (9[5-9]|10\d), .* 1 of the source's/),
    ]);
    expect(await warningsOf(sources.toSpliced(50, 2), targets)).toEqual([
      expect.stringMatching(/pair (4[5-9]|5\d), .* 2 of the target's/),
    ]);
    expect(await warningsOf(sources, targets.slice(20))).toHaveLength(1);
  });

  it("show in their sent_ids", async () => {
    const named = (...ids) => ids.map((id) => ({ ...sources[0], comments: [`# sent_id = ${id}`] }));
    expect(await warningsOf(named("a", "b", "c"), named("a", "c", "d"))).toEqual([
      expect.stringContaining("sent_ids are c and d"),
    ]);
    expect(await warningsOf(named(1, 2, 3), named(1, 3, 4))).toEqual([]);
  });

  it("are announced when blank lines are dropped, by parse and by project", () => {
    const model = join(folder, "model");
    stemma(["train", examplePath("test"), "--epochs", "1", "-o", model]);
    const parse = ["parse", "-m", model, "--input", "horizontal"];
    const parsed = [
      stemma([...parse, file("source", "a b\n\nc d\ne f\n")]),
      stemma(parse, "g h\ni j\n\nk l\n\n"),
    ];
    expect(parsed[1].stderr).toContain("standard input:3: this blank line gives no sentence");
    const { stderr } = stemma(["project", ...parsed.map(({ stdout }, i) => file(`parsed${i}`, stdout))]);
    expect(stderr).toContain("out of step from pair 2, as only the source had a blank line");
  });

  it("blank lines are counted alike however the text arrives", () => {
    const pieces = fc.array(
      fc.array(fc.constantFrom("a", " ", "\n", "\r"), { minLength: 1 }).map((parts) => parts.join("")),
    );
    fc.assert(
      fc.property(pieces, (texts) => {
        const blanks = new BlankLines();
        for (const text of texts) blanks.add(text);
        const lines = texts
          .join("")
          .replace(/\s*$/, "a")
          .split(/\r\n?|\n/);
        const first = lines.findIndex((line) => line.trim() === "");
        expect([blanks.count, blanks.first ?? 0]).toEqual([
          lines.filter((line) => line.trim() === "").length,
          first + 1,
        ]);
      }),
    );
  });

  it.skipIf(!hasRealData)("are told from sound ones in real texts", async () => {
    for (const paths of [
      ["parallel/pud/en.conllu.gz", "parallel/pud/fi.conllu.gz"],
      ["parallel/tatoeba/en-sv.tsv.gz"],
      ["alignment/xl-wa/en-hu/test.tsv.gz"],
    ]) {
      const pairs = await all(readParallel(paths.map(realData)));
      const [sources, targets] = ["source", "target"].map((name) =>
        pairs.map((pair) => ({ ...pair[name], comments: [] })),
      );
      expect(await warningsOf(sources, targets)).toEqual([]);
      if (pairs.length <= 1000) expect(await warningsOf(sources, targets.toSpliced(100, 1))).toHaveLength(1);
    }
  });
});
