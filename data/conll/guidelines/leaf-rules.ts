/** Function words and punctuation are leaves, with a few exceptions. A fault is reported at the dependent. */

import { BLANK } from "../sentence.js";
import type { AnnotatedTree } from "./annotated-tree.js";
import { wordsCrossedBy } from "./punctuation-rules.js";
import { oneOf, type Rule, wordAndHead } from "./rule.js";

const TECHNICAL = "goeswith fixed reparandum conj punct";
const isPossessorDependent = oneOf("appos acl nmod");

function isNegation(tree: AnnotatedTree, word: number): boolean {
  const { upos } = tree.word(word);
  return (
    tree.relation(word) === "advmod" &&
    (upos === "PART" || upos === "ADV") &&
    tree.feature(word, "Polarity") === "Neg"
  );
}

function isException(tree: AnnotatedTree, word: number): boolean {
  const head = tree.heads[word];
  const [relation, headRelation] = [tree.relation(word), tree.relation(head)];
  if (headRelation !== "punct" && isNegation(tree, word)) return true;
  if (headRelation === "det" && tree.feature(head, "Poss") === "Yes" && isPossessorDependent(relation))
    return true;
  // Punctuation beside a word that is attached across others has nowhere else to go.
  return relation === "punct" && (!tree.isComplete || wordsCrossedBy(tree, head).length > 0);
}

function leafRule(headRelations: readonly string[], allowed: string): Rule {
  const isAllowed = oneOf(`${allowed} ${BLANK}`);
  return {
    name: `leaf-${headRelations.join("-")}`,
    scope: {
      head: (relation) => headRelations.includes(relation),
      onlyIf: ({ relation }) => !isAllowed(relation),
    },
    suspects: wordAndHead,
    check(tree, word): string | undefined {
      const head = tree.heads[word];
      if (head <= 0 || !headRelations.includes(tree.relation(head))) return undefined;
      if (isAllowed(tree.relation(word)) || isException(tree, word)) return undefined;
      return `the head, ${tree.describe(head)}, is attached by ${tree.relation(head)}, and such a word takes no ${tree.relation(word)}`;
    },
  };
}

export const LEAF_RULES: readonly Rule[] = [
  leafRule(["mark", "case"], `${TECHNICAL} cc advmod obl`),
  leafRule(["aux", "cop"], `${TECHNICAL} cc`),
  leafRule(["det"], `${TECHNICAL} cc advmod obl det case clf flat compound discourse parataxis`),
  leafRule(["clf"], `${TECHNICAL} cc advmod obl`),
  leafRule(["cc"], TECHNICAL),
  leafRule(["fixed"], "goeswith reparandum conj punct"),
  leafRule(["goeswith"], ""),
  leafRule(["punct"], "punct"),
];
