/** Looks ahead in a stream, so that a reader can learn a file's layout before it reads the file. */

const SAMPLE_CHARACTERS = 2 ** 20;

/** Returns up to `count` first items, and a stream of all items. `lengthOf` keeps a sample of long items small. */
export async function withSample<Item>(
  items: AsyncIterable<Item>,
  count: number,
  lengthOf: (item: Item) => number,
): Promise<[sample: Item[], whole: AsyncGenerator<Item>]> {
  const rest = items[Symbol.asyncIterator]();
  const sample: Item[] = [];
  for (let characters = 0; sample.length < count && characters < SAMPLE_CHARACTERS; ) {
    const { value, done } = await rest.next();
    if (done) break;
    sample.push(value);
    characters += lengthOf(value);
  }
  async function* whole(): AsyncGenerator<Item> {
    try {
      yield* sample;
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return [sample, whole()];
}
