/** A generator can be read once. After that it looks empty, which must not pass for an empty treebank. */
import { UsageError } from "../errors/errors.js";

type Stream<Item = unknown> = IterableIterator<Item> | AsyncIterableIterator<Item>;

const ours = new WeakSet<Stream>();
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

/** For a stream that a program is given: a loop over it throws once it has ended. */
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
  ours.add(stream);
  return Object.assign(stream, {
    next: watch(stream.next),
    return: stream.return && watch(stream.return),
    [Symbol.asyncIterator in stream ? Symbol.asyncIterator : Symbol.iterator](): Stream {
      if (hasEnded) throw spent();
      return stream;
    },
  });
}

/** For a stream that a program hands in: only one reader may take it. The program's own may have ended unseen. */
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
      if (isEmpty && !mayBeEmpty && !ours.has(stream)) throw spent("is empty, and may be spent");
    },
  };
}
