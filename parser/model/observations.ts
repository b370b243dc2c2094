/** What parsing notices about its input, and the warnings that follow from it. */
import { BLANK, type Sentence } from "../../data/conll/sentence.js";
import type { Tree } from "../../data/tree/tree.js";
import { RUNTIME_ADVICE } from "../../models/neural/onnx/runtime.js";
import { type ColumnCounts, ColumnTally, lackingColumns } from "../corpus/column-counts.js";
import type { ModelInfo } from "./manifest.js";

/** What is left of `Observations` after a trip from a worker. */
export interface ObservedCounts {
  sentences: number;
  columns: ColumnCounts;
  staleDeps: number;
  lacksRuntime: boolean;
}

export class Observations implements ObservedCounts {
  sentences = 0;
  readonly columns = new ColumnTally();
  /** Sentences that have DEPS, and get a tree other than the one they came with. */
  staleDeps = 0;
  /** Whether a network had to do without onnxruntime. */
  lacksRuntime = false;
  private readonly warned = new Set<string>();

  /** Call it before the new tree is written into the sentence. What the tagger left empty is not the input's fault. */
  add({ words }: Sentence, isTagged: boolean, tree?: Tree): void {
    this.sentences++;
    if (isTagged) this.columns.addComplete(words.length);
    else this.columns.add(words);
    if (!tree || !words.some((word) => word.deps !== BLANK)) return;
    if (words.some((word, i) => word.head !== tree.heads[i + 1] || word.deprel !== tree.labels[i + 1]))
      this.staleDeps++;
  }

  merge(other: ObservedCounts): void {
    this.sentences += other.sentences;
    this.columns.merge(other.columns);
    this.staleDeps += other.staleDeps;
    this.lacksRuntime ||= other.lacksRuntime;
  }

  /** Gives each warning once. */
  warnOfNews({ columns, tagger }: ModelInfo, onWarning: (message: string) => void): void {
    const warnings = lackingColumns(this.columns, columns).map((column) => {
      const name = column.toUpperCase();
      const mend = tagger ? "pass --tag" : "train a model with --tagger or on data without it";
      return `the input has no ${name}, which the model relies on, so the trees will be worse; fill ${name} in, or ${mend}`;
    });
    if (this.staleDeps > 0) {
      warnings.push("the input has DEPS, which the new trees make stale; pass --clear-deps to blank them");
    }
    if (this.lacksRuntime) warnings.push(`to parse several times faster, ${RUNTIME_ADVICE}`);
    for (const warning of warnings) {
      if (!this.warned.has(warning)) onWarning(warning);
      this.warned.add(warning);
    }
  }
}
