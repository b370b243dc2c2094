/** The words that a tagger was trained on, and what they suggest about any form. */
import { memoized } from "../../../data/text/memoized.js";
import type { ClusterOf } from "../../../features/similarity/word-clusters.js";
import { foldWord, type InputWord } from "../../../features/words/properties.js";
import { WordType } from "../../../features/words/word-type.js";
import { groupRows } from "../../shared/lemmas/lemma-lexicon.js";
import type { CodedTag, Entry } from "../../shared/tags/tags.js";

/** A word as the tagger's templates see it: its columns hold what the lexicon knows of it. */
export class WordView extends WordType {
  /** The tags that the word had in training, in any letter case. */
  readonly tags: number[];
  /** Whether the word was seen so often that it gets no other tag. */
  readonly isSettled: boolean;

  constructor(word: InputWord, tags: number[], isSettled: boolean) {
    super(word);
    this.tags = tags;
    this.isSettled = isSettled;
  }
}

/** A word is settled once it has occurred this often for each of its tags. Tuned with the constants of `tag-search.ts`. */
const COUNT_TO_SETTLE = 100;
const UNKNOWN = "<unknown>";
/** A part of speech with less than this share of a word's occurrences is left out of its summary. */
const LEAST_SHARE = 0.04;
/** The bounds, in characters, within which a form is split into a known stem and an ending. */
const LONGEST_ENDING = 4;
const SHORTEST_STEM = 3;

export class Lexicon {
  private readonly tags: readonly CodedTag[];
  private readonly clusterOf: ClusterOf | undefined;
  private readonly byForm: Map<string, Entry[]>;
  private readonly byFoldedForm: Map<string, Entry[]>;
  readonly view = memoized((form) => this.viewOf(form));

  /** `entries` must have the commonest entry first. */
  constructor(entries: readonly Entry[], tags: readonly CodedTag[], clusterOf?: ClusterOf) {
    this.tags = tags;
    this.clusterOf = clusterOf;
    this.byForm = groupRows(entries, ([form]) => form);
    this.byFoldedForm = groupRows(entries, ([form]) => foldWord(form));
  }

  private viewOf(form: string): WordView {
    const composed = form.normalize();
    const folded = foldWord(composed);
    const [exact, loose] = [this.byForm.get(composed), this.byFoldedForm.get(folded)];
    const tags = [...new Set(loose?.map(([, tag]) => tag))];
    const count = loose?.reduce((sum, entry) => sum + entry[3], 0) ?? 0;
    const word = {
      form: composed,
      lemma: loose ? `=${folded}` : UNKNOWN,
      upos: this.summarize(loose),
      xpos: exact ? `${exact[0][1]} ${this.summarize(exact)}` : `${loose?.[0][1]}`,
      feats: this.describeStem(folded),
      cluster: this.clusterOf?.(composed),
    };
    return new WordView(word, tags, count > COUNT_TO_SETTLE * tags.length);
  }

  private summarize(entries: readonly Entry[] | undefined): string {
    if (!entries) return UNKNOWN;
    const counts = new Map<number, number>();
    let total = 0;
    for (const [, tag, , count] of entries) {
      const [part] = this.tags[tag].parts;
      counts.set(part, (counts.get(part) ?? 0) + count);
      total += count;
    }
    const common = [...counts].filter(([, count]) => count >= LEAST_SHARE * total);
    return common
      .sort(([, a], [, b]) => b - a)
      .map(([part]) => part)
      .join();
  }

  /** Describes a form as a known stem and an ending: "walked" is "ed" after a word that is usually a verb. */
  private describeStem(folded: string): string {
    for (let cut = 1; cut <= LONGEST_ENDING && folded.length - cut >= SHORTEST_STEM; cut++) {
      const stem = this.byFoldedForm.get(folded.slice(0, -cut));
      if (stem) return `${folded.slice(-cut)} ${this.tags[stem[0][1]].parts[0]}`;
    }
    return UNKNOWN;
  }
}
