/** Caches results by string, without keeping larger strings alive. */

/**
 * Copies a string that will be kept. V8's slices point into the string that they were cut from, and keep all of it
 * alive.
 */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}

const MOST_REMEMBERED = 50_000;

/** Caches `compute`, since most words of a text recur. `compute` gets a copy of the string that is safe to keep. */
export function memoized<Value>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    const remembered = known.get(text);
    if (remembered !== undefined) return remembered;
    if (known.size === MOST_REMEMBERED) known.clear();
    const key = detached(text);
    const value = compute(key);
    known.set(key, value);
    return value;
  };
}
