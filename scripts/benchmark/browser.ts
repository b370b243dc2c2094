/** Measures the ready models in Chromium: how long they take, and how long they block the page. */
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { packagePath } from "../../data/files/package.js";
import type { Model } from "../../parser/engine/model/model.js";
import type { Benchmark } from "./benchmark.js";
import { testTexts } from "./raw-text.js";
import type { Figures, Row } from "./results.js";
import { ENGLISH } from "./settings.js";

interface Trial {
  loader: "loadModel" | "loadModelInWorker";
  name: string;
  text: string;
}

/** This runs in the page. The longest pause is the longest time in which a timer could not fire, from the import on. */
async function runTrial({ loader, name, text }: Trial): Promise<Row> {
  let [last, longest] = [performance.now(), 0];
  function tick(): void {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }
  const [timer, start] = [setInterval(tick, 1), performance.now()];
  const stemma: Record<Trial["loader"], (name: string) => Promise<Pick<Model, "parseText">>> = await import(
    `${location.origin}/dist/browser.bundle.js`
  );
  const model = await stemma[loader](name);
  const loaded = performance.now();
  const words = (await model.parseText(text)).reduce((sum, sentence) => sum + sentence.words.length, 0);
  tick();
  clearInterval(timer);
  return {
    "Start-up s": (loaded - start) / 1000,
    "Words/s": (1000 * words) / (last - loaded),
    "Longest pause, ms": longest,
  };
}

export async function inBrowser(bench: Benchmark, executablePath: string, rounds: number): Promise<Figures> {
  const [file] = (await testTexts(bench, ENGLISH)).values();
  const server = createServer(async ({ url = "" }, response) => {
    const body = /^\/(dist|ready-models)\/[\w.-]+$/.test(url)
      ? await readFile(packagePath(url.slice(1)))
      : "";
    response
      .writeHead(200, { "content-type": url.endsWith(".js") ? "text/javascript" : "text/html" })
      .end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await (await import("playwright-core")).chromium.launch({ executablePath });
  const figures: Figures = {};
  try {
    for (const name of ["en", "en-fast"])
      for (const loader of ["loadModelInWorker", "loadModel"] as const) {
        const rows: Row[] = [];
        while (rows.length < rounds) {
          const page = await browser.newPage();
          await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
          rows.push(await page.evaluate(runTrial, { loader, name, text: readFileSync(file, "utf8") }));
          await page.close();
        }
        const medianOf = (column: string): number =>
          rows.map((row) => row[column]).sort((a, b) => a - b)[rounds >> 1];
        figures[`${loader}("${name}")`] = Object.fromEntries(
          Object.keys(rows[0]).map((column) => [column, medianOf(column)]),
        );
      }
  } finally {
    await browser.close();
    server.close();
  }
  return figures;
}
