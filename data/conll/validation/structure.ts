/** The level 2 checks across a sentence's rows: the basic tree and the enhanced graph. */

import { flag, msg } from "../../errors/message.js";
import { describeCycle, findCycles } from "../../tree/cycles.js";
import { type Heads, NO_HEAD } from "../../tree/heads.js";
import { quote } from "../faults.js";
import { BLANK } from "../sentence.js";
import { enhancedArcs } from "./annotation.js";
import type { Report, Row } from "./findings.js";

/** Returns the heads, unless one of them is at fault. In a partial tree, a head may be unknown. */
export function checkTree(rows: readonly Row[], report: Report, isPartial: boolean): Heads | undefined {
  const words = rows.filter((row) => row.kind === "word");
  const heads = new Int32Array(words.length + 1).fill(NO_HEAD);
  words.forEach(({ line, head }, i) => {
    if (head === BLANK) {
      if (!isPartial)
        report(
          line,
          "invalid-head",
          msg`the head is _; fill it in, or accept partial trees with ${flag("partial")}`,
        );
    } else if (!/^(0|[1-9]\d*)$/.test(head))
      report(line, "invalid-head", `the head ${quote(head)} is not a word's id, or 0 for the root`);
    else if (Number(head) > words.length)
      report(line, "unknown-head", `the head ${head} is past the last word`);
    else if (head === "0" && heads.includes(0))
      report(line, "multiple-roots", `word ${heads.indexOf(0)} is the root already`);
    else heads[i + 1] = Number(head);
  });
  const cycles = findCycles(heads);
  for (const cycle of cycles) {
    report(
      words[cycle[0] - 1].line,
      cycle.length === 1 ? "head-self-loop" : "non-tree",
      describeCycle(cycle),
    );
  }
  const isSound = words.every(({ head }, i) => heads[i + 1] !== NO_HEAD || (isPartial && head === BLANK));
  return isSound && cycles.length === 0 ? heads : undefined;
}

export function hasEnhancedGraph(rows: readonly Row[]): boolean {
  return rows.some(({ kind, deps }) => kind === "empty node" || (kind === "word" && deps !== BLANK));
}

export function checkEnhancedGraph(rows: readonly Row[], report: Report): void {
  const nodes = rows.filter((row) => row.kind !== "range");
  const dependents = new Map(
    ["0", ...nodes.map((node) => node.id)].map((id): [string, string[]] => [id, []]),
  );
  const reached = new Set(["0"]);
  for (const node of nodes) {
    for (const { head, label } of enhancedArcs(node)) {
      const isWellFormed = /^(0|[1-9]\d*)(\.[1-9]\d*)?$/.test(head);
      if (isWellFormed && dependents.get(head)?.push(node.id)) continue;
      // The bad head is reported once, and not again as an unconnected node.
      reached.add(node.id);
      if (label === undefined) continue;
      report(
        node.line,
        isWellFormed ? "unknown-ehead" : "invalid-ehead",
        `the head ${quote(head)} in DEPS is no node of the sentence`,
      );
    }
  }
  for (const id of reached) for (const dependent of dependents.get(id) ?? []) reached.add(dependent);
  const [first, ...others] = nodes.filter((node) => !reached.has(node.id));
  if (first === undefined) return;
  const more = others.length > 0 ? `, nor to ${others.length} more` : "";
  report(first.line, "unconnected-egraph", `no path in DEPS leads from the root to node ${first.id}${more}`);
}
