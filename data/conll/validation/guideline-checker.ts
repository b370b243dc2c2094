/** The level 3 checks: UD's guidelines on each basic tree, and those on the enhanced graphs of a whole treebank. */

import type { Heads } from "../../tree/heads.js";
import { AnnotatedTree } from "../guidelines/annotated-tree.js";
import { findViolations } from "../guidelines/guidelines.js";
import { BLANK, universalLabel } from "../sentence.js";
import { enhancedArcs } from "./annotation.js";
import type { Report, Row } from "./findings.js";

export class GuidelineChecker {
  private hasFeatures = false;
  /** These findings count only once some word of the treebank has a feature. */
  private readonly waiting: (() => void)[] = [];
  private hasEmptyNodes = false;
  private hasEnhancedOrphans = false;
  private hasEnhancements = false;
  /** Reports that no enhanced graph adds anything. It is set at the first such graph. */
  private reportCopies: (() => void) | undefined;

  /** `heads` are those of the sentence's words, if they form a tree or a part of one. */
  check(rows: readonly Row[], heads: Heads | undefined, report: Report): void {
    const nodes = rows.filter(({ kind }) => kind !== "range");
    this.hasFeatures ||= nodes.some(({ feats }) => feats !== BLANK);
    if (heads)
      this.checkTree(
        nodes.filter(({ kind }) => kind === "word"),
        heads,
        report,
      );
    for (const node of nodes) if (node.deps !== BLANK) this.checkEnhancedArcs(node, report);
    if (this.hasFeatures) for (const send of this.waiting.splice(0)) send();
  }

  /** Reports what only the end of the treebank can show. */
  finish(): void {
    if (!this.hasEnhancements) this.reportCopies?.();
  }

  private checkTree(words: readonly Row[], heads: Heads, report: Report): void {
    const tree = new AnnotatedTree(words, { heads, labels: [BLANK, ...words.map(({ deprel }) => deprel)] });
    for (const { rule, word, reason } of findViolations(tree)) {
      const { line } = words[word - 1];
      const send = (): void => report(line, rule.name, reason, rule.isWarning ? "warning" : "error");
      if (rule.needsFeatures) this.waiting.push(send);
      else send();
    }
  }

  private checkEnhancedArcs(node: Row, report: Report): void {
    const { line, kind, head, deprel, deps } = node;
    const isCopy = deps === `${head}:${deprel}`;
    this.hasEnhancements ||= !isCopy;
    this.reportCopies ??= () =>
      report(
        line,
        "edeps-identical-to-basic-trees",
        "every enhanced graph is a copy of its basic tree; write _ in DEPS",
      );
    if (universalLabel(deprel) === "goeswith" && !isCopy)
      report(
        line,
        "goeswith-edeps",
        "a later part of a word that was written apart has no other arc in DEPS than its goeswith",
      );
    const arcs = enhancedArcs(node).map(({ head, label = "" }) => ({
      head,
      relation: universalLabel(label),
    }));
    for (const { head, relation } of arcs) {
      if (head === "0" && relation !== "root")
        report(
          line,
          "enhanced-0-is-not-root",
          `an arc from 0 in DEPS has the label root, and this one has ${relation}`,
        );
      if (head !== "0" && relation === "root")
        report(line, "enhanced-root-is-not-0", "the label root in DEPS is only for an arc from 0");
    }

    const reason = "a treebank shows gapping in DEPS by empty nodes or by orphan, not by both";
    if (kind === "empty node") {
      if (this.hasEnhancedOrphans && !this.hasEmptyNodes) report(line, "empty-node-after-eorphan", reason);
      this.hasEmptyNodes = true;
    }
    if (arcs.some(({ relation }) => relation === "orphan")) {
      if (this.hasEmptyNodes) report(line, "eorphan-after-empty-node", reason);
      this.hasEnhancedOrphans = true;
    }
  }
}
