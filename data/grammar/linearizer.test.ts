import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../errors/errors.js";
import { Linearizer } from "./linearizer.js";
import { loadGrammar } from "./load-grammar.js";
import { readPgf } from "./pgf/reader.js";
import { formatTree } from "./trees/tree.js";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const linesOf = (name) => readFileSync(fixture(name), "utf8").split("\n").slice(0, -1);
const traps = await loadGrammar(fixture("Traps.pgf"));
const bytes = readFileSync(fixture("Traps.pgf"));

const [plain, bracketed] = [linesOf("plain.txt"), linesOf("bracketed.txt")];
it.each(linesOf("trees.gft").map((text, i) => [text, i]))("%s comes out as in GF 3.12", (text, i) => {
  const tree = traps.parseTree(text);
  expect([traps.linearize(tree, "Eng"), traps.linearize(tree, "TrapsEng", { brackets: true })]).toEqual([
    plain[i],
    bracketed[i],
  ]);
});

describe("a PGF file", () => {
  it("of version 1.0 has lists of tokens, no linrefs, and names in Latin-1", () => {
    const text = (value) => [[...value].length, ...Buffer.from(value)];
    const name = (value) => [value.length, ...Buffer.from(value, "latin1")];
    const list = (...items) => [items.length, items];
    const [none, one] = [list(), [0x3f, 0xf0, 0, 0, 0, 0, 0, 0]];
    const type = (category, ...args) => [
      list(...args.map((arg) => [0, name("_"), type(arg)])),
      name(category),
      none,
    ];
    const pre = [4, list(text("a")), list([list(text("an")), list(text("ä"))])];
    const minusOne = [0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x01];
    const file = [
      [0, 1, 0, 0, none, name("Old"), none],
      list([name("Sä"), type("S", "String"), 0, 0, one]),
      list([name("S"), none, none]),
      list([
        [name("OldEng"), none, none, list(list([3, list(text("it"), text("is"))], pre, [1, 0, 0]))],
        [list([name("Sä"), list(0)]), none, list([0, list([0, 0, list([none, minusOne])])])],
        [list([name("S"), 0, 0, list(text("s"))]), 1],
      ]),
    ];
    const { abstract, concretes } = readPgf(Uint8Array.from(file.flat(Infinity)), "old.pgf");
    expect(concretes[0].productions.get(0)).toMatchObject([{ args: [-1] }]);
    const tree = { name: "Sä", args: [{ name: "ägg", args: [], literal: "String" }] };
    expect(new Linearizer(abstract, concretes[0]).bracketed(tree)).toBe("(S:1 it is an (String:0 ägg))");
  });

  it("is refused with the place, wherever it is cut short", () => {
    for (let length = 4; length < bytes.length; length += 7)
      expect(() => readPgf(bytes.subarray(0, length), "g.pgf")).toThrow(
        /^g.pgf: the grammar is damaged at byte \d+, in the .*ends too early/,
      );
  });

  it.each([
    ["", "not a compiled GF grammar"],
    ["abstract Traps = {", "not a compiled GF grammar"],
    ["\0\x03\0\0", "this is PGF 3.0"],
  ])("is not %j", (text, message) => expect(() => readPgf(Buffer.from(text), "g.pgf")).toThrow(message));

  it("with any byte changed works, or is refused", () => {
    const trees = linesOf("trees.gft").map((text) => traps.parseTree(text));
    fc.assert(
      fc.property(fc.nat(bytes.length - 1), fc.nat(255), (place, byte) => {
        try {
          const { abstract, concretes } = readPgf(Uint8Array.from(bytes).with(place, byte), "g.pgf");
          const linearizer = new Linearizer(abstract, concretes[0]);
          for (const tree of trees) linearizer.bracketed(tree);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { numRuns: 1000 },
    );
  });
});

describe("a tree", () => {
  it.each([
    ["Indef (Any red)", "t:3: column 12: Any needs a tree of the category N here, and red makes A"],
    ["Indef owls", "column 7: Traps has no function owls; did you mean owl?"],
    ["Agree red", "column 1: Agree takes A, N, and was given 1"],
    ["Named 7", 'needs a tree of the category String here, and "7" makes Int'],
    ["Indef (Any owl", 'column 15: expected ")", and found the end of the line'],
    ["Indef owl)", 'column 10: expected the end of the line, and found ")"'],
    ['Named "open', "column 7: expected a function or a literal"],
    ["Each (\\x -> Indef x)", "bound variables are not supported"],
    [`Indef ${"(Any ".repeat(5000)}`, "nests over 1000 deep"],
  ])("is not %#", (text, message) =>
    expect(() => traps.parseTree(text, { file: "t", line: 3 })).toThrow(message),
  );

  it("may nest 1,000 deep", () => {
    const tree = traps.parseTree(`Agree red ${"(Any ".repeat(999)}owl${")".repeat(999)}`);
    expect(traps.linearize(tree, "Eng")).toBe(`rousse ${"any ".repeat(999)}owl`);
  });

  it("is written on one line, and read back the same, whatever its strings", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."a1\"'\\ \n\t\0x&😀\u2028") }), (name) => {
        const tree = { name: "Named", args: [{ name, args: [], literal: "String" }] };
        expect(formatTree(tree)).toMatch(/^.*$/);
        expect(traps.parseTree(formatTree(tree))).toEqual(tree);
      }),
    );
  });
});
