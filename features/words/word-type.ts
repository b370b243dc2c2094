import { tagNumberOf } from "../../data/conll/guidelines/effective-tags.js";
import type { InputWord } from "./properties.js";

let lastId = 0;

/** An immutable word that stands for all its occurrences, so that an encoder computes its row only once. */
export class WordType implements InputWord {
  readonly form: string;
  readonly lemma: string;
  readonly upos: string;
  readonly xpos: string;
  readonly feats: string;
  readonly cluster?: string;
  readonly tagNumber: number;
  /** The type's id, which is never 0. */
  readonly typeId: number;

  constructor({ form, lemma, upos, xpos, feats, cluster }: InputWord) {
    this.form = form;
    this.lemma = lemma;
    this.upos = upos;
    this.xpos = xpos;
    this.feats = feats;
    this.cluster = cluster;
    this.tagNumber = tagNumberOf(upos, feats);
    lastId = (lastId % 2 ** 30) + 1;
    this.typeId = lastId;
  }
}
