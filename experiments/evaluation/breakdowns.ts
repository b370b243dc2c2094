/** Breaks a parser's errors down into attachment scores for groups of arcs, and confusions of labels. */
import { headsOf } from "../../data/tree/heads.js";
import { nonProjectiveArcs } from "../../data/tree/projectivity.js";
import type { Agreement, LabelOf } from "./metrics.js";
import type { Node, Tree } from "./passage.js";
import { percent, type Rates } from "./score.js";

/** Recall is over the arcs that gold has in the group, and precision over those that the system has in it. */
export interface GroupScore {
  group: string;
  gold: number;
  system: number;
  UAS: Rates;
  LAS: Rates;
}

/** How often words with one gold label were given one system label, which may be the same. */
export interface Confusion {
  gold: string;
  system: string;
  count: number;
  /** How many of these words have the right head. */
  rightHead: number;
}

export interface Breakdowns {
  /** The scores of each label, the most frequent in gold first. */
  labels: GroupScore[];
  /** The confusions, the most frequent first. */
  confusions: Confusion[];
  arcLength: GroupScore[];
  sentenceLength: GroupScore[];
  projectivity: GroupScore[];
}

export type Side = "gold" | "system";

/** Ranges of lengths from 1 up, given by their upper ends. A last, open range is added. */
class Bins {
  readonly names: string[];
  private readonly limits: number[];

  constructor(...limits: number[]) {
    this.limits = [...limits, Infinity];
    this.names = this.limits.map((most, index) => {
      const least = index === 0 ? 1 : limits[index - 1] + 1;
      if (most === Infinity) return `${least}+`;
      return least === most ? `${most}` : `${least}-${most}`;
    });
  }

  nameFor(length: number): string {
    return this.names[this.limits.findIndex((most) => length <= most)];
  }
}

const ARC_LENGTHS = new Bins(1, 2, 6);
const SENTENCE_LENGTHS = new Bins(10, 20, 30, 40, 50);

class ArcCounts {
  arcs = 0;
  UAS = 0;
  LAS = 0;
}

class Groups {
  private readonly counts = new Map<string, Record<Side, ArcCounts>>();

  /** Groups named here keep their order, and are listed even when empty. */
  constructor(names: readonly string[] = []) {
    for (const name of names) this.countsOf(name);
  }

  private countsOf(name: string): Record<Side, ArcCounts> {
    const known = this.counts.get(name);
    if (known) return known;
    const counts = { gold: new ArcCounts(), system: new ArcCounts() };
    this.counts.set(name, counts);
    return counts;
  }

  add(name: string, side: Side, same: Agreement | undefined): void {
    const counts = this.countsOf(name)[side];
    counts.arcs++;
    if (same?.head) counts.UAS++;
    if (same?.head && same.label) counts.LAS++;
  }

  scores(): GroupScore[] {
    return [...this.counts].map(([group, { gold, system }]) => {
      function rates(metric: "UAS" | "LAS"): Rates {
        const precision = percent(system[metric], system.arcs);
        const recall = percent(gold[metric], gold.arcs);
        return { precision, recall, f1: (2 * precision * recall) / (precision + recall) || 0 };
      }
      return { group, gold: gold.arcs, system: system.arcs, UAS: rates("UAS"), LAS: rates("LAS") };
    });
  }
}

function byCodeUnits(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** A word that is scored for its head, and how it compares with its partner, if it has one. */
export interface ScoredArc {
  node: Node;
  same: Agreement | undefined;
}

export class BreakdownCounter {
  private readonly labelOf: LabelOf;
  private readonly labels = new Groups();
  private readonly arcLength = new Groups(["root", ...ARC_LENGTHS.names]);
  private readonly sentenceLength = new Groups(SENTENCE_LENGTHS.names);
  private readonly projectivity = new Groups(["projective", "non-projective"]);
  private readonly confusions = new Map<string, Map<string, Confusion>>();

  constructor(labelOf: LabelOf) {
    this.labelOf = labelOf;
  }

  add(side: Side, { sentence }: Tree, arcs: readonly ScoredArc[]): void {
    const sentenceLength = SENTENCE_LENGTHS.nameFor(sentence.words.length);
    const nonProjective = new Set(nonProjectiveArcs(headsOf(sentence)));
    for (const { node, same } of arcs) {
      const { id, head } = node.word;
      const label = this.labelOf(node.word);
      this.labels.add(label, side, same);
      this.sentenceLength.add(sentenceLength, side, same);
      if (head === null) continue;
      this.arcLength.add(head === 0 ? "root" : ARC_LENGTHS.nameFor(Math.abs(head - id)), side, same);
      this.projectivity.add(nonProjective.has(id) ? "non-projective" : "projective", side, same);
      if (side === "system" || !node.partner) continue;
      const confusion = this.confusionOf(label, this.labelOf(node.partner.word));
      confusion.count++;
      if (same?.head) confusion.rightHead++;
    }
  }

  private confusionOf(gold: string, system: string): Confusion {
    const row = this.confusions.get(gold) ?? new Map<string, Confusion>();
    const known = row.get(system);
    if (known) return known;
    const confusion = { gold, system, count: 0, rightHead: 0 };
    this.confusions.set(gold, row.set(system, confusion));
    return confusion;
  }

  breakdowns(): Breakdowns {
    return {
      labels: this.labels.scores().sort((a, b) => b.gold - a.gold || byCodeUnits(a.group, b.group)),
      confusions: [...this.confusions.values()]
        .flatMap((row) => [...row.values()])
        .sort((a, b) => b.count - a.count || byCodeUnits(a.gold, b.gold) || byCodeUnits(a.system, b.system)),
      arcLength: this.arcLength.scores(),
      sentenceLength: this.sentenceLength.scores(),
      projectivity: this.projectivity.scores(),
    };
  }
}
