/** Runs the browser entry, the example page and the drawings in the Chromium that STEMMA_CHROMIUM names. */
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { createSentence } from "../data/conll/sentence.js";
import { formatSentence } from "../data/conll/writer.js";
import { drawTree } from "../data/drawing/svg-tree.js";
// Workers can load only the built files.
import { serve } from "../dist/index.js";
import { train } from "../parser/engine/training/train.js";
import { examples, SMALL_NETWORK } from "../testing/examples.js";
import { runningText } from "../testing/text.js";

const executablePath = process.env.STEMMA_CHROMIUM;
const TEXT = `${runningText(examples("test"))}\n\nZoë saw 👩‍👩‍👧 at https://example.org/a.`;
const MARKUP = "</textarea><script>alert(1)</script><img src=x onerror=alert(1)>";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".wasm": "application/wasm",
};

describe.skipIf(!executablePath)("in a browser", () => {
  const models = {};
  const events = [];
  const files = createServer(async ({ url }, response) => {
    const { pathname } = new URL(url, "file:///");
    const model = models[pathname.slice(1)];
    const body = model
      ? gzipSync(model.toBytes())
      : await readFile(new URL(`..${pathname}`, import.meta.url)).catch(() => {});
    response
      .writeHead(body ? 200 : 404, { "content-type": TYPES[extname(pathname)] ?? "application/octet-stream" })
      .end(body);
  });
  let browser: Browser;
  let page: Page;
  let example: string;

  beforeAll(async () => {
    models.linear = await train(examples("train"), { tokenizer: true, epochs: 3 });
    models.neural = await train(examples("train"), { ...SMALL_NETWORK, tokenizer: true });
    await once(files.listen(0, "127.0.0.1"), "listening");
    example = `http://127.0.0.1:${files.address().port}/examples/browser/index.html`;
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage();
    for (const event of ["dialog", "pageerror"]) page.on(event, (detail) => events.push(String(detail)));
    page.on("response", (response) => response.url().endsWith(".wasm") && events.push("onnxruntime"));
  });
  beforeEach(() => {
    events.length = 0;
  });
  afterAll(async () => {
    await browser?.close();
    files.close();
  });

  it.each([
    ["linear", false],
    ["neural", false],
    ["neural", true],
  ])("a %s model gives the trees that it does in Node (onnxruntime-web: %s)", async (name, usesRuntime) => {
    await page.goto(example);
    // As a string, since the test runner would rewrite `import`.
    const { conllu, warnings } = await page.evaluate(`(async () => {
      const { loadModel, formatSentence } = await import("/dist/browser.bundle.js");
      const onnxruntime = ${usesRuntime} ? await import("/node_modules/onnxruntime-web/dist/ort.wasm.min.mjs") : undefined;
      const model = await loadModel("/${name}", { onnxruntime });
      const warnings = [];
      const sentences = await model.parseText(${JSON.stringify(TEXT)}, { onWarning: (text) => warnings.push(text) });
      return { conllu: sentences.map(formatSentence).join(""), warnings };
    })()`);
    expect(conllu).toBe((await models[name].parseText(TEXT)).map(formatSentence).join(""));
    expect(events).toEqual(usesRuntime ? ["onnxruntime"] : []);
    expect(warnings).toEqual(
      name === "neural" && !usesRuntime ? [expect.stringContaining("onnxruntime-web")] : [],
    );
  });

  it("the ready model en loads by its name", async () => {
    await page.goto(`${example}?model=/linear`);
    const heads = await page.evaluate(`(async () => {
      const { loadModel } = await import("/dist/browser.bundle.js");
      const [{ words }] = await (await loadModel("en")).parseText("She doesn't sing.");
      return words.map(({ head }) => head);
    })()`);
    expect([heads, events]).toEqual([[4, 4, 4, 0, 4], []]);
  });

  const drawnWords = () => page.locator(".word > text:first-of-type").allTextContents();

  it("the example page takes a model from a file, and draws what is typed", async () => {
    await page.goto(`${example}?model=/missing`);
    await page.getByText("cannot fetch the model").waitFor();
    await page.fill("#text", MARKUP);
    const buffer = Buffer.from(models.linear.toBytes());
    await page.setInputFiles("#model", { name: "en.stemma", mimeType: "application/zip", buffer });
    await page.getByText("Sentences:").waitFor();
    expect([(await drawnWords()).join(""), events]).toEqual([MARKUP.replaceAll(" ", ""), []]);
  });

  it("the server's front page draws the trees of a text, which stays text", async () => {
    const server = await serve(models, { port: 0, threads: 1 });
    try {
      await page.goto(server.url);
      await page.fill("textarea", MARKUP);
      await page.selectOption("select", "neural");
      await page.click("button");
      await page.waitForSelector("figure");
      expect([await page.inputValue("textarea"), await page.inputValue("select")]).toEqual([
        MARKUP,
        "neural",
      ]);
      const [download] = await Promise.all([page.waitForEvent("download"), page.click("[download]")]);
      expect(await readFile(await download.path(), "utf8")).toMatch(/^1\t.*Confidence=0\.\d+/m);
      expect([(await drawnWords()).join(""), await page.locator("script, img").count()]).toEqual([
        MARKUP.replaceAll(" ", ""),
        0,
      ]);
    } finally {
      await server.close();
    }
  });

  it.each([
    ["left to right", ["I", "WWWWWWWW", "a", "漢字漢字", "i", "👩‍👩‍👧"], 1],
    ["right to left", ["הילד", "קרא", "את", "הספר", "كتاب", "."], -1],
  ])("words run from %s, and no text touches another", async (_, forms, direction) => {
    const heads = [3, 4, 0, 3, 1, 5];
    const words = forms.map((form, i) => ({ form, upos: "PROPN", head: heads[i], deprel: "compound:redup" }));
    await page.setContent(drawTree(createSentence(words)));
    const boxesOf = (selector) =>
      page.locator(selector).evaluateAll((all) => all.map((text) => text.getBoundingClientRect().toJSON()));
    const lefts = (await boxesOf(".word > text:first-of-type")).map(({ left }) => direction * left);
    expect(lefts).toEqual(lefts.toSorted((a, b) => a - b));
    const boxes = await boxesOf("text");
    // A line's box is a little taller than its letters.
    const touches = (a, b) =>
      a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
    expect(boxes.map((box) => boxes.filter((other) => touches(box, other)).length)).toEqual(
      new Array(18).fill(1),
    );
  });
});
