/** Opens a report in the Chromium that STEMMA_CHROMIUM names. */
import { copyFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { formatSentence } from "../../data/conll/writer.js";
import { scratchFolder } from "../../testing/command-line.js";
import { examples, withWords } from "../../testing/examples.js";
import { runExperiment } from "../experiment.js";

const MARKUP = `</svg></td><img src=x onerror=alert(1)>"'&amp;`;
const executablePath = process.env.STEMMA_CHROMIUM;

describe.skipIf(!executablePath)("in a browser, the report", () => {
  const scratch = scratchFolder();
  const [output, alone] = [join(scratch, "run"), pathToFileURL(join(scratch, "alone.html"))];
  const events = [];
  let browser: Browser;
  let page: Page;

  beforeAll(async () => {
    const [train, test] = ["train", "test"].map((part) => {
      const path = join(scratch, `${part} & 'more'.conllu`);
      writeFileSync(
        path,
        withWords(examples(part), ({ deprel }) => ({ deprel: deprel.replace("det", "<b>det</b>") }))
          .map(formatSentence)
          .join(""),
      );
      return path;
    });
    const spec = {
      title: MARKUP,
      sources: { real: train, [MARKUP]: test },
      tests: { [MARKUP]: test },
      sizes: [2, 4, 8, 16, 80],
      seeds: 2,
    };
    const { report } = await runExperiment(
      { ...spec, parsers: { quick: { epochs: 2 } } },
      { output, threads: 1 },
    );
    copyFileSync(report, alone);
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage({ offline: true });
    for (const event of ["request", "console", "dialog", "pageerror"])
      page.on(event, () => events.push(event));
    await page.goto(alone.href);
  });
  afterAll(() => browser?.close());

  it("needs no other file", () => expect(events).toEqual(["request"]));

  it("has every section, and draws its figures", async () => {
    expect(await page.locator("section").evaluateAll((all) => all.map(({ id }) => id))).toEqual(
      "scores low-end coefficient power-law targets significance labels oov time entropy cross-entropy files".split(
        " ",
      ),
    );
    const points = await page.locator("#scores .mark-symbol.role-mark path").all();
    const boxes = await Promise.all(points.slice(0, 4).map((point) => point.boundingBox()));
    // Each size doubles the last, so a log axis spaces them evenly.
    expect(boxes[1].x - boxes[0].x).toBeGreaterThan(50);
    expect(boxes[3].x - boxes[2].x).toBeCloseTo(boxes[1].x - boxes[0].x, 0);
    expect(points).toHaveLength(10);
  });

  it("shows names and labels as text", async () => {
    expect([await page.title(), await page.textContent("h1")]).toEqual([MARKUP, MARKUP]);
    expect(await page.locator("img, section b").count()).toBe(0);
    for (const where of ["td", "svg text"])
      expect(await page.locator(`#labels ${where}`).allTextContents()).toContain("<b>det</b>");
    expect(await page.textContent("#files")).toContain("train & 'more'.conllu");
  });

  it("fits a phone's width", async () => {
    await page.setViewportSize({ width: 400, height: 800 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(400);
  });

  it("links to every figure and table, and its figures are valid SVG", async () => {
    const links = await page
      .locator(".files a")
      .evaluateAll((all) => all.map((link) => link.getAttribute("href")));
    const files = ["figures", "tables"].flatMap((folder) =>
      readdirSync(join(output, folder)).map((name) => `${folder}/${name}`),
    );
    expect(links.sort()).toEqual(files.sort());
    for (const name of files.filter((name) => name.endsWith(".svg"))) {
      await page.goto(pathToFileURL(join(output, name)).href);
      expect(
        await page.evaluate(() => [document.documentElement.tagName, document.querySelector("parsererror")]),
      ).toEqual(["svg", null]);
    }
  });
});
