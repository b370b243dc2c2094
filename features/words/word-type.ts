import type { InputWord } from "./properties.js";

let lastId = 0;

/** A word that stands for all its occurrences, and is never changed. So an encoder works its row out only once. */
export class WordType implements InputWord {
  readonly form: string;
  readonly lemma: string;
  readonly upos: string;
  readonly xpos: string;
  readonly feats: string;
  readonly cluster?: string;
  /** Never 0. */
  readonly typeId: number;

  constructor({ form, lemma, upos, xpos, feats, cluster }: InputWord) {
    this.form = form;
    this.lemma = lemma;
    this.upos = upos;
    this.xpos = xpos;
    this.feats = feats;
    this.cluster = cluster;
    lastId = (lastId % 2 ** 30) + 1;
    this.typeId = lastId;
  }
}
