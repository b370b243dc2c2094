/** A sentence's tags and tree while they are being changed, and the cost of each change by the model's scores. */
import { AnnotatedTree, type RuleWord } from "../../../data/conll/guidelines/annotated-tree.js";
import { BLANK } from "../../../data/conll/sentence.js";
import { NO_HEAD } from "../../../data/tree/heads.js";
import { dominates } from "../../../data/tree/traversal.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { Alternatives, WordAlternatives } from "./alternatives.js";
import { type Constraints, type Guidelines, givenHead, givenLabel, type TagChoice } from "./constraints.js";
import type { Parser } from "./parser.js";

/** One word's arc, with what its head and its label cost. */
interface Arc {
  head: number;
  label: string;
  headCost: number;
  labelCost: number;
}

/** A new arc or a new tag for one word. */
type Edit = { word: number; arc: Arc } | { word: number; tag: TagChoice };

export interface Move {
  /** How far the score of the analysis falls. */
  cost: number;
  word: number;
  kind: "head" | "label" | "tag";
  /** Returns the move's edits. They are made on demand, since most moves cost too much to be tried. */
  edits(): Edit[];
}

export class Analysis {
  readonly tree: AnnotatedTree;
  /** The tags that replace the tagger's, by word. */
  readonly newTags = new Map<number, TagChoice>();
  private readonly words: RuleWord[];
  private readonly arcs: Arc[];
  private readonly parser: Parser;
  private readonly given: Constraints;
  private readonly alternativesOf: (word: number) => WordAlternatives;
  private readonly headCostsOf: (word: number) => Float32Array;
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
    this.words = [...words];
    this.tree = new AnnotatedTree(
      this.words,
      { heads: best.heads.slice(), labels: [...best.labels] },
      miscOf,
    );
    this.arcs = best.labels.map((label, word) => ({
      head: best.heads[word],
      label,
      headCost: 0,
      labelCost: 0,
    }));
    this.alternativesOf = oncePerWord(alternatives);
    this.headCostsOf = oncePerWord((word) => this.alternativesOf(word).headCosts());
    this.tagsOf = oncePerWord((word) => tags?.(word - 1) ?? []);
  }

  /** Adds to `moves` each change of the word's label or tag that costs less than `limit`. */
  addRelabellings(word: number, limit: number, moves: Move[]): void {
    const arc = this.arcs[word];
    if (givenLabel(this.given, word) === BLANK) {
      const { labels } = this.parser;
      const scores = this.alternativesOf(word).labelScores(arc.head);
      const top = scores[labels.best(scores, arc.head)];
      for (const id of labels.allowed(arc.head)) {
        const labelCost = top - scores[id];
        const cost = labelCost - arc.labelCost;
        const label = cost < limit ? this.parser.labelOf(id) : arc.label;
        if (label !== arc.label)
          moves.push({
            cost,
            word,
            kind: "label",
            edits: () => [{ word, arc: { ...arc, label, labelCost } }],
          });
      }
    }
    const own = this.newTags.get(word);
    for (const tag of this.tagsOf(word)) {
      const cost = tag.cost - (own?.cost ?? 0);
      if (tag !== own && cost < limit) moves.push({ cost, word, kind: "tag", edits: () => [{ word, tag }] });
    }
  }

  /** Adds each change of the word's head in the same way. It may move below its own dependent, which then takes its place. */
  addReattachments(word: number, limit: number, moves: Move[]): void {
    if (givenHead(this.given, word) !== NO_HEAD) return;
    if (limit < Infinity && this.alternativesOf(word).margin - this.costOf(word) >= limit) return;
    const { heads } = this.tree;
    const own = heads[word];
    const headCosts = this.headCostsOf(word);
    for (let head = 1; head < heads.length; head++) {
      const cost = headCosts[head] - this.costOf(word);
      if (head === own || head === word || !(cost < limit)) continue;
      if (!dominates(heads, word, head))
        moves.push({ cost, word, kind: "head", edits: () => [this.attach(word, head)] });
      else if (heads[head] === word && givenHead(this.given, head) === NO_HEAD) {
        const both = cost + this.headCostsOf(head)[own] - this.costOf(head);
        const edits = (): Edit[] => [this.attach(word, head), this.attach(head, own)];
        if (both < limit) moves.push({ cost: both, word, kind: "head", edits });
      }
    }
  }

  private costOf(word: number): number {
    return this.arcs[word].headCost + this.arcs[word].labelCost;
  }

  private attach(word: number, head: number): Edit {
    const { parser } = this;
    const headCost = this.headCostsOf(word)[head];
    const label = parser.labelOf(parser.labels.best(this.alternativesOf(word).labelScores(head), head));
    return { word, arc: { head, label, headCost, labelCost: 0 } };
  }

  /** Returns the words near which the edits can make or mend a fault. */
  touchedBy(edits: readonly Edit[]): number[] {
    const touched: number[] = [];
    for (const edit of edits) {
      touched.push(edit.word, this.tree.heads[edit.word]);
      if ("arc" in edit) touched.push(edit.arc.head);
    }
    return touched;
  }

  /** Makes the edits, and returns a function that undoes them. */
  apply(edits: readonly Edit[]): () => void {
    const undoings = edits.map((edit) =>
      "arc" in edit ? this.setArc(edit.word, edit.arc) : this.setTag(edit.word, edit.tag),
    );
    return () => {
      for (const undo of undoings) undo();
    };
  }

  private setArc(word: number, arc: Arc): () => void {
    const earlier = this.arcs[word];
    this.arcs[word] = arc;
    this.tree.heads[word] = arc.head;
    this.tree.labels[word] = arc.label;
    return () => this.setArc(word, earlier);
  }

  private setTag(word: number, tag: TagChoice): () => void {
    const [earlier, earlierTag] = [this.words[word - 1], this.newTags.get(word)];
    this.words[word - 1] = { ...earlier, ...tag.cells };
    this.newTags.set(word, tag);
    return () => {
      this.words[word - 1] = earlier;
      if (earlierTag) this.newTags.set(word, earlierTag);
      else this.newTags.delete(word);
    };
  }
}

function oncePerWord<Value>(compute: (word: number) => Value): (word: number) => Value {
  const known: Value[] = [];
  return (word) => {
    known[word] ??= compute(word);
    return known[word];
  };
}
