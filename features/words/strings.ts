/** Strings as keys and as numbers. */
import { scramble } from "../../data/random/random.js";
import { detached } from "../../data/text/memoized.js";

/** FNV-1a over UTF-16 code units, scrambled. Stored models depend on it, so it must never change. */
export function hashString(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return scramble(hash);
}

/** Gives each distinct string the next free number. Strings that differ only in Unicode composition share one. */
export class Vocabulary {
  readonly strings: string[] = [];
  private readonly ids = new Map<string, number>();

  add(text: string): number {
    let id = this.ids.get(text);
    if (id === undefined) {
      const key = detached(text);
      const composed = key.normalize("NFC");
      id = composed === key ? this.strings.push(key) - 1 : this.add(composed);
      this.ids.set(key, id);
    }
    return id;
  }
}
