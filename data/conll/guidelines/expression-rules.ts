/** The rules on fixed expressions, and on words that were wrongly written in several parts. */

import { BLANK } from "../sentence.js";
import type { AnnotatedTree } from "./annotated-tree.js";
import { type NameTest, oneOf, type Rule } from "./rule.js";

export const isFixed = oneOf("fixed");
export const isGoesWith = oneOf("goeswith");

/** Returns the words from a head to its last dependent by the relation, apart from the head and those dependents. */
function gapsIn(tree: AnnotatedTree, head: number, isRelation: NameTest): number[] {
  const parts = tree.dependentsBy(head, isRelation);
  const gaps: number[] = [];
  for (let word = head + 1; word < (parts.at(-1) ?? 0); word++) if (!parts.includes(word)) gaps.push(word);
  return gaps;
}

/** What the rules share that are checked at the first part of a word that was written apart. */
const AT_FIRST_PART = {
  scope: { dependent: isGoesWith },
  suspects: (tree: AnnotatedTree, word: number): number[] => [word, ...tree.dependentsBy(word, isGoesWith)],
};

function laterPartRule(column: "lemma" | "upos" | "feats", expected: string): Rule {
  return {
    name: `goeswith-${column}`,
    scope: { own: isGoesWith },
    check(tree, word): string | undefined {
      if (tree.relation(word) !== "goeswith" || [expected, BLANK].includes(tree.word(word)[column]))
        return undefined;
      return `only the first part of a word that was written apart is annotated; write ${expected} as this part's ${column.toUpperCase()}`;
    },
  };
}

export const EXPRESSION_RULES: readonly Rule[] = [
  {
    name: "fixed-gap",
    isWarning: true,
    needsWholeTree: true,
    check(tree, word): string | undefined {
      const gap = gapsIn(tree, word, isFixed).find((other) => tree.relation(other) !== "punct");
      return gap === undefined
        ? undefined
        : `a fixed expression should have no gap, and ${tree.describe(gap)}, lies inside this one`;
    },
  },
  {
    name: "goeswith-gap",
    ...AT_FIRST_PART,
    needsWholeTree: true,
    check(tree, word): string | undefined {
      const [first] = tree.dependentsBy(word, isGoesWith);
      if (first === undefined || (first > word && gapsIn(tree, word, isGoesWith).length === 0))
        return undefined;
      return "the parts that goeswith joins must follow their head without a gap";
    },
  },
  {
    name: "goeswith-nospace",
    ...AT_FIRST_PART,
    check(tree, word): string | undefined {
      const parts = [word, ...tree.dependentsBy(word, isGoesWith)].sort((a, b) => a - b).slice(0, -1);
      const joined = parts.find((part) => tree.misc(part, "SpaceAfter") === "No");
      return joined === undefined
        ? undefined
        : `goeswith joins parts that have a space between them, and ${tree.describe(joined)}, has none after it`;
    },
  },
  {
    name: "goeswith-missing-typo",
    ...AT_FIRST_PART,
    needsFeatures: true,
    check: (tree, word) =>
      tree.dependentsBy(word, isGoesWith).length > 0 && tree.feature(word, "Typo") !== "Yes"
        ? "the first part of a word that was written apart needs the feature Typo=Yes"
        : undefined,
  },
  laterPartRule("lemma", BLANK),
  laterPartRule("upos", "X"),
  laterPartRule("feats", BLANK),
];
