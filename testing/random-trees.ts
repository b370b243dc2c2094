import fc from "fast-check";

/** Any tree with one root, crossing arcs included, as heads: `heads[d]` governs word d, and `heads[0]` is -1. */
export function anyTree(maxWords = 12): fc.Arbitrary<Int32Array> {
  const word = fc.record({ rank: fc.nat(1000), parent: fc.nat(1000) });
  return fc.array(word, { minLength: 1, maxLength: maxWords, size: "max" }).map((words) => {
    const order = words.map((_, index) => index + 1).sort((a, b) => words[a - 1].rank - words[b - 1].rank);
    const heads = new Int32Array(words.length + 1).fill(-1);
    order.forEach((id, placed) => {
      heads[id] = placed === 0 ? 0 : order[words[id - 1].parent % placed];
    });
    return heads;
  });
}
