/** Tells whether a text has been seen, from 56 bits of its hash. */
import { createHash } from "node:crypto";

export class SeenSet {
  /** Many sets, since one Set can hold only some millions of entries. */
  private readonly seen = Array.from({ length: 256 }, () => new Set<number>());

  isNew(text: string): boolean {
    const digest = createHash("sha1").update(text).digest();
    const set = this.seen[digest[6]];
    return set.size < set.add(digest.readUIntBE(0, 6)).size;
  }
}
