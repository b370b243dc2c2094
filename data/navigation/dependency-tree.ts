/** A view of a sentence in which words link to each other and to the text. The sentence itself stays plain data. */
import { attributeOf, attributesOf } from "../conll/attributes.js";
import { type Sentence, universalLabel, type Word } from "../conll/sentence.js";
import type { Deprel, Upos } from "../conll/universal.js";
import type { FeatureName, Features, FeatureValue } from "../conll/universal-features.js";
import { UsageError } from "../errors/errors.js";
import { compilePattern, type Pattern } from "../search/pattern.js";
import { memoized } from "../text/memoized.js";
import { textOf } from "../text/surface.js";
import { breadthFirst, dependentsOf } from "../tree/traversal.js";
import { treeOf } from "../tree/tree.js";
import { nounPhraseOf, outerNouns } from "./noun-phrases.js";
import { type TextRange, wordRanges } from "./word-ranges.js";

/** Some words of a sentence, with their text. */
export interface Span {
  /** The words, from left to right. */
  words: TreeNode[];
  /** The text as it was written. One space stands for each gap, where other words interrupt these. */
  text: string;
  /** The start of the first word and the end of the last. */
  start: number;
  end: number;
  /** The start and end of each stretch of adjacent words. */
  ranges: [start: number, end: number][];
}

const patternOf = memoized(compilePattern);

/** A word in its tree. */
export class TreeNode {
  /** The word's position in the sentence, from 1. */
  readonly id: number;
  readonly form: string;
  readonly lemma: string;
  readonly upos: Upos;
  readonly xpos: string;
  readonly deprel: Deprel;
  /** The word's offsets, which `slice` takes: in the parsed text, or else in `textOf(sentence)`. */
  readonly start: number;
  readonly end: number;
  // Fields of this kind stay out of JSON and of the console, where they would form cycles.
  readonly #tree: DependencyTree;
  readonly #word: Word;

  /** @internal */
  constructor(tree: DependencyTree, word: Word, [start, end]: TextRange) {
    this.id = word.id;
    this.form = word.form;
    this.lemma = word.lemma;
    this.upos = word.upos;
    this.xpos = word.xpos;
    this.deprel = word.deprel;
    this.start = start;
    this.end = end;
    this.#tree = tree;
    this.#word = word;
  }

  /** The label without its subtype: `nsubj` for `nsubj:pass`. */
  get relation(): Deprel {
    return universalLabel(this.deprel);
  }

