import { expect, it } from "vitest";
import { TABLE_FORMATS, tableOf } from "./table.js";

const table = tableOf(
  [
    ['=SUM("a",b)', -1.234],
    ["[x] a_b|c\\d--<e> 5% & $", -0.001],
    ["two\nlines", undefined],
  ],
  [
    ["@name", ([name]) => name],
    ["LAS ±", ([, value]) => value, 2],
    ["empty", () => undefined],
  ],
);

it("CSV holds no formula, and keeps negative numbers", () => {
  expect(TABLE_FORMATS.csv(table)).toBe(
    `'@name,LAS ±\n"'=SUM(""a"",b)",-1.23\n[x] a_b|c\\d--<e> 5% & $,0.00\ntwo lines,\n`,
  );
});

it("Markdown holds no markup", () => {
  expect(TABLE_FORMATS.md(table).split("\n").slice(1, 4)).toEqual([
    "| --- | ---: |",
    '| =SUM("a",b) | -1.23 |',
    String.raw`| \[x\] a\_b\|c\\d--\<e\> 5% \& \$ | 0.00 |`,
  ]);
});

it("LaTeX holds no command", () => {
  expect(TABLE_FORMATS.tex(table)).toContain(
    String.raw`{}[x] a\_b\textbar{}c\textbackslash{}d-{}-\textless{}e\textgreater{} 5\% \& \$ & 0.00 \\`,
  );
});

it("JSON is exact", () => {
  expect(JSON.parse(TABLE_FORMATS.json(table)).slice(1)).toEqual([
    { "@name": "[x] a_b|c\\d--<e> 5% & $", "LAS ±": -0.001 },
    { "@name": "two\nlines", "LAS ±": null },
  ]);
});
