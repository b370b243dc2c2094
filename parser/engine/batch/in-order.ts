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
      if (!isExhausted && queue.length < window) next ??= deferRejection(source.next());
      const event = await Promise.race([queue[0], next].filter((promise) => promise !== undefined));
      if ("result" in event) {
        queue.shift();
        yield event.result;
        continue;
      }
      next = undefined;
      if (event.done) isExhausted = true;
      else queue.push(deferRejection(start(event.value).then((result) => ({ result }))));
    }
  } finally {
    // This is not awaited, since the source may be waiting for input that never comes.
    deferRejection(Promise.resolve(source.return?.()));
  }
}

/** Keeps a rejection from counting as unhandled. It is still thrown when the promise is awaited. */
function deferRejection<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => {});
  return promise;
}
