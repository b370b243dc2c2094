/** Holds many clients on `stemma serve`, and watches its answers and its memory. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { groupDigits } from "../terminal/messages.js";
import type { Benchmark } from "./benchmark.js";
import { STEMMA } from "./measure.js";
import { PIPELINE, testTexts } from "./raw-text.js";
import { ENGLISH } from "./speed.js";

const CLIENTS = 32;
const PERIODS = 6;
const PERIOD_SECONDS = 10;

interface PeriodRecord {
  milliseconds: number[];
  errors: number;
}

/** Undefined unless the request succeeds. */
async function ask(url: string, data: string): Promise<string | undefined> {
  const body = new URLSearchParams({ tokenizer: "", tagger: "", parser: "", data });
  return fetch(`${url}/process`, { method: "POST", body })
    .then((response) => (response.ok ? response.text() : undefined))
    .catch(() => undefined);
}

function residentMegabytes(pid: number | undefined): number {
  return Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" })) / 1024;
}

/** Each client sends a paragraph as soon as it has its last answer. An answer that differs from an earlier one is an error. */
export async function serverUnderLoad(bench: Benchmark): Promise<string[][]> {
  const [text] = (await testTexts(bench, ENGLISH)).values();
  const paragraphs = readFileSync(text, "utf8").trim().split("\n\n");
  const { path } = await bench.train(ENGLISH, PIPELINE);
  const server = spawn(process.execPath, [STEMMA, "serve", path, "--port", "0"]);
  const [firstLine] = await once(server.stderr, "data");
  const url = /http:\S+/.exec(String(firstLine))?.[0];
  if (!url) throw new Error(`the server did not start: ${firstLine}`);

  const answers: (string | undefined)[] = [];
  let record: PeriodRecord = { milliseconds: [], errors: 0 };
  let [sent, isOver] = [0, false];
  const clients = Array.from({ length: CLIENTS }, async () => {
    while (!isOver) {
      const [paragraph, start] = [sent++ % paragraphs.length, performance.now()];
      const answer = await ask(url, paragraphs[paragraph]);
      answers[paragraph] ??= answer;
      if (answer === undefined || answer !== answers[paragraph]) record.errors++;
      record.milliseconds.push(performance.now() - start);
    }
  });

  const rows = [
    [
      `${CLIENTS} clients, until second`,
      "Requests/s",
      "Errors",
      "Median ms",
      "99th percentile ms",
      "Resident MB",
    ],
  ];
  for (let period = 1; period <= PERIODS; period++) {
    await setTimeout(1000 * PERIOD_SECONDS);
    const sorted = record.milliseconds.toSorted((a, b) => a - b);
    const quantiles = [0.5, 0.99].map((share) => sorted[Math.floor(share * sorted.length)]);
    const figures = [
      sorted.length / PERIOD_SECONDS,
      record.errors,
      ...quantiles,
      residentMegabytes(server.pid),
    ];
    rows.push([period * PERIOD_SECONDS, ...figures].map(groupDigits));
    record = { milliseconds: [], errors: 0 };
  }
  isOver = true;
  await Promise.all(clients);
  server.kill();
  return rows;
}
