/**
 * The checks of UD's validator at levels 1 and 2, with the same verdict. UD's validator leaves a sentence at its first
 * serious fault, whereas this one goes on with the checks that still make sense.
 */
import type { ByteSource } from "../encoding.js";
import { checkAnnotation } from "./annotation.js";
import type { Finding, Line, Report } from "./findings.js";
import { checkLayout } from "./layout.js";
import { sentenceLines } from "./lines.js";
import { MetadataChecker } from "./metadata.js";
import { checkEnhancedGraph, checkTree, hasEnhancedGraph } from "./structure.js";
import { checkSpaceMarks } from "./text.js";

/** The options of `validate`. */
export interface ValidationOptions {
  /** Level 1 checks the layout of the file. Level 2, the default, also checks trees, tags, labels and comments. */
  level?: 1 | 2;
}

/** Checks the files of one treebank in turn. */
export class Validator {
  private readonly level: number;
  private readonly metadata = new MetadataChecker();

  constructor({ level = 2 }: ValidationOptions = {}) {
    this.level = level;
  }

  /** Yields the findings in the order of their lines. */
  async *findings(source: ByteSource, file: string): AsyncGenerator<Finding> {
    const found: Finding[] = [];
    const report: Report = (line, check, message, severity = "error") => {
      found.push({ file, line, check, message, severity });
    };
    for await (const lines of sentenceLines(source, file, report)) {
      this.checkSentence(lines, report);
      yield* found.splice(0).sort((a, b) => a.line - b.line);
    }
  }

  private checkSentence(lines: readonly Line[], report: Report): void {
    const layout = checkLayout(lines, report);
    const { rows, isWellFormed } = layout;
    if (this.level < 2 || rows.length === 0) return;
    for (const row of rows) checkAnnotation(row, report);
    this.metadata.check(layout, report);
    if (!isWellFormed) return;
    checkSpaceMarks(rows, report);
    checkTree(rows, report);
    if (hasEnhancedGraph(rows)) checkEnhancedGraph(rows, report);
  }
}
