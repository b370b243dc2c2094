/** Serves models over HTTP. This thread only moves bytes, so that it always answers. */

import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { Server as NetServer } from "node:net";
import { availableParallelism } from "node:os";
import { checkWholeNumber, UsageError } from "../../data/errors/errors.js";
import { flag, forProgram, msg } from "../../data/errors/message.js";
import { sendWarning } from "../../data/errors/warnings.js";
import { openWorkerPool } from "../../data/scheduling/worker-pool.js";
import { MAX_THREADS } from "../../parser/engine/batch/parse-treebank.js";
import type { Model } from "../../parser/engine/model/model.js";
import { modelOf } from "../../parser/engine/model/storage.js";
import { sendModel } from "../../parser/engine/model/transfer.js";
import { listen } from "./listen.js";
import { collectGarbage } from "./memory.js";
import { stagesOf } from "./protocol.js";
import type { Answer, Task } from "./request-worker.js";

export const SERVER_DEFAULTS = {
  port: 8001,
  host: "127.0.0.1",
  maxBody: 10,
  maxQueue: 64,
  uploadTimeout: 30,
};

/** The options of `serve`. */
export interface ServeOptions {
  /** The port; 8001 by default. With 0, any free port is used. */
  port?: number;
  /** The address to listen on. The default is 127.0.0.1, which only this machine can reach. */
  host?: string;
  /** How many threads parse; one per core by default, up to 4. */
  threads?: number;
  /** The maximum size of a request, in megabytes; 10 by default. A larger one gets status 413. */
  maxBody?: number;
  /** How many requests may be in progress at once; 64 by default. A further one gets status 503. */
  maxQueue?: number;
  /** The time limit for uploading a request, in seconds; 30 by default. A slower one gets status 408. */
  uploadTimeout?: number;
  /** Called once for each of the models' warnings, and for a bug that made a request fail with 500. */
  onWarning?: (message: string) => void;
}

/** A running server. */
export interface Server {
  url: string;
  /** Stops accepting requests, and resolves once those in progress have been answered. */
  close(): Promise<void>;
}

const ROUTES = new Map<string, Task["route"] | "models">([
  ["/", "page"],
  ["/process", "process"],
  ["/models", "models"],
  ["/weblicht/tokenize", "tokenizer"],
  ["/weblicht/tag", "tagger"],
  ["/weblicht/parse", "parser"],
]);
const METHODS = ["GET", "HEAD", "POST", "OPTIONS"];
/** The limit on headers is high, since a GET request carries its text in the URL. */
const MAX_HEADER_BYTES = 2 ** 20;
/** A client that reads nothing of its answer for this long loses its place in the queue. */
const SILENCE_MILLISECONDS = 30_000;

function plain(status: number, message: string, type = "text/plain"): Answer {
  return { status, type, chunks: [new TextEncoder().encode(`${message}\n`)] };
}

/** The body, or the refusal of one that is too large or too slow. */
function readBody(
  request: IncomingMessage,
  { maxBody, uploadTimeout }: typeof SERVER_DEFAULTS,
): Promise<Uint8Array | Answer> {
  const limit = maxBody * 2 ** 20;
  let deadline: NodeJS.Timeout;
  return new Promise<Uint8Array | Answer>((resolve, reject) => {
    const tooLarge = (): void =>
      resolve(plain(413, `the request is larger than ${maxBody} MB; send the text in parts`));
    const tooSlow = (): void =>
      resolve(plain(408, `the request did not arrive within ${uploadTimeout} s; send the text in parts`));
    deadline = setTimeout(tooSlow, 1000 * uploadTimeout);
    const chunks: Buffer[] = [];
    let size = 0;
    if (Number(request.headers["content-length"]) > limit) tooLarge();
    request.on("error", reject).on("end", () => resolve(new Uint8Array(Buffer.concat(chunks))));
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= limit) chunks.push(chunk);
      else tooLarge();
    });
  }).finally(() => clearTimeout(deadline));
}

class Service {
  private isClosing = false;
  /** Every response that is not yet sent, including refusals. */
  private readonly open = new Set<ServerResponse>();
  private readonly run: (task: Task) => Promise<Answer>;
  private readonly options: ServeOptions & typeof SERVER_DEFAULTS;
  private readonly catalogue: Answer;
  /** The responses that hold a place in the queue. */
  private readonly underWay = new Set<ServerResponse>();
  private readonly warned = new Set<string>();

  constructor(models: ReadonlyMap<string, Model>, run: Service["run"], options: Service["options"]) {
    const stages = Object.fromEntries([...models].map(([name, model]) => [name, stagesOf(model)]));
    this.catalogue = plain(
      200,
      JSON.stringify({ models: stages, default_model: [...models.keys()][0] }),
      "application/json",
    );
    this.run = run;
    this.options = options;
  }

