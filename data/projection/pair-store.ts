/** What projection keeps of each pair, on disk: the source's tree, the target's words, and later the links. */
import { createSentence, type Sentence } from "../conll/sentence.js";
import type { Directions } from "./alignment/links.js";
import { DiskObjectList } from "./disk-lists.js";
import type { SourceTree } from "./multigraph.js";
import type { SentencePair } from "./parallel-text.js";
import { wordClassOf } from "./tags/votes.js";

export interface LinkedPair {
  tree: SourceTree;
  /** The word classes of the source's words, for projecting tags. */
  classes: string[];
  /** The target sentence, without a tree, DEPS or empty nodes. */
  target: Sentence;
  directions: Directions;
  /** The pair's position in the text, from 0. */
  index: number;
}

interface StoredPair extends Pick<Sentence, "comments" | "multiwordTokens"> {
  index: number;
  tree: SourceTree;
  classes: string[];
  /** Each word's columns as a list, which is half the size of an object. */
  words: string[][];
}

export class PairStore implements Iterable<LinkedPair> {
  private readonly records = new DiskObjectList<StoredPair>();
  readonly links = new DiskObjectList<Directions>();

  get length(): number {
    return this.records.length;
  }

  add({ source, target: { comments, multiwordTokens, words } }: SentencePair): void {
    this.records.add({
      index: this.length,
      tree: { heads: source.words.map(({ head }) => head), labels: source.words.map(({ deprel }) => deprel) },
      classes: source.words.map(wordClassOf),
      comments,
      multiwordTokens,
      words: words.map(({ form, lemma, upos, xpos, feats, misc }) => [form, lemma, upos, xpos, feats, misc]),
    });
  }

  [Symbol.iterator](): Generator<LinkedPair> {
    return this.select(() => true);
  }

  /** Yields the wanted pairs, except those with an empty side. */
  *select(isWanted: (index: number) => boolean): Generator<LinkedPair> {
    const links = this.links.select(isWanted);
    for (const { index, tree, classes, comments, multiwordTokens, words } of this.records.select(isWanted)) {
      const directions: Directions = links.next().value;
      const sentence = createSentence(
        words.map(([form, lemma, upos, xpos, feats, misc]) => ({ form, lemma, upos, xpos, feats, misc })),
      );
      if (tree.heads.length > 0 && words.length > 0)
        yield { tree, classes, target: { ...sentence, comments, multiwordTokens }, directions, index };
    }
  }

  close(): void {
    this.records.close();
    this.links.close();
  }
}
