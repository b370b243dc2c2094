/** About `most` of the `total` items, spread evenly, since a parallel text is often sorted by length or by source. */
export function evenSample<Item>(items: Iterable<Item>, total: number, most: number): Item[] {
  const step = Math.ceil(total / most);
  const sample: Item[] = [];
  let index = 0;
  for (const item of items) if (index++ % step === 0) sample.push(item);
  return sample;
}
