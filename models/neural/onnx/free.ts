/**
 * Frees the large arrays that go into and out of onnxruntime. Left to the garbage collector, they would set off a full
 * collection every few hundred words.
 */

let closedPort: MessagePort | undefined;

/** Frees the whole buffer of each array. Sending it through a closed port does that at once, on any version of Node. */
export function freeArrays(arrays: readonly unknown[]): void {
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  const buffers = new Set(arrays.map((array) => (array as Float32Array<ArrayBuffer>).buffer));
  // A runtime that works on another thread has already taken its inputs.
  closedPort.postMessage(
    undefined,
    [...buffers].filter(({ byteLength }) => byteLength > 0),
  );
}
