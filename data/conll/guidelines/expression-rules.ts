/** The rules on fixed expressions, and on words that were wrongly written in several parts. */

import { attributeOf } from "../attributes.js";
import { BLANK } from "../sentence.js";
import type { AnnotatedTree, Rule } from "./rule.js";

/** Returns the words from a head to its last dependent by the relation, apart from the head and those dependents. */
function gapsIn(tree: AnnotatedTree, head: number, relation: string): number[] {
  const parts = tree.dependentsBy(head, relation);
  const gaps: number[] = [];
  for (let word = head + 1; word < (parts.at(-1) ?? 0); word++) if (!parts.includes(word)) gaps.push(word);
  return gaps;
}

function laterPartRule(column: "lemma" | "upos" | "feats", expected: string): Rule {
  return {
    name: `goeswith-${column}`,
    check(tree, word): string | undefined {
      if (tree.relations[word] !== "goeswith" || [expected, BLANK].includes(tree.word(word)[column]))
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
      const gap = gapsIn(tree, word, "fixed").find((other) => tree.relations[other] !== "punct");
      return gap === undefined
        ? undefined
        : `a fixed expression should have no gap, and ${tree.describe(gap)}, lies inside this one`;
    },
  },
  {
    name: "goeswith-gap",
    needsWholeTree: true,
    check(tree, word): string | undefined {
      const [first] = tree.dependentsBy(word, "goeswith");
      if (first === undefined || (first > word && gapsIn(tree, word, "goeswith").length === 0))
        return undefined;
      return "the parts that goeswith joins must follow their head without a gap";
    },
  },
  {
    name: "goeswith-nospace",
    check(tree, word): string | undefined {
      const parts = [word, ...tree.dependentsBy(word, "goeswith")].sort((a, b) => a - b).slice(0, -1);
      const joined = parts.find((part) => attributeOf(tree.word(part).misc, "SpaceAfter") === "No");
      return joined === undefined
        ? undefined
        : `goeswith joins parts that have a space between them, and ${tree.describe(joined)}, has none after it`;
    },
  },
  {
    name: "goeswith-missing-typo",
    needsFeatures: true,
    check: (tree, word) =>
      tree.dependentsBy(word, "goeswith").length > 0 && tree.feature(word, "Typo") !== "Yes"
        ? "the first part of a word that was written apart needs the feature Typo=Yes"
        : undefined,
  },
  laterPartRule("lemma", BLANK),
  laterPartRule("upos", "X"),
  laterPartRule("feats", BLANK),
];
