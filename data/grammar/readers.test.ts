/** The files of a grammar, as people write them and as accidents leave them. */
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fuzz } from "../../testing/fuzz.js";
import { Grammar } from "./grammar.js";
import { parseLabels } from "./labels/parser.js";
import { readPgf } from "./pgf/reader.js";
import { compiledProbabilities, parseProbabilities } from "./trees/probabilities.js";
import { parseTree } from "./trees/tree-parser.js";

const read = (path) => readFileSync(new URL(path, import.meta.url));
const PGF = read("fixtures/Traps.pgf");
const pgf = readPgf(PGF, "file");
const TREES = String(read("fixtures/trees.gft")).trim().split("\n");
const labels = (text, onWarning?) => parseLabels([{ file: "file", text }], onWarning);

describe("labels", () => {
  const SOUND = "#cat N NOUN\n#fun Indef head\n#discont V2 0-4,head 5,ADP,case,obj";

  // gf-ud's UDAnnotations.hs matches no case for these, and goes on.
  it.each([
    ["#macro F x : A -> B = G x ; head", "one of #fun"],
    ["#aux Par PARENTH", "one of #fun"],
    ["#fun", "#fun FUNCTION LABEL…"],
    ["#morpho N one Number=Sing", "#morpho"],
    ["#discont V2 0-4,head 5,ADP,case,obj 6,ADV", "#discont"],
    ["#auxfun F x : A -> B = G (x ; head", "a name, or a bracket that closes"],
    ["Indef", "a function and a label"],
  ])("skip the line %j, with a warning", (line, expected) => {
    const warnings = [];
    expect(labels(`${SOUND}\n${line}`, (message) => warnings.push(message))).toEqual(labels(SOUND));
    expect(warnings).toEqual([expect.stringContaining(`file:4: expected ${expected}`)]);
  });

  it("may be none", () => {
    const warnings = [];
    labels("-- to do", (message) => warnings.push(message));
    expect(warnings).toEqual(["file has no rules"]);
  });

  it("take words in typeset quotes, and quotation marks as words", () => {
    expect(labels("F {“is”,„ist“} cop head\n@“a” Indef")).toEqual(
      labels('F {"is","ist"} cop head\n@"a" Indef'),
    );
    expect([...labels('F {"“","”"} punct head').concreteRules.get("F")[0].forms]).toEqual(["“", "”"]);
  });

  it.each([
    [`F ${"a ".repeat(6000)}`, "over 10000 characters"],
    [`${"F,".repeat(500)}F ${"{*} a b;".repeat(401)}`, "over 200000 rules"],
    ["#what\n".repeat(2000), "expected one of"],
  ])("are refused past a limit (%#)", (text, message) => {
    expect(() => labels(text)).toThrow(message);
  });
});

it("probabilities may name a function in typeset quotes", () => {
  expect(parseProbabilities("‘ice cream’ 0.25", pgf.abstract, "file").get("ice cream")).toBeCloseTo(0.25);
});

it.each([
  ["Named “York”", "typeset quote"],
  ['Named "York', "expected a function or a literal"],
  ["owl ".repeat(30_000), "over 100000 characters"],
])("a tree is refused for its cause (%#)", (text, message) => {
  expect(() => parseTree(text, pgf.abstract, { file: "file" })).toThrow(message);
});

describe("a damaged file gives a value or an InputError:", () => {
  function use(compiled, configuration, texts) {
    const grammar = new Grammar(compiled, compiledProbabilities(compiled.abstract), () => configuration);
    for (const lang of grammar.languages)
      for (const text of texts) grammar.toUd(grammar.parseTree(text), { lang });
  }

  it("a compiled grammar", () => fuzz([PGF], (bytes) => use(readPgf(bytes, "file"), labels(""), TREES)));

  it("labels", () =>
    fuzz(
      [
        "#fun Agree amod head\n#word a a _\n#lemma Indef a Art det head\n#morpho N 0 A=b\n#discont N 0,head 1,ADP,case,head\n#change amod > obl above case\n#auxfun F x : N -> S = Indef x ; head\n#multiword N head-first flat",
        'N NOUN\n(Agree red ?) amod head\nIndef,Shout {"a","an"} DET det head ; head .s mark head\n@N Sg Pl',
      ],
      (bytes) => use(pgf, labels(String(bytes)), TREES.slice(0, 10)),
      { tokens: ["head", "?", ">", ";", "Agree", "Indef"] },
    ));

  it("probabilities", () =>
    fuzz(["owl 0.5\n'ice cream' 0,25 -- a\n"], (bytes) => {
      for (const value of parseProbabilities(String(bytes), pgf.abstract, "file").values())
        expect(value >= 0 && value <= 1).toBe(true);
    }));

  it("a tree", () =>
    fuzz(TREES, (bytes) => use(pgf, labels(""), [String(bytes)]), { tokens: ["?", "owl", "Indef"] }));
});
