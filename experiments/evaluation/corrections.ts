/** Finds the words that LAS counts as wrong, and what gold has for them. */
import { type Sentences, universalLabel } from "../../data/conll/sentence.js";
import type { Correction, Picture } from "../../data/drawing/picture.js";
import { alignPassages } from "./aligned-passages.js";
import type { Node } from "./passage.js";

function correctionOf({ word, governor, partner: gold, token }: Node): Correction | undefined {
  if (!gold) return {};
  if (gold.word.head === null) return undefined;
  const hasHead = gold.governor ? governor?.partner === gold.governor : word.head === 0;
  if (hasHead && universalLabel(word.deprel) === universalLabel(gold.word.deprel)) return undefined;
  const wanted = gold.governor?.partner;
  const head = wanted?.token.sentence === token.sentence ? wanted.word.id : undefined;
  return { head: gold.governor ? head : 0, label: gold.word.deprel };
}

/** The system's sentences, those with the most wrong words first. Gold may be tokenized differently. */
export async function worstFirst(gold: Sentences, system: Sentences): Promise<Required<Picture>[]> {
  const pictures: Required<Picture>[] = [];
  for await (const passages of alignPassages(gold, system)) {
    for (const { sentence, nodes } of passages.system.trees) {
      const corrections = new Map<number, Correction>();
      for (const node of nodes) {
        const correction = correctionOf(node);
        if (correction) corrections.set(node.word.id, correction);
      }
      pictures.push({ sentence, corrections });
    }
  }
  return pictures.sort((a, b) => b.corrections.size - a.corrections.size);
}
