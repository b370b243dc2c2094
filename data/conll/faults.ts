/** Collects a treebank's faults, so that the user sees all of them at once. */

import { describeFault, type Fault, InputError } from "../errors/errors.js";
import { joinMessages } from "../errors/message.js";

export interface ReadingFault extends Fault {
  kind: "encoding" | "separator" | "columns" | "id" | "head" | "cycle" | "comment" | "limit";
  /** The input starts with a line of plain text, so it is probably no treebank at all. */
  isProse?: boolean;
  /** The sentence ran far past the limits, so it is not worth reading on for more faults. */
  isEndless?: boolean;
}

/** Returns the first fault if the reader threw `error` because it was given plain text. */
export function proseFault(error: unknown): Fault | undefined {
  const first = error instanceof InputError ? error.faults[0] : undefined;
  return first && "isProse" in first ? first : undefined;
}

/** How many faults of one kind are listed. One mistake in an export can break every line, and would hide the others. */
const MAX_LISTED_PER_KIND = 25;
const MOST_INVALID_SENTENCES = 100_000;

export class FaultLog {
  private readonly listed: ReadingFault[] = [];
  private readonly counts = new Map<ReadingFault["kind"], number>();
  private invalidSentences = 0;

  /** Whether the log has enough faults that the rest of the input need not be read. */
  isFull = false;

  get isEmpty(): boolean {
    return this.invalidSentences === 0;
  }

  addSentence(faults: readonly ReadingFault[]): void {
    this.invalidSentences++;
    this.isFull ||= this.invalidSentences >= MOST_INVALID_SENTENCES || faults[0]?.isEndless === true;
    for (const fault of faults) {
      const count = (this.counts.get(fault.kind) ?? 0) + 1;
      this.counts.set(fault.kind, count);
      if (count <= MAX_LISTED_PER_KIND) this.listed.push(fault);
    }
  }

  toError(): InputError {
    const lines = this.listed.map(describeFault);
    const unlisted = [...this.counts.values()].reduce((sum, count) => sum + count, 0) - lines.length;
    if (unlisted > 0) lines.push(`... and ${unlisted} more of the same kinds`);
    if (this.invalidSentences > 1) lines.unshift(`${this.invalidSentences} sentences cannot be read:`);
    if (this.isFull) lines.push("The rest was not read.");
    return new InputError(joinMessages(lines, "\n"), this.listed);
  }
}

/** A piece of the user's file for a message: short, and with control characters made visible. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
