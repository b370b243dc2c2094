/** Cuts a sentence that is too long for an encoder into overlapping windows of whole words. */

/** The encoder reads the words from `start` to `end`, and gives the vectors of those from `from` to `to`. */
export interface Window {
  start: number;
  from: number;
  to: number;
  end: number;
}

/** The share of a window that is context on each side. */
const CONTEXT = 1 / 8;

/** `sizes` has the number of pieces in each word. None may be over half of `capacity`. */
export function windowsOf(sizes: readonly number[], capacity: number): Window[] {
  const before = [0];
  for (const size of sizes) before.push(before[before.length - 1] + size);
  const windows: Window[] = [];
  for (let from = 0; from < sizes.length; from = windows[windows.length - 1].to) {
    let [start, end] = [from, from];
    while (start > 0 && before[from] - before[start - 1] <= CONTEXT * capacity) start--;
    while (end < sizes.length && before[end + 1] - before[start] <= capacity) end++;
    let to = end;
    while (end < sizes.length && to > from + 1 && before[end] - before[to - 1] <= CONTEXT * capacity) to--;
    windows.push({ start, from, to, end });
  }
  return windows;
}
