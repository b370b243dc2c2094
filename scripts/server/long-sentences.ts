/** Parses a request worker's long sentences, one after another, on a thread that is ended if their client disconnects. */
import { openWorkerPool, type WorkerPool } from "../../data/scheduling/worker-pool.js";
import type { SentModel } from "../../parser/engine/model/transfer.js";
import type { LongSentence, ParsedSentence } from "./sentence-worker.js";

const POLL_MILLISECONDS = 50;

interface Client {
  hasGone(): boolean;
  /** Whether to end the thread in the middle of the sentence once the client has gone. */
  interrupts: boolean;
}

export class LongSentenceParser {
  private readonly models: ReadonlyMap<string, SentModel>;
  private pool: WorkerPool<LongSentence, ParsedSentence> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private unfinished = 0;

  constructor(models: ReadonlyMap<string, SentModel>) {
    this.models = models;
  }

  /** Resolves to undefined as soon as the client has gone. */
  async parse(task: LongSentence, client: Client): Promise<ParsedSentence | undefined> {
    let poll: NodeJS.Timeout | undefined;
    const gone = new Promise<undefined>((resolve) => {
      poll = setInterval(() => client.hasGone() && resolve(undefined), POLL_MILLISECONDS);
    });
    this.unfinished++;
    const parsed = this.queue
      .then(() => (client.hasGone() ? undefined : this.parseNow(task, client.interrupts ? gone : undefined)))
      .finally(() => this.unfinished--);
    this.queue = parsed.catch(() => {});
    return Promise.race([parsed, gone]).finally(() => clearInterval(poll));
  }

  /** Ends the thread, which frees its memory, unless it has sentences to parse. A later sentence starts a new one. */
  async release(): Promise<void> {
    if (this.unfinished === 0) await this.endThread();
  }

  private async endThread(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await pool?.close();
  }

  private async parseNow(
    task: LongSentence,
    stopped?: Promise<undefined>,
  ): Promise<ParsedSentence | undefined> {
    const module = new URL("./sentence-worker.js", import.meta.url);
    this.pool ??= await openWorkerPool(module, { threads: 1, setup: this.models });
    const running = this.pool.run(task);
    const parsed = await (stopped ? Promise.race([running, stopped]) : running);
    if (parsed) return parsed;
    await this.endThread();
    return undefined;
  }
}
