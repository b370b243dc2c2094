/** Yields batches of at least `words` words, except for the last batch. `take` maps each sentence as it arrives. */
export async function* inBatches<Item extends { words: readonly unknown[] }>(
  sentences: Iterable<Item> | AsyncIterable<Item>,
  words: number,
  take = (sentence: Item): Item => sentence,
): AsyncGenerator<Item[]> {
  let batch: Item[] = [];
  let count = 0;
  for await (const sentence of sentences) {
    batch.push(take(sentence));
    count += sentence.words.length;
    if (count < words) continue;
    yield batch;
    [batch, count] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
