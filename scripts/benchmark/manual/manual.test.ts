/** Holds the manual's figures to docs/results.json. `npm run generate` runs it with `--update`, which writes them. */
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../../data/files/package.js";
import { figuresOf, formatResults, RESULTS_FILE, readResults } from "../results.js";
import { RECORDED_SUITES } from "../suites.js";
import { BENCHMARK_TABLES } from "./benchmark-tables.js";
import { fillTables, markdownTable, markerNames } from "./markdown.js";
import { drawPlot, PLOTS } from "./plots.js";
import { REPRODUCTION_TABLES } from "./reproduction-tables.js";

const TABLES = { ...BENCHMARK_TABLES, ...REPRODUCTION_TABLES };
const results = readResults(RESULTS_FILE);
const recorded = (suite) => figuresOf(results, suite);

const manual = readdirSync(packagePath("docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", "CONTRIBUTING.md", ...manual.map((name) => `docs/${name}`)];
const read = (page) => readFileSync(packagePath(page), "utf8");

describe("the manual", () => {
  it.each(pages.filter((page) => markerNames(read(page)).length > 0))(
    "has the recorded figures in %s",
    (page) =>
      expect(fillTables(read(page), (name) => TABLES[name](recorded))).toMatchFileSnapshot(packagePath(page)),
  );

  it.each(Object.keys(PLOTS))("has the recorded figures in the plot %s", async (name) =>
    expect(await drawPlot(name, recorded)).toMatchFileSnapshot(packagePath(`docs/figures/${name}.svg`)),
  );

  it("has each generated table once, and no plot but the generated ones", () => {
    expect(pages.flatMap((page) => markerNames(read(page))).sort()).toEqual(Object.keys(TABLES).sort());
    const plots = Object.keys(PLOTS).map((name) => `${name}.svg`);
    expect(
      readdirSync(packagePath("docs/figures"))
        .filter((name) => name.endsWith(".svg"))
        .sort(),
    ).toEqual(plots.sort());
  });

  it("shows every suite that records figures", () => {
    const shown = new Set();
    const spy = (suite) => shown.add(suite) && recorded(suite);
    for (const render of [...Object.values(TABLES), ...Object.values(PLOTS)]) render(spy);
    expect([...shown].sort()).toEqual(Object.keys(RECORDED_SUITES).sort());
  });

  it.each(pages)("quotes no score or speed outside the generated tables of %s", (page) => {
    const prose = fillTables(read(page), () => "").replace(/```.*?```/gs, "");
    // A score has two digits before its point. So do the versions of some programs and corpora.
    const score = /(?<![\d.]|(?:Slurm|Node|GUM|version) )\d\d\.\d\d?(?![\d.]*(?:\d| million))/g;
    const speed = /[\d,]+ (?:words|pairs|trees|requests)(?: a second|\/s)/g;
    expect([...prose.matchAll(score), ...prose.matchAll(speed)].map(([figure]) => figure)).toEqual([]);
  });
});

it("the results file has only suites that exist, and the layout that a run writes", async () => {
  expect(Object.keys(results.suites).filter((suite) => !(suite in RECORDED_SUITES))).toEqual([]);
  await expect(formatResults(results)).toMatchFileSnapshot(RESULTS_FILE);
});

it("a table leaves out the rows and columns that have no figure", () => {
  const cells = [
    ["Options", "UAS", "LAS"],
    ["--beam 4", "", "1.50"],
    ["--order 2", "", ""],
  ];
  expect(markdownTable(cells).split("\n")).toEqual([
    "| Options    |  LAS |",
    "| ---------- | ---: |",
    "| `--beam 4` | 1.50 |",
  ]);
});

it("a suite's first run replaces the line that says that it has none", () => {
  const fill = (page, rows) => fillTables(page, () => markdownTable([["Set", "LAS"], ...rows]));
  const before = fill("<!-- generated: name -->\n\nProse.\n", []);
  expect(before).toBe("<!-- generated: name -->\n\nNo run is recorded yet.\n\nProse.\n");
  expect(fill(before, [["dev", "1.0"]])).toBe(
    "<!-- generated: name -->\n\n| Set | LAS |\n| --- | --: |\n| dev | 1.0 |\n\nProse.\n",
  );
});
