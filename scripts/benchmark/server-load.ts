/** Holds many clients on `stemma serve`, and watches its answers and its memory. */
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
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

/** The processor time of all its threads, by Linux's count in hundredths of a second. */
function busySeconds(pid: number | undefined): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11);
  return (Number(user) + Number(system)) / 100;
}

/** One worker has a long request, and another client sends it one short sentence after another. */
export async function serverFairness(bench: Benchmark): Promise<string[][]> {
  const [file] = (await testTexts(bench, ENGLISH)).values();
  const text = readFileSync(file, "utf8");
  const words = text.split(/\s+/).filter(Boolean);
  const longRequests = [
    ["5 MB of text", text.repeat(Math.ceil(5e6 / text.length)), undefined],
    ["Sentences of 2,000 words", `${words.slice(0, 2000).join(" ")}\n`.repeat(400), "horizontal"],
  ] as const;
  const rows = [
    ["Parser", "Long request", "Short requests", "Median ms", "Slowest ms", "CPU ms after its client left"],
  ];
  for (const parser of ["transition", "graph"]) {
    const { path } = await bench.train(ENGLISH, parser === "graph" ? `${PIPELINE} --parser graph` : PIPELINE);
    const { server, url } = await startServer(path, "--threads", "1");
    for (const [name, data, input] of longRequests) {
      const client = new AbortController();
      const milliseconds: number[] = [];
      let isOver = false;
      const long = ask(url, data, input, client.signal).finally(() => {
        isOver = true;
      });
      for (
        const end = performance.now() + 1000 * PERIOD_SECONDS;
        !isOver && performance.now() < end;
        await setTimeout(50)
      ) {
        const start = performance.now();
        if (!(await ask(url, "The birds sing in the garden."))) throw new Error("a short request failed");
        milliseconds.push(performance.now() - start);
      }
      client.abort();
      await long;
      const busy = busySeconds(server.pid);
      await setTimeout(3000);
      milliseconds.sort((a, b) => a - b);
      const { length } = milliseconds;
      const figures = [
        length,
        milliseconds[length >> 1],
        milliseconds[length - 1],
        1000 * (busySeconds(server.pid) - busy),
      ];
      rows.push([parser, name, ...figures.map(groupDigits)]);
    }
    server.kill();
  }
  return rows;
}

/** Each client sends a paragraph as soon as it has its last answer. An answer that differs from an earlier one is an error. */
export async function serverUnderLoad(bench: Benchmark): Promise<string[][]> {
  const [text] = (await testTexts(bench, ENGLISH)).values();
  const paragraphs = readFileSync(text, "utf8").trim().split("\n\n");
  const { path } = await bench.train(ENGLISH, PIPELINE);
  const { server, url } = await startServer(path);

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
