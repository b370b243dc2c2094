/** The fast path for a pipeline that only makes trees: clean CoNLL-U is parsed in its bytes, and never becomes sentences. */

import { isUtf8 } from "node:buffer";
import type { Block } from "../../../data/conll/blocks.js";
import { CleanRows, COLUMN } from "../../../data/conll/clean-rows.js";
import { TreeWriter } from "../../../data/conll/tree-writer.js";
import type { Tree } from "../../../data/tree/tree.js";
import { StringCache } from "../../../features/words/string-cache.js";
import { WordType } from "../../../features/words/word-type.js";
import { createSeparatorFinder } from "../../../models/kernels/separators.js";
import { STALE_DEPS } from "../../shared/parsing/annotator.js";
import type { Observations } from "../pipeline/observations.js";
import type { TreeStep } from "../pipeline/pipeline.js";

const MOST_TYPES = 2 ** 15;

function outdatesDeps(rows: CleanRows, { heads, labels }: Tree): boolean {
  const isChanged = (label: string, word: number): boolean =>
    rows.text(word, COLUMN.head) !== String(heads[word + 1]) || rows.text(word, COLUMN.deprel) !== label;
  return rows.filledIn(COLUMN.deps) > 0 && labels.slice(1).some(isChanged);
}

export class TreeRewriter {
  private readonly step: TreeStep;
  private readonly rows = new CleanRows(createSeparatorFinder);
  private readonly writer = new TreeWriter();
  /**
   * Maps a word's cells from FORM to FEATS to an index in `types`. `types` has undefined for a word that a stage would
   * change.
   */
  private readonly indices: StringCache;
  private readonly types: (WordType | undefined)[] = [];
  /** Whether stale DEPS have been seen. The check makes strings, so it stops at the first find. */
  private isDepsStale = false;
  private readonly miscOf = (id: number): string => this.rows.text(id - 1, COLUMN.misc);

  constructor(step: TreeStep) {
    this.step = step;
    let made = 0;
    const addType = (cells: string, values: Int32Array, at: number): void => {
      const [form, lemma, upos, xpos, feats] = cells.split("\t");
      // The cache has already evicted the word that had this index.
      values[at] = made++ % MOST_TYPES;
      this.types[values[at]] = step.isIgnored(form)
        ? new WordType({ form, lemma, upos, xpos, feats })
        : undefined;
    };
    this.indices = new StringCache(1, addType, MOST_TYPES);
  }

  /**
   * Returns the block's pieces in order: output bytes for the sentences that it parsed, and blocks of those that need
   * the whole pipeline.
   */
  rewrite(block: Block, observed: Observations): (Uint8Array | Block)[] {
    const { rows, writer } = this;
    if (!rows.open(block) || !isUtf8(block.bytes)) return [block];
    const pieces: (Uint8Array | Block)[] = [];
    let { firstLine } = block;
    for (let place = 0, counted = 0; place < rows.last; ) {
      const from = place;
      let sentence = this.read(place);
      for (; !sentence && place < rows.last; sentence = this.read(place)) place = rows.skip(place);
      if (place > from) {
        firstLine += rows.linesBetween(counted, from);
        counted = from;
        pieces.push(writer.take(), {
          ...block,
          bytes: block.bytes.subarray(rows.offset(from), rows.offset(place)),
          firstLine,
        });
      }
      if (!sentence) break;
      const tree = this.step.treeOf(sentence.words, this.miscOf);
      writer.write(rows, rows.offset(place), rows.offset(sentence.end), tree);
      observed.countRows(this.step.stage, this.step.reads, rows);
      this.isDepsStale ||= outdatesDeps(rows, tree);
      place = sentence.end;
    }
    if (this.isDepsStale) observed.addWarning(STALE_DEPS);
    return [...pieces, writer.take()];
  }

  private read(place: number): { words: WordType[]; end: number } | undefined {
    const { rows, indices } = this;
    const end = rows.read(place);
    if (end === undefined) return undefined;
    const words: WordType[] = [];
    for (let word = 0; word < rows.words; word++) {
      const at = indices.findBytes(rows.view, rows.start(word, COLUMN.form), rows.end(word, COLUMN.feats));
      const type = this.types[indices.values[at]];
      if (!type) return undefined;
      words.push(type);
    }
    return { words, end };
  }
}
