/** Gives memory back. An idle thread never collects its garbage, which after loading an encoder is hundreds of megabytes. */

/** The inspector is the one way to ask for a collection that needs no flag. A Node that is built without it does nothing. */
export async function collectGarbage(): Promise<void> {
  if (!process.features.inspector) return;
  const session = new (await import("node:inspector/promises")).Session();
  session.connect();
  await session.post("HeapProfiler.collectGarbage");
  session.disconnect();
}
