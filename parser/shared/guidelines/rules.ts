/** The rules that a parser can be held to, and those that a model is held to. */
import { GUIDELINES } from "../../../data/conll/guidelines/guidelines.js";
import type { Rule } from "../../../data/conll/guidelines/rule.js";
import type { Manifest } from "../contract/manifest.js";

const ENDS_IN_LETTER = /[\p{Ll}\p{Lu}\p{Lo}]\p{M}*$/u;

/** UD's validator does not check this. In an unknown language, a network takes the last word of an unpunctuated text for a full stop. */
const PUNCTUATION_IS_NO_WORD: Rule = {
  name: "punct-has-letters",
  mendedBy: "tag",
  scope: { tag: "PUNCT" },
  check(tree, id): string | undefined {
    return tree.effectiveTag(id) === "PUNCT" && ENDS_IN_LETTER.test(tree.word(id).form)
      ? "a word of letters is not PUNCT"
      : undefined;
  },
};

/** UD's warnings have no scope, and nor have the rules on the root, which a parser's labels obey anyway. */
export const PARSER_RULES: readonly Rule[] = [
  ...GUIDELINES.filter(({ scope }) => scope),
  PUNCTUATION_IS_NO_WORD,
];

/** Returns the rules that the model has learnt, or undefined for one that was trained without them, as all were up to release 0.2.0. */
export function learntRules({ guidelines }: Manifest): readonly Rule[] | undefined {
  return guidelines && PARSER_RULES.filter(({ name }) => guidelines.includes(name));
}
