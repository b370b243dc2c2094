/** The other tags that decoding may give a word, where its best tag does not fit the tree. */
import { attributeOf } from "../../../data/conll/attributes.js";
import { BLANK, type Word } from "../../../data/conll/sentence.js";
import { onFirstUse } from "../contract/stage.js";
import type { TagChoice, TagChoices } from "../decoding/constraints.js";
import type { TaggedColumn } from "../tags/columns.js";
import type { OpenCells } from "../tags/tagging.js";
import type { Tag } from "../tags/tags.js";

/** The features that UD's rules read. */
const RULE_FEATURES = ["ExtPos", "Polarity", "Poss", "Typo"];
/** A choice without a lemma costs this much more, so that it is taken only where a rule asks for it. */
const NO_LEMMA_COST = 0.001;

/** How a tagger has tagged one sentence. Words are indexed from 0. */
export interface Tagging {
  tags: Int32Array;
  /** Returns the score of each tag, which is -Infinity for a tag that the word cannot have. */
  scoresOf(index: number): Float32Array;
  /** This factor brings the scores to the scale of a parser's margins. */
  weight: number;
  columns: readonly TaggedColumn[];
  open: OpenCells | undefined;
  cellOf(index: number, tag: number, column: TaggedColumn): string;
}

/** Numbers the groups of tags that the rules cannot tell apart. */
function groupTags(tags: readonly Tag[]): Int32Array {
  const ids = new Map<string, number>();
  return Int32Array.from(tags, ({ upos, feats }) => {
    const key = String([upos, feats === BLANK, ...RULE_FEATURES.map((name) => attributeOf(feats, name))]);
    return ids.get(key) ?? ids.set(key, ids.size).size - 1;
  });
}

export class TagChooser {
  private readonly groups: () => Int32Array;

  constructor(tags: readonly Tag[]) {
    this.groups = onFirstUse(() => groupTags(tags));
  }

  choices(words: readonly Word[], tagging: Tagging): TagChoices {
    return (index) => {
      const columns = tagging.columns.filter((column) => tagging.open?.[column][index] ?? true);
      return columns.includes("upos") ? this.choicesOf(words[index], index, { ...tagging, columns }) : [];
    };
  }

  private choicesOf(
    word: Word,
    index: number,
    { tags, scoresOf, weight, columns, cellOf }: Tagging,
  ): TagChoice[] {
    const scores = scoresOf(index);
    const choice = (tag: number, hasLemma = true): TagChoice => ({
      cost: weight * Math.max(0, scores[tags[index]] - scores[tag]) + (hasLemma ? 0 : NO_LEMMA_COST),
      cells: () => ({
        upos: cellOf(index, tag, "upos"),
        ...(columns.includes("feats") && { feats: cellOf(index, tag, "feats") }),
        ...(!hasLemma && { lemma: BLANK }),
      }),
      write(): void {
        for (const column of columns) word[column] = cellOf(index, tag, column);
        if (!hasLemma) word.lemma = BLANK;
      },
    });
    // The later part of a word that was written apart is X, and has no lemma.
    const mayLackLemma = (tag: number): boolean =>
      columns.includes("lemma") && cellOf(index, tag, "upos") === "X";
    return this.bestOfEachGroup(scores, tags[index]).flatMap((tag) =>
      mayLackLemma(tag) ? [choice(tag), choice(tag, false)] : choice(tag),
    );
  }

  private bestOfEachGroup(scores: Float32Array, chosen: number): number[] {
    const groups = this.groups();
    const best: number[] = [];
    for (let tag = 0; tag < scores.length; tag++)
      if (scores[tag] > (scores[best[groups[tag]]] ?? -Infinity)) best[groups[tag]] = tag;
    best[groups[chosen]] = chosen;
    return best.flat();
  }
}
