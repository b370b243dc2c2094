/** A sentence's tags and tree while they are being changed, and the cost of each change by the model's scores. */
import { AnnotatedTree, type RuleWord } from "../../../data/conll/guidelines/annotated-tree.js";
import { BLANK } from "../../../data/conll/sentence.js";
import { NO_HEAD } from "../../../data/tree/heads.js";
import { dominates } from "../../../data/tree/traversal.js";
import type { Tree } from "../../../data/tree/tree.js";
import { type Constraints, type Guidelines, givenHead, givenLabel, type TagChoice } from "./constraints.js";
import type { Alternatives, Parser, WordAlternatives } from "./parser.js";

/** One change to one word. A word that moves below its own dependent hands its place to that dependent. */
export interface Move {
  word: number;
  /** An `arc` move changes the head, and gives the word its best label there. A `head` move keeps the label. */
  kind: "arc" | "head" | "label" | "tag";
  /** The new head, the class of the new label, or the index of the new tag among the word's choices. */
  value: number;
  /** How far the score of the analysis falls. It is negative if the move takes back an earlier one. */
  cost: number;
}

/** What one word's head, label and tag cost now. */
interface Costs {
  head: number;
  label: number;
  tag?: TagChoice;
}

const UNCHANGED: Costs = { head: 0, label: 0 };

export class Analysis {
  readonly tree: AnnotatedTree;
  /** The words as they were tagged, and as they are now. */
  private readonly tagged: readonly RuleWord[];
  private readonly words: RuleWord[];
  private readonly costs: Costs[];
  private readonly parser: Parser;
  private readonly given: Constraints;
  private readonly alternativesOf: (word: number) => WordAlternatives;
  private readonly headCostsOf: (word: number) => readonly number[];
  private readonly tagsOf: (word: number) => readonly TagChoice[];

  constructor(
    parser: Parser,
    best: Tree,
    alternatives: Alternatives,
    given: Constraints,
    guidelines: Guidelines,
  ) {
    const { words, miscOf, tags } = guidelines;
    this.parser = parser;
    this.given = given;
    this.tagged = words;
    this.words = words.slice();
    this.tree = new AnnotatedTree(
      this.words,
      { heads: best.heads.slice(), labels: best.labels.slice() },
      miscOf,
    );
    this.costs = best.labels.map(() => UNCHANGED);
    this.alternativesOf = oncePerWord(alternatives);
    this.headCostsOf = oncePerWord((word) => this.alternativesOf(word).headCosts());
    this.tagsOf = oncePerWord((word) => tags?.(word - 1) ?? []);
  }

  /** The tags that replace the tagger's. */
  get newTags(): TagChoice[] {
    return this.costs.map(({ tag }) => tag).filter((tag) => tag !== undefined);
  }

  get changedWords(): number[] {
    return [...this.costs.keys()].filter((word) => this.costs[word] !== UNCHANGED);
  }

  /** Adds to `moves` each change of the word's label that costs less than `limit`. */
  addLabelMoves(word: number, limit: number, moves: Move[]): void {
    if (givenLabel(this.given, word) !== BLANK) return;
    const { labels } = this.parser;
    const head = this.tree.heads[word];
    const scores = this.alternativesOf(word).labelScores(head);
    const own = scores[labels.best(scores, head)] - this.costs[word].label;
    const allowed = labels.allowed(head);
    for (let i = 0; i < allowed.length; i++) {
      const cost = own - scores[allowed[i]];
      if (cost < limit && this.parser.labelOf(allowed[i]) !== this.tree.labels[word])
        moves.push({ word, kind: "label", value: allowed[i], cost });
    }
  }

  addTagMoves(word: number, limit: number, moves: Move[]): void {
    const own = this.costs[word].tag;
    this.tagsOf(word).forEach((tag, value) => {
      const cost = tag.cost - (own?.cost ?? 0);
      if (tag !== own && cost < limit) moves.push({ word, kind: "tag", value, cost });
    });
  }

  addHeadMoves(word: number, kind: "arc" | "head", limit: number, moves: Move[]): void {
    if (givenHead(this.given, word) !== NO_HEAD) return;
    if (limit < Infinity && this.alternativesOf(word).margin - this.arcCost(word) >= limit) return;
    const { heads } = this.tree;
    const headCosts = this.headCostsOf(word);
    for (let head = 1; head < heads.length; head++) {
      let cost = headCosts[head] - this.arcCost(word);
      if (head === heads[word] || cost >= limit) continue;
      if (dominates(heads, word, head)) {
        if (kind === "head" || heads[head] !== word || givenHead(this.given, head) !== NO_HEAD) continue;
        cost += this.headCostsOf(head)[heads[word]] - this.arcCost(head);
      }
      if (cost < limit) moves.push({ word, kind, value: head, cost });
    }
  }

  private arcCost(word: number): number {
    return this.costs[word].head + this.costs[word].label;
  }

  /** Makes the move, and returns a function that takes it back. */
  make({ word, kind, value, cost }: Move): () => void {
    const { heads, labels } = this.tree;
    const costs = this.costs[word];
    const undo = this.restorer(word);
    if (kind === "label") {
      labels[word] = this.parser.labelOf(value);
      this.costs[word] = { head: costs.head, label: costs.label + cost, tag: costs.tag };
    } else if (kind === "tag") {
      const tag = this.tagsOf(word)[value];
      this.words[word - 1] = { ...this.tagged[word - 1], ...tag.cells(), tagNumber: undefined };
      this.costs[word] = { head: costs.head, label: costs.label, tag };
    } else if (kind === "head") {
      heads[word] = value;
      this.costs[word] = { head: this.headCostsOf(word)[value], label: 0, tag: costs.tag };
    } else if (heads[value] !== word) this.attach(word, value);
    else {
      const undoDependent = this.restorer(value);
      this.attach(value, heads[word]);
      this.attach(word, value);
      return () => {
        undo();
        undoDependent();
      };
    }
    return undo;
  }

  /** Attaches a word by its best label under that head. */
  private attach(word: number, head: number): void {
    const { parser, tree } = this;
    this.costs[word] = { head: this.headCostsOf(word)[head], label: 0, tag: this.costs[word].tag };
    tree.heads[word] = head;
    tree.labels[word] = parser.labelOf(parser.labels.best(this.alternativesOf(word).labelScores(head), head));
  }

  private restorer(word: number): () => void {
    const { heads, labels } = this.tree;
    const head = heads[word];
    const label = labels[word];
    const cells = this.words[word - 1];
    const costs = this.costs[word];
    return () => {
      heads[word] = head;
      labels[word] = label;
      this.words[word - 1] = cells;
      this.costs[word] = costs;
    };
  }
}

function oncePerWord<Value>(compute: (word: number) => Value): (word: number) => Value {
  const known = new Map<number, Value>();
  return (word) => {
    const value = known.get(word) ?? compute(word);
    known.set(word, value);
    return value;
  };
}
