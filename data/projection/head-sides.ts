/** Learns from the surest projected arcs on which side a word has its head, so that rules need not assume a word order. */
import { attributeOf } from "../conll/attributes.js";
import { BLANK, type Word } from "../conll/sentence.js";
import { CountTable, keyOf } from "./count-table.js";
import type { ProjectedArc } from "./multigraph.js";

/** A language may have both prepositions and postpositions, so words with these tags are counted by lemma. */
const BY_LEMMA = ["ADP", "SCONJ", "PART", "DET"];
/** A lemma's own counts are used once one side leads by this many arcs. */
const CLEAR_LEAD = 3;

function keysOf({ form, lemma, upos, feats }: Word): [kind: number, word: number] {
  if (!BY_LEMMA.includes(upos)) return [keyOf(`${upos} ${attributeOf(feats, "Case")}`), 0];
  return [keyOf(upos), keyOf(`${upos} ${lemma === BLANK ? form : lemma}`.normalize())];
}

export class HeadSides {
  /** For each key, the number of heads on the right minus the number on the left. */
  private readonly leads = new CountTable();

  add(words: readonly Word[], arcs: readonly ProjectedArc[]): void {
    arcs.forEach(({ head, dependentLink, governorLink }, i) => {
      if (head === 0 || Math.min(dependentLink, governorLink) < 2) return;
      for (const key of keysOf(words[i])) if (key !== 0) this.leads.add(key, Math.sign(head - i - 1));
    });
  }

  of(word: Word): "left" | "right" {
    const [kind, own] = keysOf(word).map((key) => this.leads.get(key));
    return (Math.abs(own) >= CLEAR_LEAD ? own : kind) < 0 ? "left" : "right";
  }
}
