/** Measures how far two annotators agree on the same text, beyond chance, and finds where they differ. */
import { BLANK, type Sentences, sentenceIdOf, universalLabel, type Word } from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import { alignPassages } from "./aligned-passages.js";
import type { EvaluationOptions } from "./evaluate.js";
import { type IdMatching, MatchedSentences } from "./matched-by-id.js";
import type { Node } from "./passage.js";
import { percent } from "./score.js";
import { isPunctuation } from "./word-classes.js";

/** The options of `measureAgreement`. */
export type AgreementOptions = Omit<EvaluationOptions, "train">;

const COLUMNS = ["UPOS", "XPOS", "Features", "Lemma", "Head", "Label", "Head and label"] as const;
type Column = (typeof COLUMNS)[number];

/** The agreement on one column, over the words for which both annotators filled it. */
export interface ColumnAgreement {
  words: number;
  /** The percentage of the words that they agree on. */
  observed: number;
  /** Cohen's kappa. It is null if both gave all words one and the same value. */
  kappa: number | null;
}

/** A word on which two annotators differ. */
export interface Difference {
  /** The position of the word's sentence among the compared ones, from 1, and its `sent_id`. */
  sentence: number;
  sentenceId?: string;
  /** The word's id and form. These are the first annotator's, if that one has the word. */
  word: number;
  form: string;
  /** `Word` means that only one annotator has this word, as they split the text differently. */
  column: Column | "Word";
  first: string;
  second: string;
}

/** The result of `measureAgreement`. */
export interface AnnotatorAgreement {
  columns: Partial<Record<Column, ColumnAgreement>>;
  differences: Difference[];
  /** This is set only if sentences were paired by their ids. */
  byId?: IdMatching;
}

class KappaCounter {
  private words = 0;
  private agreed = 0;
  private readonly counts = new Map<string, [first: number, second: number]>();

  add(values: readonly [string, string]): void {
    this.words++;
    if (values[0] === values[1]) this.agreed++;
    for (const [side, value] of values.entries()) {
      const counts = this.counts.get(value) ?? [0, 0];
      counts[side]++;
      this.counts.set(value, counts);
    }
  }

  result(): ColumnAgreement {
    const { words, agreed } = this;
    const chance = [...this.counts.values()].reduce((sum, [a, b]) => sum + a * b, 0) / words;
    return {
      words,
      observed: percent(agreed, words),
      kappa: chance === words ? null : (agreed - chance) / (words - chance),
    };
  }
}

const known = (cell: string): string | undefined => (cell === BLANK ? undefined : cell.normalize());

/** A head's category is its distance, in the first annotator's words, as ids would make chance agreement seem rarer than it is. */
function headOf(
  { word, governor }: Node,
  positionOf: (node: Node) => number | undefined,
  own: number,
): string | undefined {
  if (!governor) return word.head === null ? undefined : "root";
  const position = positionOf(governor);
  return position === undefined ? "unshared" : String(position - own);
}

function describeHead({ word, governor }: Node): string {
  return governor ? `${governor.word.id} ${governor.word.form}` : String(word.head);
}

class AgreementCounter {
  readonly differences: Difference[] = [];
  private readonly counters = new Map<Column, KappaCounter>();
  private readonly options: AgreementOptions;

  constructor(options: AgreementOptions) {
    this.options = options;
  }

  add(first: readonly Node[], second: readonly Node[], numberOf: (node: Node) => number): void {
    const positions = new Map(first.map((node, i) => [node, i]));
    const positionOf = (node: Node): number | undefined =>
      positions.get(node) ?? (node.partner ? positions.get(node.partner) : undefined);
    const note = (node: Node, column: Difference["column"], first: string, second: string): void => {
      const { id, form } = node.word;
      this.differences.push({
        sentence: numberOf(node),
        sentenceId: sentenceIdOf(node.token.sentence),
        word: id,
        form,
        column,
        first,
        second,
      });
    };
    for (const [i, node] of first.entries()) {
      const { partner } = node;
      if (!partner) note(node, "Word", node.word.form, "");
      if (
        !partner ||
        (this.options.punctuation === false && isPunctuation(node.word) && isPunctuation(partner.word))
      )
        continue;
      const [ours, theirs] = [node, partner].map((side) =>
        this.valuesOf(side.word, headOf(side, positionOf, i)),
      );
      for (const column of COLUMNS) {
        const [a, b] = [ours[column], theirs[column]];
        if (a === undefined || b === undefined) continue;
        if (!this.counters.has(column)) this.counters.set(column, new KappaCounter());
        this.counters.get(column)?.add([a, b]);
        if (a === b || column === "Head and label") continue;
        if (column === "Head") note(node, column, describeHead(node), describeHead(partner));
        else note(node, column, a, b);
      }
    }
    for (const node of second) if (!node.partner) note(node, "Word", "", node.word.form);
  }

  columns(): AnnotatorAgreement["columns"] {
    return Object.fromEntries(
      COLUMNS.flatMap((column) =>
        this.counters.has(column) ? [[column, this.counters.get(column)?.result()]] : [],
      ),
    );
  }

  private valuesOf(
    { upos, xpos, feats, lemma, deprel }: Word,
    head: string | undefined,
  ): Record<Column, string | undefined> {
    const label = known(this.options.subtypes ? deprel : universalLabel(deprel));
    return {
      UPOS: known(upos),
      XPOS: known(xpos),
      // A tagged word may well have no features.
      Features: known(upos) && feats.normalize().split("|").sort().join("|"),
      Lemma: known(lemma),
      Head: head,
      Label: label,
      "Head and label": head && label && `${head} ${label}`,
    };
  }
}

/** Compares two annotations of one text. Neither counts as gold, and what either left blank is not compared. */
export async function measureAgreement(
  first: Sentences,
  second: Sentences,
  options: AgreementOptions = {},
): Promise<AnnotatorAgreement> {
  const counter = new AgreementCounter(options);
  const matched = options.byId ? await MatchedSentences.read(first, second) : undefined;
  let done = 0;
  for await (const { gold, system } of matched?.passages ?? alignPassages(first, second)) {
    const numberOf = ({ token }: Node): number =>
      done + Math.max(1, gold.trees.findLastIndex(({ start }) => start <= token.start) + 1);
    counter.add(gold.nodes, system.nodes, numberOf);
    done += gold.trees.length;
  }
  if (done === 0) throw new InputError("the files have no sentences to compare");
  return { columns: counter.columns(), differences: counter.differences, byId: matched?.matching };
}
