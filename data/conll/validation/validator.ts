/**
 * The checks of UD's validator at levels 1 to 3, with the same verdict. UD's validator leaves a sentence at its first
 * serious fault, whereas this one goes on with the checks that still make sense.
 */

import { createFault } from "../../errors/errors.js";
import type { ByteSource } from "../encoding.js";
import { checkAnnotation } from "./annotation.js";
import type { Finding, Line, Report } from "./findings.js";
import { GuidelineChecker } from "./guideline-checker.js";
import { checkLayout } from "./layout.js";
import { sentenceLines } from "./lines.js";
import { MetadataChecker } from "./metadata.js";
import { checkEnhancedGraph, checkTree, hasEnhancedGraph } from "./structure.js";
import { checkSpaceMarks } from "./text.js";

/** The options of `validate`. */
export interface ValidationOptions {
  /**
   * Level 1 checks the layout of the file. Level 2, the default, also checks trees, tags, labels and comments. Level 3
   * also checks UD's guidelines, such as that a predicate has one subject.
   */
  level?: 1 | 2 | 3;
  /** Accepts `_` for a word's head, label or UPOS, and judges the rest of the tree. */
  partial?: boolean;
}

/** Checks the files of one treebank in turn. */
export class Validator {
  private readonly level: number;
  private readonly isPartial: boolean;
  private readonly found: Finding[] = [];
  private readonly guidelines = new GuidelineChecker();
  private readonly metadata = new MetadataChecker();

  constructor({ level = 2, partial = false }: ValidationOptions = {}) {
    this.level = level;
    this.isPartial = partial;
  }

  /** Yields the findings sentence by sentence. One that holds only if the treebank has features waits until it has. */
  async *findings(source: ByteSource, file: string): AsyncGenerator<Finding> {
    const report: Report = (line, check, message, severity = "error") => {
      const { message: text, content } = createFault({ file }, message);
      this.found.push({ file, line, check, message: text, severity, ...(content && { content }) });
    };
    for await (const lines of sentenceLines(source, file, report)) {
      this.checkSentence(lines, report);
      yield* this.found.splice(0).sort((a, b) => a.line - b.line);
    }
  }

  /** Returns the findings that only the end of the treebank can show. */
  finish(): Finding[] {
    this.guidelines.finish();
    return this.found.splice(0);
  }

  private checkSentence(lines: readonly Line[], report: Report): void {
    const layout = checkLayout(lines, report);
    const { rows, isWellFormed } = layout;
    if (this.level < 2 || rows.length === 0) return;
    for (const row of rows) checkAnnotation(row, report, this.isPartial);
    this.metadata.check(layout, report);
    if (!isWellFormed) return;
    checkSpaceMarks(rows, report);
    const heads = checkTree(rows, report, this.isPartial);
    if (hasEnhancedGraph(rows)) checkEnhancedGraph(rows, report);
    if (this.level >= 3) this.guidelines.check(rows, heads, report);
  }
}
