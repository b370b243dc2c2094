/** Scores a system's sentences against gold ones. By default the scores are those of UD's official scorer. */
import { type Sentences, universalLabel } from "../../data/conll/sentence.js";
import { type AlignedPassages, alignPassages } from "./aligned-passages.js";
import { type Breakdowns, BreakdownTally, type JudgedArc, type Side } from "./breakdowns.js";
import { type Agreement, compareWords, type LabelOf, type MetricName, WORD_METRICS } from "./metrics.js";
import { countSharedSpans, type Node, type Span, type Tree } from "./passage.js";
import { type Counts, type Score, scoreOf } from "./score.js";
import { hasUniversalLabel, isContentWord, isPunctuation } from "./word-classes.js";

export interface EvaluationOptions {
  /** Whether punctuation is scored. It is by default. */
  punctuation?: boolean;
  /** Whether label subtypes must match, so that `nmod` is wrong for `nmod:poss`. By default they need not. */
  subtypes?: boolean;
}

/** What a reader must know to compare the scores with others. */
export interface Conditions extends Required<EvaluationOptions> {
  /** Gold words that were left out as punctuation. */
  punctuationLeftOut: number;
  /** Gold words that the attachment metrics left out, as their head is unknown. */
  goldWithoutHead: number;
  /** System words that were wrong for having no head. */
  systemWithoutHead: number;
  /** Gold words that CLAS, MLAS and BLEX left out, as their label is not one of UD v2's. */
  nonUniversalLabels: number;
}

export interface Evaluation extends Breakdowns {
  metrics: Record<MetricName, Score>;
  conditions: Conditions;
}

function addSpans(counts: Counts, gold: readonly Span[], system: readonly Span[]): void {
  counts.gold += gold.length;
  counts.system += system.length;
  counts.correct += countSharedSpans(gold, system);
}

/** The running counts of an evaluation. */
class Tally {
  private readonly conditions: Conditions;
  private readonly labelOf: LabelOf;
  private readonly breakdowns: BreakdownTally;
  private readonly tokens: Counts = { gold: 0, system: 0, correct: 0 };
  private readonly sentences: Counts = { gold: 0, system: 0, correct: 0 };
  private readonly wordMetrics = Object.entries(WORD_METRICS).map(([name, { over, isRight }]) => ({
    name,
    over,
    isRight,
    counts: { gold: 0, system: 0, correct: 0, aligned: 0 },
  }));

  constructor({ punctuation = true, subtypes = false }: EvaluationOptions) {
    this.conditions = {
      punctuation,
      subtypes,
      punctuationLeftOut: 0,
      goldWithoutHead: 0,
      systemWithoutHead: 0,
      nonUniversalLabels: 0,
    };
    this.labelOf = ({ deprel }) => (subtypes ? deprel : universalLabel(deprel)).normalize();
    this.breakdowns = new BreakdownTally(this.labelOf);
  }

  add({ gold, system }: AlignedPassages): void {
    addSpans(this.tokens, gold.tokens, system.tokens);
    addSpans(this.sentences, gold.trees, system.trees);
    const agreements = new Map<Node | null, Agreement>();
    for (const node of gold.nodes) {
      if (node.partner) agreements.set(node, compareWords(node, node.partner, this.labelOf));
    }
    for (const tree of gold.trees) this.addTree("gold", tree, (node) => agreements.get(node));
    for (const tree of system.trees) this.addTree("system", tree, (node) => agreements.get(node.partner));
  }

  private addTree(side: Side, tree: Tree, agreementOf: (node: Node) => Agreement | undefined): void {
    const { conditions } = this;
    const arcs: JudgedArc[] = [];
    for (const node of tree.nodes) {
      // Gold decides what is scored, so that no system can drop a hard word by calling it punctuation.
      const gold = side === "gold" ? node : node.partner;
      if (!conditions.punctuation && isPunctuation((gold ?? node).word)) {
        if (side === "gold") conditions.punctuationLeftOut++;
        continue;
      }
      const same = agreementOf(node);
      const isArc = gold?.word.head !== null;
      this.addWord(side, same, isArc, isContentWord(node.word));
      if (isArc) arcs.push({ node, same });
      if (side === "system") conditions.systemWithoutHead += Number(isArc && node.word.head === null);
      else if (!isArc) conditions.goldWithoutHead++;
      else if (!hasUniversalLabel(node.word)) conditions.nonUniversalLabels++;
    }
    this.breakdowns.add(side, tree, arcs);
  }

  private addWord(side: Side, same: Agreement | undefined, isArc: boolean, isContent: boolean): void {
    for (const { over, isRight, counts } of this.wordMetrics) {
      if ((over !== "words" && !isArc) || (over === "contentArcs" && !isContent)) continue;
      if (side === "system") {
        counts.system++;
        continue;
      }
      counts.gold++;
      if (same) counts.aligned++;
      if (same && isRight(same)) counts.correct++;
    }
  }

  evaluation(): Evaluation {
    const wordScores = this.wordMetrics.map(({ name, counts }) => [
      name,
      scoreOf(name === "Words" ? { ...counts, aligned: undefined } : counts),
    ]);
    return {
      metrics: {
        Tokens: scoreOf(this.tokens),
        Sentences: scoreOf(this.sentences),
        ...Object.fromEntries(wordScores),
      },
      conditions: this.conditions,
      ...this.breakdowns.breakdowns(),
    };
  }
}

/**
 * Streams through both sources once. They may differ in sentence and token boundaries, but must hold the same
 * text: an InputError shows the first place where they do not.
 */
export async function evaluate(
  gold: Sentences,
  system: Sentences,
  options: EvaluationOptions = {},
): Promise<Evaluation> {
  const tally = new Tally(options);
  for await (const passages of alignPassages(gold, system)) tally.add(passages);
  return tally.evaluation();
}
