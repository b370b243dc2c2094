/**
 * Starts work on up to `window` items at once, and yields the results in the items' order. A result never waits for
 * more input, so that a program at the other end of a pipe gets its answer.
 */
export async function* mapInOrder<Item, Result>(
  items: AsyncIterable<Item>,
  window: number,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const source = items[Symbol.asyncIterator]();
  const queue: Promise<{ result: Result }>[] = [];
  let next: Promise<IteratorResult<Item>> | undefined;
  let isExhausted = false;
  try {
    while (!isExhausted || queue.length > 0) {
      if (!isExhausted && queue.length < window) next ??= heardLater(source.next());
      const event = await Promise.race([queue[0], next].filter((promise) => promise !== undefined));
      if ("result" in event) {
        queue.shift();
        yield event.result;
        continue;
      }
      next = undefined;
      if (event.done) isExhausted = true;
      else queue.push(heardLater(start(event.value).then((result) => ({ result }))));
    }
  } finally {
    // Not awaited: the source may be waiting for input that never comes.
    heardLater(Promise.resolve(source.return?.()));
  }
}

/** A failure is thrown when its turn comes. Until then it must not count as unhandled. */
function heardLater<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => {});
  return promise;
}
