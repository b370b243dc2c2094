/** Runs the browser entry, the example page and the drawings in the Chromium that STEMMA_CHROMIUM names. */

import { once } from "node:events";
import { cpSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { createSentence } from "../data/conll/sentence.js";
import { formatSentence } from "../data/conll/writer.js";
import { drawTree } from "../data/drawing/svg-tree.js";
// Workers can load only the built files.
import { serve } from "../dist/index.js";
import { train } from "../parser/engine/training/train.js";
import { scratchFolder } from "../testing/command-line.js";
import { examples, SMALL_NETWORK } from "../testing/examples.js";
import { writeFiles } from "../testing/folders.js";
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
  const scratch = scratchFolder();
  const models = {};
  const events = [];
  const requests = [];
  const files = createServer(async ({ method, url }, response) => {
    requests.push(`${method} ${url}`);
    const { pathname } = new URL(url, "file:///");
    const model = models[pathname.slice(1)];
    const body = model
      ? gzipSync(model.toBytes())
      : await readFile(new URL(`..${pathname}`, import.meta.url)).catch(() => {});
    response
      .writeHead(body ? 200 : 404, {
        "content-type": TYPES[extname(pathname)] ?? "application/octet-stream",
        "content-length": body?.length ?? 0,
        "access-control-allow-origin": "*",
        "cache-control": "no-store",
      })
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

  describe("a worker", () => {
    /** Runs the body of a function on a page that has not loaded a model, with the bundle as `stemma`. */
    async function inPage(body, bundle = "/dist/browser.bundle.js") {
      await page.goto(`${example}?model=/missing`);
      return page.evaluate(`(async () => { const stemma = await import("${bundle}"); ${body} })()`);
    }
    const downloadsOf = (name) => requests.filter((request) => request === `GET /${name}`).length;

    it("gives the trees and offsets that Node does, and reports its progress", async () => {
      const text = `${TEXT}\n\n`.repeat(10);
      const { sentences, again, downloads, shares, labels } = await inPage(`
        const [downloads, shares] = [[], []];
        const model = await stemma.loadModelInWorker("../../neural", { cache: false, onDownload: (one) => downloads.push(one) });
        const [sentences, again] = await Promise.all([
          model.parseText(${JSON.stringify(text)}, { confidence: true, onProgress: (done) => shares.push(done) }),
          model.parseSentences([stemma.createSentence([{ form: "Go" }])]),
        ]);
        return { sentences, again, downloads, shares, labels: model.info.labels };`);
      const expected = await models.neural.parseText(text);
      const treesOf = (all) =>
        all.map(({ offset, words }) => [offset, words.map(({ head, deprel }) => [head, deprel])]);
      expect([treesOf(sentences), again[0].words[0].head, labels]).toEqual([
        treesOf(expected),
        0,
        models.neural.info.labels,
      ]);
      expect([shares.length > 1, shares.at(-1), downloads.at(-1).bytes]).toEqual([
        true,
        1,
        downloads.at(-1).total,
      ]);
    });

    it("downloads a model once, and again when it changes", async () => {
      const load = () =>
        inPage(`return (await stemma.loadModelInWorker("/changing")).info.parsers[0].design.parser;`);
      models.changing = models.linear;
      expect([await load(), await load(), downloadsOf("changing")]).toEqual(["transition", "transition", 1]);
      models.changing = models.neural;
      expect([await load(), downloadsOf("changing")]).toEqual(["neural", 2]);
      delete models.changing;
      expect(await load()).toBe("neural");
    });

    it("starts from a bundle of another origin, and finds the ready model there", async () => {
      const bundle = new URL("/dist/browser.bundle.js", example.replace("127.0.0.1", "localhost")).href;
      const body = `return (await (await stemma.loadModelInWorker("en-fast")).parseText("Birds sing.")).map((one) => stemma.asTree(one).root.form);`;
      expect(await inPage(body, bundle)).toEqual(["sing"]);
    });

    it("passes errors on as they are, and rejects calls once it is closed", async () => {
      const errors = await inPage(`
        const told = (promise) => promise.catch((error) => [error instanceof stemma.InputError, error instanceof stemma.UsageError, error.message]);
        const model = await stemma.loadModelInWorker(await (await fetch("/linear")).arrayBuffer());
        const early = [await told(stemma.loadModelInWorker("/missing")), await told(model.parseText("Go", { lang: "de" }))];
        const running = told(model.parseText("Go"));
        model.close();
        return [...early, await running, await told(model.parseText("Go"))];`);
      expect(errors).toEqual([
        [true, false, expect.stringContaining("the server answered 404")],
        [false, true, expect.stringContaining("multilingual")],
        ...Array(2).fill([false, true, "the model's worker is closed"]),
      ]);
    });
  });

  it.each(["build", "dev"])("a site of Vite's finds the ready models and the worker: %s", async (mode) => {
    const root = writeFiles(join(scratch, mode), {
      "package.json": "{}",
      "index.html": '<link rel="icon" href="data:,"><script type="module" src="main.js"></script>',
      "main.js": `import { asTree, loadModel, loadModelInWorker } from "stemma/browser";
        Promise.all([loadModel("en"), loadModelInWorker("en"), loadModelInWorker("en-fast")])
          .then((models) => Promise.all(models.map((model) => model.parseText("Birds sing."))))
          .then((all) => all.map(([sentence]) => asTree(sentence).root.form).join(), String)
          .then((text) => document.body.append(Object.assign(document.createElement("output"), { textContent: text })));`,
    });
    // Vite treats a linked package as source, so this one is copied, as npm would install it.
    for (const name of [
      "package.json",
      "dist/browser.bundle.js",
      "dist/browser-worker.bundle.js",
      "ready-models",
    ])
      cpSync(new URL(`../${name}`, import.meta.url), join(root, "node_modules/stemma", name), {
        recursive: true,
      });
    const vite = await import("vite");
    const address = { host: "127.0.0.1", port: 0 };
    const config = {
      root,
      base: "/site/",
      configFile: false,
      logLevel: "error",
      server: address,
      preview: address,
    };
    if (mode === "build") await vite.build(config);
    const server =
      mode === "build" ? await vite.preview(config) : await (await vite.createServer(config)).listen();
    onTestFinished(() => server.close());
    await page.goto(server.resolvedUrls.local[0]);
    expect(await page.locator("output").textContent({ timeout: 120_000 })).toBe("sing,sing,sing");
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
