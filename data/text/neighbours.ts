/** Counts each word's neighbours. It goes over the text once for each batch of words, so memory does not grow with it. */
import { BREAK, type IndexedText } from "./indexed-text.js";
import { chunksOf } from "./number-file.js";

/** A context is twice the number of a neighbour, plus one if that stands to the right. */
export interface Neighbourhood {
  word: number;
  /** The word's distinct contexts. The array is valid only until the next word. */
  contexts: Int32Array;
  /** The count of each context, indexed by context. */
  counts: Uint32Array;
}

const BATCH_CONTEXTS = 2 ** 25;

function forEachContext(
  { numbers }: IndexedText,
  from: number,
  to: number,
  visit: (word: number, context: number) => void,
): void {
  let left = BREAK;
  for (const chunk of chunksOf(numbers)) {
    for (let i = 0; i < chunk.length; i++) {
      const right = chunk[i];
      if (right >= from && right < to && left >= 0) visit(right, 2 * left);
      if (left >= from && left < to && right >= 0) visit(left, 2 * right + 1);
      left = right;
    }
  }
}

/** Yields the neighbourhood of every word, the most frequent first. */
export function* neighbourhoods(text: IndexedText, batchContexts = BATCH_CONTEXTS): Generator<Neighbourhood> {
  const size = text.words.length;
  const counts = new Uint32Array(2 * size);
  const met = new Int32Array(2 * size);
  const batch = new Int32Array(Math.min(batchContexts, 2 * text.total));
  const [starts, ends] = [new Int32Array(size), new Int32Array(size)];
  let distinct = 0;

  function count(_: number, context: number): void {
    if (counts[context]++ === 0) met[distinct++] = context;
  }

  for (let from = 0, to = 0; from < size; from = to) {
    for (
      let room = 0;
      to < size && room + 2 * text.counts[to] <= batch.length;
      room += 2 * text.counts[to++]
    ) {
      starts[to] = ends[to] = room;
    }
    // A word too common for a batch has a pass to itself, and is counted on the way.
    if (to === from) forEachContext(text, from, ++to, count);
    else {
      forEachContext(text, from, to, (word, context) => {
        batch[ends[word]++] = context;
      });
    }
    for (let word = from; word < to; word++) {
      for (let i = starts[word]; i < ends[word]; i++) count(word, batch[i]);
      yield { word, contexts: met.subarray(0, distinct), counts };
      while (distinct > 0) counts[met[--distinct]] = 0;
    }
  }
}