  /** FEATS as an object, such as `{ Number: "Plur" }`. */
  get features(): Features {
    return attributesOf(this.#word.feats);
  }

  /** MISC as an object. */
  get misc(): Record<string, string | undefined> {
    return attributesOf(this.#word.misc);
  }

  /** The probability that the word's head and label are right, if it was parsed with `confidence: true`. */
  get confidence(): number | undefined {
    const confidence = Number.parseFloat(attributeOf(this.#word.misc, "Confidence") ?? "");
    return Number.isNaN(confidence) ? undefined : confidence;
  }

  get gloss(): string | undefined {
    return attributeOf(this.#word.misc, "Gloss");
  }

  /** The word's head. It is undefined for the root, and where the head is unknown. */
  get head(): TreeNode | undefined {
    return this.#tree.words[(this.#word.head ?? 0) - 1];
  }

  /** The word's dependents, from left to right. */
  get children(): TreeNode[] {
    return this.#tree.nodesOf(this.#tree.dependents[this.id]);
  }

  /** The word's head, that word's head, and so on up to the root. */
  get ancestors(): TreeNode[] {
    const ancestors: TreeNode[] = [];
    for (let node = this.head; node; node = node.head) ancestors.push(node);
    return ancestors;
  }

  /** The word with all the words below it. */
  get subtree(): Span {
    return this.#tree.span(this.#tree.nodesOf(breadthFirst(this.#tree.dependents, this.id)));
  }

  /** The noun phrase that the word heads, if it is a noun or a pronoun. */
  get nounPhrase(): Span | undefined {
    const tree = this.#tree;
    const ids = nounPhraseOf(tree.sentence.words, tree.dependents, this.id);
    return ids && tree.span(tree.nodesOf(ids));
  }

  /** Returns the first dependent with one of these labels. A label covers its subtypes. */
  child(...labels: Deprel[]): TreeNode | undefined {
    return this.children.find(({ deprel, relation }) => labels.includes(deprel) || labels.includes(relation));
  }

  /** Whether a feature has this value, alone or as one of several, as in `PronType=Int,Rel`. */
  has<Name extends FeatureName>(feature: Name, value: FeatureValue<Name>): boolean {
    return attributeOf(this.#word.feats, feature)?.split(",").includes(value) ?? false;
  }
}

/** A sentence's tree. It comes from `asTree`. */
export class DependencyTree {
  readonly sentence: Sentence;
  /** The words, from left to right. */
  readonly words: readonly TreeNode[];
  /** @internal */
  readonly dependents: readonly number[][];
  readonly #text: string;
  /** The offset at which `#text` begins. */
  readonly #origin: number;

  /** @internal */
  constructor(sentence: Sentence) {
    const ranges = wordRanges(sentence);
    const origin = sentence.offset === undefined ? 0 : sentence.offset - (ranges[0]?.[0] ?? 0);
    this.sentence = sentence;
    this.words = sentence.words.map(
      (word, i) => new TreeNode(this, word, [origin + ranges[i][0], origin + ranges[i][1]]),
    );
    this.dependents = dependentsOf(treeOf(sentence).heads);
    this.#text = textOf(sentence);
    this.#origin = origin;
  }

  /** The word that heads the sentence. It is undefined if the sentence is not parsed. */
  get root(): TreeNode | undefined {
    return this.words[this.dependents[0][0] - 1];
  }

  /** The sentence as it was written, without the spaces around it. */
  get text(): string {
    return this.words.length > 0 ? this.span(this.words).text : "";
  }

  /** The noun phrases that lie within no other, from left to right. They have no prepositions and no clauses. */
  get nounPhrases(): Span[] {
    const nouns = this.nodesOf(outerNouns(this.sentence.words, this.dependents));
    return nouns.flatMap(({ nounPhrase }) => nounPhrase ?? []);
  }

  /** Returns each match of a pattern such as `V -[obj]-> O`, as an object of its words by their names. */
  match(pattern: string | Pattern): Record<string, TreeNode>[] {
    const matches = (typeof pattern === "string" ? patternOf(pattern) : pattern).match(this.sentence);
    return matches.map((match) =>
      Object.fromEntries(Object.entries(match).map(([name, { id }]) => [name, this.words[id - 1]])),
    );
  }

  /** Returns the span of some words of this tree, which may come in any order. */
  span(nodes: readonly TreeNode[]): Span {
    if (nodes.length === 0 || nodes.some((node) => this.words[node?.id - 1] !== node))
      throw new UsageError("a span needs one word or more, all from its own tree");
    const words = [...new Set(nodes)].sort((a, b) => a.id - b.id);
    const ranges: TextRange[] = [];
    for (const [i, { id, start, end }] of words.entries()) {
      const last = ranges.at(-1);
      // The words of a multiword token may share their letters.
      if (last && (words[i - 1].id === id - 1 || start < last[1])) last[1] = end;
      else ranges.push([start, end]);
    }
    const text = ranges.map(([start, end]) => this.#text.slice(start - this.#origin, end - this.#origin));
    return { words, text: text.join(" "), start: ranges[0][0], end: ranges[ranges.length - 1][1], ranges };
  }

  /** @internal */
  nodesOf(ids: readonly number[]): TreeNode[] {
    return ids.map((id) => this.words[id - 1]);
  }
}

/** Returns a view of a sentence as a tree, in which each word has its head, its children and its place in the text. */
export function asTree(sentence: Sentence): DependencyTree {
  if (!Array.isArray(sentence?.words))
    throw new UsageError("asTree takes one sentence; for several, write `sentences.map(asTree)`");
  return new DependencyTree(sentence);
}