  readonly handle = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    this.open.add(response.on("close", () => this.open.delete(response)));
    const {
      status,
      type,
      chunks,
      warnings = [],
    } = await this.answer(request, response).catch((error: Error) => {
      // Closing the server ends the work that clients have abandoned, which is not a failure.
      const isEnded = this.isClosing && !this.open.has(response);
      if (request.complete && !isEnded) this.options.onWarning?.(`a request failed: ${error.stack}`);
      return plain(500, "the server failed on this request");
    });
    for (const warning of warnings) {
      const text = forProgram(warning);
      if (!this.warned.has(text)) sendWarning(this.options.onWarning, warning);
      this.warned.add(text);
    }
    response.setTimeout(SILENCE_MILLISECONDS);
    response.writeHead(status, {
      "Content-Type": `${type}; charset=utf-8`,
      "Content-Length": chunks.reduce((sum, { length }) => sum + length, 0),
      "X-Content-Type-Options": "nosniff",
      // As in UDPipe, a page from any origin may call the server.
      "Access-Control-Allow-Origin": "*",
      "Access-Control-Allow-Headers": "*",
      Allow: METHODS.join(", "),
      ...(status === 503 && { "Retry-After": 1 }),
      ...((this.isClosing || status === 408) && { Connection: "close" }),
    });
    for (const chunk of chunks) response.write(chunk);
    // Closing while the client is still sending would keep it from seeing the refusal.
    if (request.complete || status === 408) response.end();
    else request.on("end", () => response.end()).resume();
  };

  async finish(): Promise<void> {
    this.isClosing = true;
    for (const response of this.open) await new Promise((resolve) => response.on("close", resolve));
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<Answer> {
    const { maxQueue } = this.options;
    const [, path, query] = /^([^?]*)\??(.*)/s.exec(request.url ?? "") ?? [];
    const route = ROUTES.get(path);
    if (!route) return plain(404, `no such address; use one of ${[...ROUTES.keys()].join(", ")}`);
    if (!METHODS.includes(request.method ?? "")) return plain(405, "use GET or POST");
    if (route === "models" || request.method === "OPTIONS") return this.catalogue;
    if (this.underWay.size >= maxQueue) return plain(503, "the server is busy; try again shortly");

    const abandoned = new Int32Array(new SharedArrayBuffer(4));
    this.underWay.add(response);
    response.on("close", () => {
      this.underWay.delete(response);
      Atomics.store(abandoned, 0, 1);
    });
    const body = await readBody(request, this.options);
    if (!(body instanceof Uint8Array)) {
      this.underWay.delete(response);
      return body;
    }
    return this.run({ route, query, contentType: request.headers["content-type"] ?? "", body, abandoned });
  }
}

/** Starts a server for models, given by name. The first is the default. */
export async function serve(
  named: Record<string, Model | string> | ReadonlyMap<string, Model | string>,
  options: ServeOptions = {},
): Promise<Server> {
  const models = new Map<string, Model>();
  for (const [name, source] of named instanceof Map ? named : Object.entries(named))
    models.set(name, await modelOf(source));
  const { threads = Math.min(4, availableParallelism()) } = options;
  const { port = SERVER_DEFAULTS.port, host = SERVER_DEFAULTS.host } = options;
  const { maxBody = SERVER_DEFAULTS.maxBody, maxQueue = SERVER_DEFAULTS.maxQueue } = options;
  const { uploadTimeout = SERVER_DEFAULTS.uploadTimeout } = options;
  checkWholeNumber("uploadTimeout", uploadTimeout, 1, 86_400);
  checkWholeNumber("port", port, 0, 65535);
  checkWholeNumber("threads", threads, 1, MAX_THREADS);
  checkWholeNumber("maxQueue", maxQueue, 1);
  if (!(maxBody > 0 && maxBody <= 256))
    throw new UsageError(`maxBody is ${maxBody}; give up to 256 megabytes`);
  if (host === "") throw new UsageError("the host is empty; give 0.0.0.0 to listen on every address");
  if (models.size === 0) throw new UsageError("there is no model to serve");

  // What a model needs is fetched now, so that no request ever fetches.
  for (const model of models.values()) await model.prepare();
  const pool = await openWorkerPool<Task, Answer>(new URL("./request-worker.js", import.meta.url), {
    threads,
    setup: new Map([...models].map(([name, model]) => [name, sendModel(model)])),
    tasksPerThread: maxQueue,
    interleaves: true,
  });
  // The workers are ready before the first client comes.
  const warmUp: Task = {
    route: "page",
    query: "",
    contentType: "",
    body: new Uint8Array(),
    abandoned: new Int32Array(1),
  };
  await Promise.all(Array.from({ length: threads }, () => pool.run(warmUp))).catch(async (error) => {
    await pool.close();
    throw error;
  });
  await collectGarbage();
  const service = new Service(models, pool.run, {
    ...options,
    port,
    host,
    maxBody,
    maxQueue,
    uploadTimeout,
  });
  // Node's own deadline ends slow headers, and the uploads that go on after their refusal.
  const timeout = 1000 * (uploadTimeout + 1);
  const server = createServer(
    {
      maxHeaderSize: MAX_HEADER_BYTES,
      headersTimeout: timeout,
      requestTimeout: timeout,
      connectionsCheckingInterval: 1000,
    },
    service.handle,
  );
  const url = await listen(server, host, port, msg`${flag("port")} or ${flag("host")}`).catch(
    async (error: unknown) => {
      await pool.close();
      throw error;
    },
  );
  return {
    url,
    async close(): Promise<void> {
      // The close of an HTTP server would also cut off the answers that are written but not yet taken.
      const closed = once(NetServer.prototype.close.call(server), "close");
      await service.finish();
      // The remaining connections have made no request, like a browser's spare ones.
      server.closeAllConnections();
      await closed;
      await pool.close();
    },
  };
}
