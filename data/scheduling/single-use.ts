/** Detects the reuse of a generator. Once read, it looks empty, and must not be taken for an empty treebank. */
import { UsageError } from "../errors/errors.js";

type Stream<Item = unknown> = IterableIterator<Item> | AsyncIterableIterator<Item>;

const returnedByStemma = new WeakSet<Stream>();
const taken = new WeakSet<Stream>();

function spent(state = "is spent"): UsageError {
  return new UsageError(
    `the stream ${state}, as it can be read only once; open it again, or collect it in an array`,
  );
}

export function isStream<Item>(value: unknown): value is Stream<Item> {
  return (
    typeof (value as Stream | undefined)?.next === "function" &&
    (Symbol.iterator in Object(value) || Symbol.asyncIterator in Object(value))
  );
}

/** Guards a stream that Stemma returns, so that looping over it again after its end throws. */
export function guardResult<Result extends Stream>(stream: Result): Result {
  let hasEnded = false;
  function note(result: IteratorResult<unknown>): IteratorResult<unknown> {
    hasEnded ||= result.done === true;
    return result;
  }
  function fail(error: unknown): never {
    hasEnded = true;
    throw error;
  }
  const watch =
    (step: (...value: [] | [unknown]) => IteratorResult<unknown> | Promise<IteratorResult<unknown>>) =>
    (value?: unknown): unknown => {
      try {
        const result = step.call(stream, value);
        return result instanceof Promise ? result.then(note, fail) : note(result);
      } catch (error) {
        fail(error);
      }
    };
  returnedByStemma.add(stream);
  return Object.assign(stream, {
    next: watch(stream.next),
    return: stream.return && watch(stream.return),
    [Symbol.asyncIterator in stream ? Symbol.asyncIterator : Symbol.iterator](): Stream {
      if (hasEnded) throw spent();
      return stream;
    },
  });
}

/**
 * Guards a stream that a program passes in, so that only one reader takes it. A program's own stream may have ended
 * already, so an empty one is refused unless `mayBeEmpty`.
 */
export function guardArgument<Item>(stream: Stream<Item>, mayBeEmpty: boolean): AsyncIterable<Item> {
  return {
    async *[Symbol.asyncIterator](): AsyncGenerator<Item> {
      if (taken.has(stream)) throw spent("is spent, or in use");
      taken.add(stream);
      let isEmpty = true;
      for await (const item of stream) {
        isEmpty = false;
        yield item;
      }
      if (isEmpty && !mayBeEmpty && !returnedByStemma.has(stream)) throw spent("is empty, and may be spent");
    },
  };
}
