/** Keeps strings, and what was worked out from them. */

/** A copy for keeping. V8's slices point into the string they were cut from, and would keep all of it alive. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}

const MOST_REMEMBERED = 50_000;

/** Most words of a text come again. `compute` gets a copy that is safe to keep. */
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
