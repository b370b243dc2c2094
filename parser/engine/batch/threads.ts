/** Parses blocks on several threads. */
import { setImmediate } from "node:timers/promises";
import { openWorkerPool } from "../../../data/scheduling/worker-pool.js";
import type { InputBlock, ParsedBlock } from "./block-parser.js";
import { mapInOrder } from "./in-order.js";
import type { WorkerSetup } from "./parse-worker.js";

/** A worker holds a few blocks, so that it never waits while the calling thread is busy with one of its own. */
const BLOCKS_PER_WORKER = 4;
/** The most blocks per thread that may be in progress or waiting for their turn in the output. */
const WINDOW_PER_THREAD = 32;

/**
 * With `parseHere`, the calling thread is one of them, so work begins while the workers start up. Without it, that thread
 * only hands out blocks, one at a time. That suits a slow model, as no block then waits while a worker is idle.
 */
export async function* parseOnThreads(
  blocks: AsyncIterable<InputBlock>,
  threads: number,
  setup: WorkerSetup,
  parseHere?: (block: InputBlock) => Promise<ParsedBlock>,
): AsyncGenerator<ParsedBlock> {
  const workers = parseHere ? threads - 1 : threads;
  const pool = await openWorkerPool<InputBlock, ParsedBlock>(new URL("./parse-worker.js", import.meta.url), {
    threads: workers,
    setup,
    tasksPerThread: parseHere ? BLOCKS_PER_WORKER : 1,
  });
  let handedOut = 0;
  let ownWork: Promise<unknown> | undefined;

  function keep(parsed: Promise<ParsedBlock>): Promise<ParsedBlock> {
    // `mapInOrder` reports a failure when this block's turn comes.
    ownWork = parsed.catch(() => {});
    return parsed;
  }

  async function handOut(block: InputBlock): Promise<ParsedBlock> {
    handedOut++;
    // Copy the bytes, since a view would be sent with the whole of its buffer.
    const result = await pool.run(
      "bytes" in block ? { ...block, bytes: new Uint8Array(block.bytes) } : block,
    );
    handedOut--;
    return result;
  }

  async function* paced(): AsyncGenerator<InputBlock> {
    for await (const block of blocks) {
      await ownWork;
      // Let the workers' results arrive, to learn which workers have room.
      await setImmediate();
      yield block;
    }
  }

  try {
    yield* mapInOrder(paced(), WINDOW_PER_THREAD * threads, async (block) =>
      parseHere && handedOut >= BLOCKS_PER_WORKER * workers ? keep(parseHere(block)) : handOut(block),
    );
  } finally {
    await pool.close();
  }
}
