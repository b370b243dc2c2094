/** Collects the values that the page offers, and the rules that it checks, from the file and the model. */

import { guessedCells } from "../../data/annotation/guesses.js";
import { itemsOf } from "../../data/conll/attributes.js";
import { BLANK, type Sentence } from "../../data/conll/sentence.js";
import { UNIVERSAL_LABELS, UNIVERSAL_TAGS } from "../../data/conll/universal.js";
import { UNIVERSAL_FEATURE_VALUES } from "../../data/conll/universal-features.js";
import type { Model } from "../../parser/engine/model/model.js";
import { learntRules, PARSER_RULES } from "../../parser/shared/guidelines/rules.js";
import type { Inventory, Overview } from "./protocol.js";

const MOST_VALUES = 20_000;
/** A tag or label that UD lacks counts as the file's own once it has it this often, and until then as a slip. */
const LEAST_USES = 3;

export function inventoryOf(
  sentences: readonly Sentence[],
  { content: { info } }: Model,
): Omit<Overview, "name"> {
  const counter = (): Map<string, number> => new Map();
  const counts = { upos: counter(), xpos: counter(), deprel: counter(), feats: counter(), lemma: counter() };
  const columns = Object.keys(counts) as (keyof Inventory)[];
  for (const word of sentences.flatMap(({ words }) => words)) {
    const guessed = guessedCells(word);
    for (const column of columns) {
      if (word[column] === BLANK || guessed.includes(column)) continue;
      for (const value of column === "feats" ? itemsOf(word.feats) : [word[column]])
        counts[column].set(value, 1 + (counts[column].get(value) ?? 0));
    }
  }
  const used = (column: keyof Inventory, least = 1): string[] =>
    [...counts[column]]
      .filter(([, count]) => count >= least)
      .sort((a, b) => b[1] - a[1])
      .slice(0, MOST_VALUES)
      .map(([value]) => value);
  const offered = (column: keyof Inventory, ...others: Iterable<string>[]): string[] => [
    ...new Set([used(column), ...others].flatMap((values) => [...values])),
  ];
  const obeyed = learntRules(info) ?? PARSER_RULES;
  return {
    inventory: {
      upos: offered("upos", UNIVERSAL_TAGS),
      xpos: offered("xpos"),
      deprel: offered("deprel", [...UNIVERSAL_LABELS].sort(), info.labels),
      feats: offered("feats", UNIVERSAL_FEATURE_VALUES),
      lemma: offered("lemma"),
    },
    scheme: {
      ignoredRules: PARSER_RULES.filter((rule) => !obeyed.includes(rule)).map(({ name }) => name),
      upos: used("upos", LEAST_USES),
      feats: used("feats", LEAST_USES),
      deprel: [...used("deprel", LEAST_USES), ...info.labels],
    },
  };
}
