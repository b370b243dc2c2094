/** What annotating notices about its input, and the warnings that follow from it. */
import type { CleanRows } from "../../../data/conll/clean-rows.js";
import { forProgram, type Message, msg } from "../../../data/errors/message.js";
import type { Warn } from "../../../data/errors/warnings.js";
import { ColumnCounter, type ColumnCounts, lackingColumns } from "../../shared/corpus/column-counts.js";
import type { Instance } from "../../shared/instance/instance.js";

/** What was noticed about some input. It is plain data, so that a worker can send it. */
export interface Observed {
  sentences: number;
  words: number;
  /** For each stage that reads columns: those columns, and how many words filled each when the stage ran. */
  inputs: Map<string, { reads: Record<string, number>; counts: ColumnCounts }>;
  /** Each distinct warning, by its text. */
  warnings: Map<string, Message>;
}

export class Observations implements Observed {
  sentences = 0;
  words = 0;
  readonly inputs = new Map<string, { reads: Record<string, number>; counts: ColumnCounter }>();
  readonly warnings = new Map<string, Message>();
  private readonly reported = new Set<string>();

  private countsOf(stage: string, reads: Record<string, number>): ColumnCounter {
    const input = this.inputs.get(stage) ?? { reads, counts: new ColumnCounter() };
    this.inputs.set(stage, input);
    return input.counts;
  }

  countInput(stage: string, reads: Record<string, number>, batch: readonly Instance[]): void {
    const counts = this.countsOf(stage, reads);
    for (const { sentence, isTagged } of batch) {
      if (isTagged) counts.addComplete(sentence.words.length);
      else counts.add(sentence.words);
    }
  }

  /** Counts a sentence of the fast path, which only one stage sees. */
  countRows(stage: string, reads: Record<string, number>, rows: CleanRows): void {
    this.sentences++;
    this.words += rows.words;
    this.countsOf(stage, reads).addRows(rows);
  }

  addWarning(message: Message): void {
    this.warnings.set(forProgram(message), message);
  }

  merge(other: Observed): void {
    this.sentences += other.sentences;
    this.words += other.words;
    for (const [stage, { reads, counts }] of other.inputs) this.countsOf(stage, reads).merge(counts);
    for (const [text, warning] of other.warnings) this.warnings.set(text, warning);
  }

  /** Gives each warning once. `advice` says how else a column could be filled. */
  report(warn: Warn, advice: Message): void {
    const warnOnce = (key: string, message: Message): void => {
      if (this.reported.size < this.reported.add(key).size) warn(message);
    };
    for (const [stage, { reads, counts }] of this.inputs) {
      for (const column of lackingColumns(counts, reads).map((name) => name.toUpperCase())) {
        const cause = `the input has no ${column}, which the stage "${stage}" relies on`;
        warnOnce(column, msg`${cause}, so the results will be worse; fill ${column} in, or ${advice}`);
      }
    }
    for (const [text, warning] of this.warnings) warnOnce(text, warning);
  }
}
