/** The tags that were predicted for one sentence. The lemmatizer goes by them, and a network may revise them. */
import { BLANK, type Word } from "../../../data/conll/sentence.js";
import type { Instance } from "../../shared/contract/instance.js";
import type { TaggedColumn } from "./options.js";

export interface TaggedInstance extends Instance {
  /** Absent if the sentence came with all its tags. */
  tagging?: Tagging;
}

/** For each word, whether it is to be tagged. Undefined if all are, whatever they have. */
export function openWords(
  words: readonly Word[],
  main: TaggedColumn,
  overwrites?: boolean,
): boolean[] | undefined {
  return overwrites ? undefined : words.map((word) => word[main] === BLANK);
}

export class Tagging {
  private readonly words: Word[];
  private readonly forms: readonly string[];
  private readonly tags: Int32Array;
  /** For each word, whether it came without a tag. Undefined if all cells are to be overwritten. */
  private readonly isUntagged: readonly boolean[] | undefined;
  private readonly writers: ((tags?: Int32Array) => void)[] = [];

  constructor(words: Word[], forms: readonly string[], tags: Int32Array, isUntagged?: readonly boolean[]) {
    this.words = words;
    this.forms = forms;
    this.tags = tags;
    this.isUntagged = isUntagged;
  }

  /** Writes one column from the tags, now and at each revision. The cells that the input gave stay. */
  fill(column: TaggedColumn, predict: (form: string, tag: number, index: number) => string): void {
    const { words, isUntagged } = this;
    const isOpen = isUntagged?.map((untagged, i) => untagged && words[i][column] === BLANK);
    const write = (tags?: Int32Array): void => {
      for (let i = 0; i < words.length; i++)
        if (!isOpen || isOpen[i]) words[i][column] = tags ? predict(this.forms[i], tags[i], i) : BLANK;
    };
    write(this.tags);
    this.writers.push(write);
  }

  /** Without `tags`, it blanks all that it wrote. */
  revise(tags?: Int32Array): void {
    for (const write of this.writers) write(tags);
  }
}
