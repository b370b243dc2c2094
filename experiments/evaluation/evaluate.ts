/** Scores a system's sentences against gold ones. By default the scores are those of UD's official scorer. */

import { type Sentences, universalLabel } from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import { detached } from "../../data/text/memoized.js";
import { type AlignedPassages, alignPassages } from "./aligned-passages.js";
import { BreakdownCounter, type Breakdowns, type ScoredArc, type Side } from "./breakdowns.js";
import { type IdMatching, MatchedSentences } from "./matched-by-id.js";
import {
  type Agreement,
  compareWords,
  type LabelOf,
  type MetricName,
  type WordMetricName,
} from "./metrics.js";
import { countSharedSpans, type Node, type Span, type Tree } from "./passage.js";
import { type Counts, type Score, scoreOf } from "./score.js";
import { hasUniversalLabel, isPunctuation } from "./word-classes.js";
import { scoreWord, type WordScore, WordScoreCounter } from "./word-scores.js";

/** The options of `evaluate`. */
export interface EvaluationOptions {
  /** Whether punctuation is scored. It is by default. */
  punctuation?: boolean;
  /** Whether label subtypes must match, so that `nmod` is wrong for `nmod:poss`. By default they need not. */
  subtypes?: boolean;
  /** The training data. If it is given, there are also scores over the words whose form it lacks. */
  train?: Sentences;
  /** Pairs sentences by `sent_id`, so that the files may overlap in part, and differ in spelling. It reads both whole. */
  byId?: boolean;
}

/** The conditions of an evaluation, which a reader must know to compare its scores with others. */
export interface Conditions extends Required<Omit<EvaluationOptions, "train" | "byId">> {
  /** This is set only if sentences were paired by their ids. */
  byId?: IdMatching;
  /** Gold words that were left out as punctuation. */
  punctuationLeftOut: number;
  /** Gold words that the attachment metrics left out, as their head is unknown. */
  goldWithoutHead: number;
  /** System words that were wrong for having no head. */
  systemWithoutHead: number;
  /** Gold words that CLAS, MLAS and BLEX left out, as their label is not one of UD v2's. */
  nonUniversalLabels: number;
}

/** The result of `evaluate`. */
export interface Evaluation extends Breakdowns {
  metrics: Record<MetricName, Score>;
  /** The scores over the words that the training data lacks, if `train` was given. */
  oov?: Record<WordMetricName, Score>;
  conditions: Conditions;
}

function addSpans(counts: Counts, gold: readonly Span[], system: readonly Span[]): void {
  counts.gold += gold.length;
  counts.system += system.length;
  counts.correct += countSharedSpans(gold, system);
}

/** The running counts of an evaluation. */
class Evaluator {
  private readonly conditions: Conditions;
  private readonly labelOf: LabelOf;
  private readonly breakdowns: BreakdownCounter;
  private readonly tokens: Counts = { gold: 0, system: 0, correct: 0 };
  private readonly sentences: Counts = { gold: 0, system: 0, correct: 0 };
  private readonly allWords = new WordScoreCounter();
  private readonly oovWords = new WordScoreCounter();
  private readonly knownForms: ReadonlySet<string> | undefined;

  constructor({ punctuation = true, subtypes = false }: EvaluationOptions, knownForms?: ReadonlySet<string>) {
    this.knownForms = knownForms;
    this.conditions = {
      punctuation,
      subtypes,
      punctuationLeftOut: 0,
      goldWithoutHead: 0,
      systemWithoutHead: 0,
      nonUniversalLabels: 0,
    };
    this.labelOf = ({ deprel }) => (subtypes ? deprel : universalLabel(deprel)).normalize();
    this.breakdowns = new BreakdownCounter(this.labelOf);
  }

  /** Returns the words' scores for each gold sentence. */
  add({ gold, system }: AlignedPassages): WordScore[][] {
    addSpans(this.tokens, gold.tokens, system.tokens);
    addSpans(this.sentences, gold.trees, system.trees);
    const agreements = new Map<Node | null, Agreement>();
    for (const node of gold.nodes) {
      if (node.partner) agreements.set(node, compareWords(node, node.partner, this.labelOf));
    }
    const outcomes = gold.trees.map((tree) => this.addTree("gold", tree, (node) => agreements.get(node)));
    for (const tree of system.trees) this.addTree("system", tree, (node) => agreements.get(node.partner));
    return outcomes;
  }

  private addTree(side: Side, tree: Tree, agreementOf: (node: Node) => Agreement | undefined): WordScore[] {
    const { conditions } = this;
    const outcomes: WordScore[] = [];
    const arcs: ScoredArc[] = [];
    for (const node of tree.nodes) {
      // Gold decides what is scored, so that no system can drop a hard word by calling it punctuation.
      const gold = side === "gold" ? node : node.partner;
      if (!conditions.punctuation && isPunctuation((gold ?? node).word)) {
        if (side === "gold") conditions.punctuationLeftOut++;
        continue;
      }
      const same = agreementOf(node);
      const isArc = gold?.word.head !== null;
      const isOov = this.knownForms?.has((gold ?? node).word.form.normalize()) === false;
      const outcome = scoreWord(node.word, same, isArc, isOov);
      outcomes.push(outcome);
      this.allWords.add(side, outcome, same !== undefined);
      if (isOov) this.oovWords.add(side, outcome, same !== undefined);
      if (isArc) arcs.push({ node, same });
      if (side === "system") conditions.systemWithoutHead += Number(isArc && node.word.head === null);
      else if (!isArc) conditions.goldWithoutHead++;
      else if (!hasUniversalLabel(node.word)) conditions.nonUniversalLabels++;
    }
    this.breakdowns.add(side, tree, arcs);
    return outcomes;
  }

  evaluation(): Evaluation {
    return {
      metrics: {
        Tokens: scoreOf(this.tokens),
        Sentences: scoreOf(this.sentences),
        ...this.allWords.scores(),
      },
      ...(this.knownForms && { oov: this.oovWords.scores() }),
      conditions: this.conditions,
      ...this.breakdowns.breakdowns(),
    };
  }
}

async function formsOf(sentences: Sentences): Promise<Set<string>> {
  const forms = new Set<string>();
  for await (const { words } of sentences)
    for (const { form } of words) forms.add(detached(form).normalize());
  if (forms.size > 0) return forms;
  throw new InputError("the training data has no sentences; give the treebank that the parser learnt from");
}

/** Like `evaluate`, but also passes the words' scores for each gold sentence to `onSentence`. */
export async function evaluateWords(
  gold: Sentences,
  system: Sentences,
  options: EvaluationOptions,
  onSentence?: (outcomes: WordScore[]) => void,
): Promise<Evaluation> {
  const evaluator = new Evaluator(options, options.train && (await formsOf(options.train)));
  const matched = options.byId ? await MatchedSentences.read(gold, system) : undefined;
  for await (const passages of matched?.passages ?? alignPassages(gold, system)) {
    for (const outcomes of evaluator.add(passages)) onSentence?.(outcomes);
  }
  const evaluation = evaluator.evaluation();
  if (matched) evaluation.conditions.byId = matched.matching;
  return evaluation;
}

/**
 * Scores a system's sentences against gold ones, reading both once. They may differ in sentence and token boundaries,
 * but must hold the same text, unless `byId` is set. Otherwise an InputError shows the first difference.
 */
export function evaluate(
  gold: Sentences,
  system: Sentences,
  options: EvaluationOptions = {},
): Promise<Evaluation> {
  return evaluateWords(gold, system, options);
}
