/** What a network that tags and lemmatizes by itself chooses from: whole tags, and edit rules from form to lemma. */
import * as v from "valibot";
import { BLANK } from "../../../data/conll/sentence.js";
import type { InputWord } from "../../../features/words/properties.js";
import { CELL, CLASSES } from "../../shared/contract/manifest.js";
import { CASINGS, type EditRule, findRule } from "../../shared/lemmas/edit-rules.js";
import { mainColumn, TAGGED_COLUMNS, type TaggedColumn } from "../../shared/tags/columns.js";
import { keyOfTag, namedParts } from "../../shared/tags/tags.js";
import { DEFAULT_LEMMA_RULES } from "./options.js";

export const MORPHOLOGY = v.pipe(
  v.object({
    /** The columns that the network predicts. */
    columns: v.array(v.picklist(TAGGED_COLUMNS)),
    /** The names of the network's outputs for the parts of tags. */
    parts: v.array(v.string()),
    tags: v.array(v.object({ upos: CELL, xpos: CELL, feats: CELL, parts: CLASSES })),
    rules: v.array(v.tuple([v.picklist(CASINGS), v.string(), v.string(), v.string(), v.string()])),
    /** Each form, part of speech and lemma that went together in training, the commonest first. */
    lexicon: v.array(v.tuple([v.string(), CELL, CELL])),
    /**
     * Marks a network that was fine-tuned from a multilingual one, and so has tags and rules of other languages. If there
     * are `featureNames`, in lower case, it writes no other features.
     */
    fromMultilingual: v.optional(v.object({ featureNames: v.optional(v.array(v.string())) })),
  }),
  v.check(
    ({ parts, tags }) => tags.length > 0 && tags.every((tag) => tag.parts.every((part) => part in parts)),
  ),
);

export type Morphology = v.InferOutput<typeof MORPHOLOGY>;

/** This many of the commonest tags get a part of their own, for what the sum of their other parts cannot express. */
const MAX_WHOLE_TAGS = 300;
/** A rule must serve this many forms. The lexicon covers the rarer ones. */
const MIN_RULE_FORMS = 2;
/** The most tags that a network has, since every tag is scored for every word. Only a mixture of languages reaches it. */
const MAX_TAGS = 6000;
/** The most characters of a form and its lemma together for which a rule is sought. Longer ones are slow and of no use. */
export const MAX_RULE_LENGTH = 100;
const SAME_AS_FORM: EditRule = ["kept", "", "", "", ""];

/** Returns the distinct keys that occur at least `least` times, the commonest first. */
function ranked(keys: Iterable<string>, least = 1): string[] {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, 1 + (counts.get(key) ?? 0));
  return [...counts]
    .filter(([, count]) => count >= least)
    .sort(([, a], [, b]) => b - a)
    .map(([key]) => key);
}

const union = (earlier: string[], added: string[]): string[] => [...new Set([...earlier, ...added])];
const [joined, split] = [
  (row: readonly string[]): string => row.join("\t"),
  (key: string): string[] => key.split("\t"),
];

/** Collects the tags, rules and lexicon. Those of an `earlier` network keep their indices, so that its weights stay valid. */
export function fitMorphology(
  words: () => Iterable<InputWord>,
  filled: TaggedColumn[],
  earlier?: Morphology,
  maxRules = DEFAULT_LEMMA_RULES,
): Morphology {
  const columns = TAGGED_COLUMNS.filter(
    (column) => filled.includes(column) || earlier?.columns.includes(column),
  );
  const main = mainColumn(columns);
  function* keys(keyOf: (word: InputWord) => string | false): Generator<string> {
    for (const word of words()) {
      const key = keyOf(word);
      if (key) yield key;
    }
  }

  const known = new Set(earlier?.tags.map(keyOfTag));
  const parts = new Map(earlier?.parts.map((name, part) => [name, part]));
  const partOf = (name: string): number => parts.get(name) ?? parts.set(name, parts.size).size - 1;
  const seen = ranked(keys((word) => word[main] !== BLANK && keyOfTag(word))).slice(0, MAX_TAGS);
  const added = seen.flatMap((key, rank) => {
    if (known.has(key)) return [];
    const [upos, xpos, feats] = split(key);
    const names = [
      ...namedParts({ upos, xpos, feats }),
      `whole xpos ${xpos}`,
      ...(rank < MAX_WHOLE_TAGS ? [key] : []),
    ];
    return { upos, xpos, feats, parts: names.map(partOf) };
  });

  const hasLemma = ({ form, lemma }: InputWord): boolean =>
    filled.includes("lemma") && (lemma !== BLANK || form === BLANK);
  const entries = ranked(
    keys((word) => hasLemma(word) && joined([word.form.normalize(), word[main], word.lemma.normalize()])),
  );
  const short = entries.filter(({ length }) => length <= MAX_RULE_LENGTH).map(split);
  const rules = ranked(
    short.map(([form, , lemma]) => joined(findRule(form, lemma))),
    MIN_RULE_FORMS,
  ).slice(0, maxRules);
  const inherited = earlier?.rules.map(joined) ?? [];
  return {
    columns,
    parts: [...parts.keys()],
    tags: [...(earlier?.tags ?? []), ...added],
    rules: union(inherited, entries.length > 0 ? [joined(SAME_AS_FORM), ...rules] : []).map(
      split,
    ) as EditRule[],
    lexicon: union(entries, earlier?.lexicon.map(joined) ?? []).map(split) as Morphology["lexicon"],
  };
}
