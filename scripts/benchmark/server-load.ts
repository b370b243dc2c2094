/** Measures the latency and memory of `stemma serve` under load. */
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import type { Benchmark } from "./benchmark.js";
import { STEMMA } from "./measure.js";
import { testTexts } from "./raw-text.js";
import type { Figures, Row } from "./results.js";
import { ENGLISH, TOKENIZER } from "./settings.js";

const CLIENTS = 32;
const WARM_UP_SECONDS = 10;
const LOAD_SECONDS = 50;
const SHORT_REQUEST_SECONDS = 10;

/** Returns the server's answer, or undefined if the request fails. */
async function ask(
  url: string,
  data: string,
  input?: string,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const body = new URLSearchParams({
    ...(input ? { input } : { tokenizer: "" }),
    tagger: "",
    parser: "",
    data,
  });
  return fetch(`${url}/process`, { method: "POST", body, signal })
    .then((response) => (response.ok ? response.text() : undefined))
    .catch(() => undefined);
}

function residentMegabytes(pid: number | undefined): number {
  return Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" })) / 1024;
}

async function startServer(...args: string[]): Promise<{ server: ChildProcess; url: string }> {
  const server = spawn(process.execPath, [STEMMA, "serve", ...args, "--port", "0"]);
  const [firstLine] = await once(server.stderr, "data");
  const url = /http:\S+/.exec(String(firstLine))?.[0];
  if (!url) throw new Error(`the server did not start: ${firstLine}`);
  return { server, url };
}

/** The CPU time of all threads of a process. Linux counts it in hundredths of a second. */
function cpuSeconds(pid: number | undefined): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11);
  return (Number(user) + Number(system)) / 100;
}

function latencies(milliseconds: readonly number[], highColumn: string, highShare: number): Row {
  const sorted = milliseconds.toSorted((a, b) => a - b);
  const quantile = (share: number): number => sorted[Math.floor(share * (sorted.length - 1))];
  return { "Median ms": quantile(0.5), [highColumn]: quantile(highShare) };
}

/** Gives a server with one worker a long request, and meanwhile times one short request after another. */
async function besideLongRequest(model: string, data: string, input?: string): Promise<Row> {
  const { server, url } = await startServer(model, "--threads", "1");
  try {
    const client = new AbortController();
    const milliseconds: number[] = [];
    let isOver = false;
    const long = ask(url, data, input, client.signal).finally(() => {
      isOver = true;
    });
    const end = performance.now() + 1000 * SHORT_REQUEST_SECONDS;
    while (!isOver && performance.now() < end) {
      const start = performance.now();
      if (!(await ask(url, "The birds sing in the garden."))) throw new Error("a short request failed");
      milliseconds.push(performance.now() - start);
      await setTimeout(50);
    }
    client.abort();
    await long;
    const before = cpuSeconds(server.pid);
    await setTimeout(3000);
    return {
      ...latencies(milliseconds, "Slowest ms", 1),
      "CPU ms after cancelling": 1000 * (cpuSeconds(server.pid) - before),
    };
  } finally {
    server.kill();
  }
}

/** Each client sends a paragraph as soon as it has its last answer. An answer that differs from an earlier one is an error. */
async function withManyClients(model: string, paragraphs: readonly string[]): Promise<Row> {
  const { server, url } = await startServer(model);
  const answers: (string | undefined)[] = [];
  const milliseconds: number[] = [];
  let [sent, errors, megabytes, isOver] = [0, 0, 0, false];
  const clients = Array.from({ length: CLIENTS }, async () => {
    while (!isOver) {
      const [paragraph, start] = [sent++ % paragraphs.length, performance.now()];
      const answer = await ask(url, paragraphs[paragraph]);
      answers[paragraph] ??= answer;
      if (answer === undefined || answer !== answers[paragraph]) errors++;
      milliseconds.push(performance.now() - start);
    }
  });
  await setTimeout(1000 * WARM_UP_SECONDS);
  milliseconds.length = 0;
  const start = performance.now();
  for (let second = 0; second < LOAD_SECONDS; second += 10) {
    await setTimeout(10_000);
    megabytes = Math.max(megabytes, residentMegabytes(server.pid));
  }
  isOver = true;
  await Promise.all(clients);
  server.kill();
  return {
    "Requests/s": (1000 * milliseconds.length) / (performance.now() - start),
    Errors: errors,
    ...latencies(milliseconds, "99th percentile ms", 0.99),
    "Peak MB": megabytes,
  };
}

export async function serverLoad(bench: Benchmark): Promise<Figures> {
  const [file] = (await testTexts(bench, ENGLISH)).values();
  const text = readFileSync(file, "utf8");
  const longSentence = text.trim().split(/\s+/).slice(0, 2000).join(" ");
  const { path } = await bench.train(ENGLISH, TOKENIZER);
  return {
    [`${CLIENTS} clients`]: await withManyClients(path, text.trim().split("\n\n")),
    "Beside 5 MB of text": await besideLongRequest(path, text.repeat(Math.ceil(5e6 / text.length))),
    "Beside sentences of 2,000 words": await besideLongRequest(
      path,
      `${longSentence}\n`.repeat(400),
      "horizontal",
    ),
  };
}

/** The memory of `serve multi` with two workers, once each has had short requests and sentences of 2,000 words. */
export async function serverMemory(bench: Benchmark): Promise<Figures> {
  const [file] = (await testTexts(bench, ENGLISH)).values();
  const words = readFileSync(file, "utf8").trim().split(/\s+/);
  const { server, url } = await startServer("multi", "--threads", "2");
  try {
    for (const length of [20, 2000, 20]) {
      const sentences = [0, 1, 2, 3].map((i) => words.slice(i * length, (i + 1) * length).join(" "));
      const answers = await Promise.all(sentences.map((sentence) => ask(url, sentence, "horizontal")));
      if (answers.includes(undefined)) throw new Error("a request failed");
    }
    return { "multi, two workers, after long sentences": { "Resident MB": residentMegabytes(server.pid) } };
  } finally {
    server.kill();
  }
}
