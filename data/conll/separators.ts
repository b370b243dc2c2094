/** Finds the tabs and line feeds of a block, and any byte with a lower value. */

const HIGHEST = 10;
const GROUP = 32;
/** Adding this to a byte's low seven bits sets the eighth bit if they are above HIGHEST. */
const CARRY = 0x01010101 * (127 - HIGHEST);
const [LOW_BITS, HIGH_BITS] = [0x7f7f7f7f, 0x80808080 | 0];
/** Multiplying by this gathers the lowest bit of each byte into the top four bits. */
const GATHER = 0x10204080;

/** Writes the separators' offsets to `places`, and returns their number. It tests four bytes at once, for speed. */
export function findSeparators(view: DataView, places: Int32Array): number {
  const length = view.byteLength;
  let count = 0;
  let start = 0;
  for (; start + GROUP <= length; start += GROUP) {
    let found = 0;
    for (let i = 0; i < GROUP; i += 4) {
      const bytes = view.getInt32(start + i, true);
      const marks = ~(((bytes & LOW_BITS) + CARRY) | bytes) & HIGH_BITS;
      found |= (Math.imul(marks >>> 7, GATHER) >>> 28) << i;
    }
    for (; found !== 0; found &= found - 1) places[count++] = start + 31 - Math.clz32(found & -found);
  }
  for (; start < length; start++) if (view.getUint8(start) <= HIGHEST) places[count++] = start;
  return count;
}
