/** The inventories of Universal Dependencies v2. */

export function setOf(names: string): ReadonlySet<string> {
  return new Set(names.trim().split(/\s+/));
}

/** The words of a list that has single spaces between them. The recursion is a tail call, which spares the compiler's stack. */
export type WordOf<List extends string, Earlier = never> = List extends `${infer First} ${infer Rest}`
  ? WordOf<Rest, Earlier | First>
  : Earlier | List;

/** Any string. Unlike `string` in a union, it keeps the known values in an editor's completions. */
export type OtherValue = string & {};

const TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X";
const CONTENT =
  "acl advcl advmod amod appos ccomp compound conj csubj dep discourse dislocated expl fixed flat goeswith iobj list nmod nsubj nummod obj obl orphan parataxis reparandum root vocative xcomp";
const FUNCTION = "aux case cc clf cop det mark";
type CommonSubtypes =
  "acl:relcl advcl:relcl aux:pass cc:preconj compound:prt csubj:outer csubj:pass det:poss det:predet expl:pass expl:pv flat:name nmod:poss nmod:unmarked nsubj:outer nsubj:pass obl:agent obl:arg obl:unmarked";

/** A part of speech. An editor completes those of UD, and any other is allowed. */
export type Upos = WordOf<typeof TAGS> | OtherValue;

/** The label of an arc. An editor completes those of UD and their common subtypes, and any other is allowed. */
export type Deprel = WordOf<typeof CONTENT | typeof FUNCTION | "punct" | CommonSubtypes> | OtherValue;

export const UNIVERSAL_TAGS = setOf(TAGS);
export const CONTENT_LABELS = setOf(CONTENT);
export const FUNCTION_LABELS = setOf(FUNCTION);

export const UNIVERSAL_LABELS: ReadonlySet<string> = new Set([
  ...CONTENT_LABELS,
  ...FUNCTION_LABELS,
  "punct",
]);
