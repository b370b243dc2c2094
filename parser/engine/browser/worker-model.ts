/** A model in a Web Worker, as the page sees it. */
import type { Sentence } from "../../../data/conll/sentence.js";
import { InputError, UsageError } from "../../../data/errors/errors.js";
import { receiveError } from "../../../data/errors/transfer.js";
import type { OnDownload } from "../../../data/files/download-progress.js";
import { names, warnOfUnknownOptions } from "../../../data/options/unknown.js";
import { type ParseOptions, TOKENIZE_OPTIONS } from "../model/model.js";
import { type ModelInfo, PARSE_OPTIONS } from "../model/stages.js";
import type { TokenizeOptions } from "../model/text-input.js";
import { readyAddress, workerAddress } from "./addresses.js";
import type { ModelSource } from "./download.js";
import type { Call, Reply } from "./worker-messages.js";

/** The options of `loadModelInWorker`. */
export interface WorkerOptions {
  /** Called as the model arrives. `total` may be unknown until the last call. A cached model needs no download. */
  onDownload?: OnDownload;
  /** Whether to keep the model in the browser for later visits, as is the default. */
  cache?: boolean;
}

/** The options of parsing in a worker. */
export interface WorkerParseOptions extends ParseOptions {
  /** Called with the share of the words that is parsed, from 0 to 1. */
  onProgress?: (done: number) => void;
}

const PARSING_OPTIONS = { ...PARSE_OPTIONS, ...names("onProgress") };

/** A worker's script must be of the page's origin, so one from elsewhere is imported by a script that is. */
function startWorker(address: string): Worker {
  if (new URL(address).origin === location.origin) return new Worker(address, { type: "module" });
  const script = new Blob([`import ${JSON.stringify(address)};`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(script), { type: "module" });
}

class Connection {
  private readonly worker: Worker;
  /** For each call that is under way, the function that rejects it. */
  private readonly waiting = new Map<MessagePort, (error: unknown) => void>();
  private reasonForEnd: Error | undefined;

  constructor() {
    const file = workerAddress();
    this.worker = startWorker(file);
    this.worker.addEventListener("error", ({ message }) =>
      this.end(
        InputError.at(
          { file },
          message ?? "cannot start the worker; is this file served, and are workers allowed?",
        ),
      ),
    );
  }

  /** Passes the replies to `listen`, and resolves with the last. */
  call(call: Call, listen: (reply: Reply) => void): Promise<Reply & { kind: "done" }> {
    if (this.reasonForEnd) return Promise.reject(this.reasonForEnd);
    const { port1: own, port2: other } = new MessageChannel();
    return new Promise<Reply & { kind: "done" }>((resolve, reject) => {
      own.onmessage = ({ data: reply }: MessageEvent<Reply>): void => {
        if (reply.kind === "done") resolve(reply);
        else if (reply.kind === "error") reject(receiveError(reply.error));
        else listen(reply);
      };
      this.worker.postMessage(call, [other]);
      this.waiting.set(own, reject);
    }).finally(() => {
      this.waiting.delete(own);
      own.close();
    });
  }

  end(reason: Error): void {
    this.reasonForEnd ??= reason;
    this.worker.terminate();
    for (const reject of this.waiting.values()) reject(reason);
  }
}

/** A model that runs in a Web Worker, so that the page stays responsive. It comes from `loadModelInWorker`. */
export class WorkerModel {
  /** The options, labels, data and scores of the model's training. */
  readonly info: ModelInfo;
  private readonly connection: Connection;

  /** @internal */
  constructor(connection: Connection, info: ModelInfo) {
    this.connection = connection;
    this.info = info;
  }

  /** Splits a text into sentences, and returns them with their tags and trees. */
  parseText(text: string, options: TokenizeOptions & WorkerParseOptions = {}): Promise<Sentence[]> {
    warnOfUnknownOptions("parseText", options, { ...PARSING_OPTIONS, ...TOKENIZE_OPTIONS });
    return this.parse(text, options);
  }

  /** Returns copies of the sentences with new trees. */
  parseSentences(sentences: Iterable<Sentence>, options: WorkerParseOptions = {}): Promise<Sentence[]> {
    warnOfUnknownOptions("parseSentences", options, PARSING_OPTIONS);
    return this.parse([...sentences], options);
  }

  /** Stops the worker, and frees its memory. Calls that are under way are rejected. */
  close(): void {
    this.connection.end(new UsageError("the model's worker is closed"));
  }

  private async parse(
    input: string | Sentence[],
    { onWarning, onProgress, ...options }: WorkerParseOptions,
  ): Promise<Sentence[]> {
    const parsed: Sentence[] = [];
    await this.connection.call({ kind: "parse", input, options }, (reply) => {
      if (reply.kind === "warning") onWarning?.(reply.message);
      if (reply.kind !== "sentences") return;
      parsed.push(...reply.sentences);
      onProgress?.(reply.done);
    });
    return parsed;
  }
}

/** Loads a model in a Web Worker: the ready `en` or `en-fast`, or another from a URL or from bytes. */
export async function loadModelInWorker(
  source: ModelSource,
  options: WorkerOptions = {},
): Promise<WorkerModel> {
  warnOfUnknownOptions("loadModelInWorker", options, names("onDownload", "cache"));
  const isAddress = typeof source === "string" || source instanceof URL;
  // The worker would resolve a relative address against its own script.
  const sent = isAddress
    ? (readyAddress(source) ?? new URL(source, globalThis.document?.baseURI ?? location.href).href)
    : new Uint8Array(source);
  const connection = new Connection();
  try {
    const { info } = await connection.call(
      { kind: "load", source: sent, isCached: options.cache ?? true },
      (reply) => {
        if (reply.kind === "download") options.onDownload?.(reply.progress);
      },
    );
    return new WorkerModel(connection, info as ModelInfo);
  } catch (error) {
    connection.end(error as Error);
    throw error;
  }
}
