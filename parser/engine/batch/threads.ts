/** Parses blocks on several threads. The calling thread is one of them, so work begins while the workers start up. */
import { setImmediate } from "node:timers/promises";
import { openWorkerPool } from "../../../data/scheduling/worker-pool.js";
import type { InputBlock, ParsedBlock } from "./block-parser.js";
import { mapInOrder } from "./in-order.js";
import type { WorkerSetup } from "./parse-worker.js";

/** A worker holds a few blocks, so that it never waits while the calling thread is busy with one of its own. */
const BLOCKS_PER_WORKER = 4;
/** The most blocks per thread that may be in progress or waiting for their turn in the output. */
const WINDOW_PER_THREAD = 32;

export async function* parseOnThreads(
  blocks: AsyncIterable<InputBlock>,
  threads: number,
  setup: WorkerSetup,
  parseHere: (block: InputBlock) => Promise<ParsedBlock>,
): AsyncGenerator<ParsedBlock> {
  const workers = threads - 1;
  const pool = await openWorkerPool<InputBlock, ParsedBlock>(new URL("./parse-worker.js", import.meta.url), {
    threads: workers,
    setup,
    tasksPerThread: BLOCKS_PER_WORKER,
  });
  let handedOut = 0;
  let ownWork: Promise<unknown> | undefined;

  function keep(block: InputBlock): Promise<ParsedBlock> {
    const parsed = parseHere(block);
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
      handedOut < BLOCKS_PER_WORKER * workers ? handOut(block) : keep(block),
    );
  } finally {
    await pool.close();
  }
}
