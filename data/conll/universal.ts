/** The inventories of Universal Dependencies v2. */

export function setOf(names: string): ReadonlySet<string> {
  return new Set(names.trim().split(/\s+/));
}

export const UNIVERSAL_TAGS = setOf(
  "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X",
);

export const CONTENT_LABELS = setOf(`
  acl advcl advmod amod appos ccomp compound conj csubj dep discourse dislocated expl fixed flat goeswith
  iobj list nmod nsubj nummod obj obl orphan parataxis reparandum root vocative xcomp`);

export const FUNCTION_LABELS = setOf("aux case cc clf cop det mark");

export const UNIVERSAL_LABELS: ReadonlySet<string> = new Set([
  ...CONTENT_LABELS,
  ...FUNCTION_LABELS,
  "punct",
]);
