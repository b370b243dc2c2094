/**
 * Tells a pool when its workers are outside native code. Ending a thread inside onnxruntime aborts the whole process,
 * so each call passes a gate in shared memory, and the pool closes that gate before it ends its threads.
 */

/** Two shared numbers: whether the gate is closed, and how many calls are inside it. */
export type Gate = Int32Array;

const IS_CLOSED = 0;
const CALLS = 1;

/**
 * The key in Node's environment data for the gates of all pools that could end this thread. Threads that it starts
 * inherit them.
 */
export const GATES = "stemma: the gates of this thread";

export function openGate(): Gate {
  return new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
}

export function closeGate(gate: Gate): void {
  Atomics.store(gate, IS_CLOSED, 1);
}

export function isClosed(gate: Gate): boolean {
  return Atomics.load(gate, IS_CLOSED) === 1;
}

export function hasCalls(gate: Gate): boolean {
  return Atomics.load(gate, CALLS) > 0;
}

/** If a gate is closed, the call is not made and the promise never settles, since the thread is about to end. */
export async function throughGates<Result>(
  gates: readonly Gate[],
  call: () => Promise<Result>,
): Promise<Result> {
  // Count the call before checking the gates, so that a pool that closes at the same moment is sure to see it.
  for (const gate of gates) Atomics.add(gate, CALLS, 1);
  try {
    if (!gates.some(isClosed)) return await call();
  } finally {
    for (const gate of gates) Atomics.sub(gate, CALLS, 1);
  }
  return new Promise(() => {});
}
