import { NONE, PartialTree } from "../../../features/templates/partial-tree.js";

/**
 * The state of a transition parser: a stack, a buffer and the arcs so far. The root comes last in the buffer and is
 * never shifted. Parsing ends when one word is left before it, and that word becomes its only dependent.
 */
export class Configuration {
  readonly tree = new PartialTree();
  /** The stack is `line[0 .. depth)` and the buffer `line[front .. length]`. */
  line = new Int32Array(64);
  depth = 0;
  front = 0;
  /** The number of words, and so the root's place in the line. */
  length = 0;
  /** The buffer's words from this place on were never shifted; those before it were put back. */
  unread = 0;

  reset(length: number): void {
    this.resize(length);
    for (let i = 0; i < length; i++) this.line[i] = i + 1;
    this.line[length] = 0;
    this.depth = this.front = this.unread = 0;
    this.tree.reset(length + 1);
  }

  copyFrom(other: Configuration): void {
    this.resize(other.length);
    for (let i = 0; i <= other.length; i++) this.line[i] = other.line[i];
    this.depth = other.depth;
    this.front = other.front;
    this.unread = other.unread;
    this.tree.copyFrom(other.tree);
  }

  private resize(length: number): void {
    this.length = length;
    if (this.line.length <= length) this.line = new Int32Array(2 * length);
  }

  /** The number of words in the buffer, without the root. */
  get buffered(): number {
    return this.length - this.front;
  }

  get isFinal(): boolean {
    return this.depth === 1 && this.buffered === 0;
  }

  /**
   * Returns the word at an offset from the gap between stack and buffer: -1 is the top of the stack, and 0 the front of
   * the buffer.
   */
  at(offset: number): number {
    if (offset < 0) return this.depth + offset < 0 ? NONE : this.line[this.depth + offset];
    return this.front + offset > this.length ? NONE : this.line[this.front + offset];
  }

  shift(): void {
    this.line[this.depth++] = this.line[this.front++];
    if (this.front > this.unread) this.unread = this.front;
  }

  pop(): number {
    return this.line[--this.depth];
  }

  /** Removes and returns the word under the top of the stack. */
  popSecond(): number {
    const top = this.pop();
    const second = this.line[this.depth - 1];
    this.line[this.depth - 1] = top;
    return second;
  }

  putBack(word: number): void {
    this.line[--this.front] = word;
  }
}
