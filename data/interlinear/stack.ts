/** Tells apart the unmarked lines of an example, as publications print them above one another. */
import { type Bundle, wordsOfBundles } from "./bundle.js";
import { isPunctuation, rowOf } from "./columns.js";
import type { Example, TierLine } from "./example.js";
import { hasAbbreviation } from "./gloss-parts.js";
import { areJoined, countBoundaries, groupsOf } from "./morphemes.js";
import { checkNamedTiers, type NamedTiers } from "./options.js";
import { similarity } from "./spelling.js";

/** A bundle, perhaps below a line of running text. */
export type Stack = Bundle & { text?: TierLine };

/** The similarity of spelling above which two lines hold the same words. */
const SAME_WORDS = 0.6;

export function areSameWords(upper: string, lower: string): boolean {
  return similarity(upper, lower) >= SAME_WORDS;
}

function wordsIn(line: string): string[] {
  const items = rowOf(line)
    .items.map(({ text }) => text)
    .filter((text) => !isPunctuation(text));
  return groupsOf(items, (left, right) => areJoined(left, right, false)).map((group) => group.join(""));
}

export function haveEqualCounts(upper: string, lower: string): boolean {
  return wordsIn(upper).length === wordsIn(lower).length;
}

/** Counts the signs that `lower` glosses `upper`. */
export function glossingScore(upper: string, lower: string): number {
  const [above, below] = [upper, lower].map((line) => wordsIn(line).map(countBoundaries));
  const isSegmentedAlike = above.some((count) => count > 0) && above.join() === below.join();
  const signs = [
    above.length === below.length,
    isSegmentedAlike,
    hasAbbreviation(lower),
    !hasAbbreviation(upper),
  ];
  return signs.filter(Boolean).length - (areSameWords(upper, lower) ? 2 : 0);
}

/** Returns the index of the line of glosses, if the user has named it. Unmarked lines are named by their numbers. */
export function namedGlossIndex(named: NamedTiers, file: string): number | undefined {
  checkNamedTiers(named, ["1", "2", "3", "4", "5", "6"], file);
  return named.gloss === undefined ? undefined : Number(named.gloss) - 1;
}

/** Returns the roles of the lines down to the one at the index `gloss`. */
export function stackOf(lines: readonly TierLine[], gloss: number, named: NamedTiers): Stack {
  const given = (role: keyof NamedTiers): TierLine | undefined => lines[Number(named[role]) - 1];
  const glossed = given("morphemes") ?? given("words") ?? lines[gloss - 1];
  const isNamed = given("words") ?? given("morphemes") ?? given("text");
  const above = isNamed ? (given("text") ?? (given("morphemes") && given("words"))) : lines[0];
  // The line above the morphemes may be written in any way, so it is matched with them by its spelling.
  return {
    text: above === glossed ? undefined : above,
    words: glossed,
    gloss: lines[gloss],
    pos: given("pos"),
  };
}

export function contentOfStacks(
  stacks: readonly Stack[],
): Pick<Example, "line" | "words" | "mismatches" | "text"> {
  const texts = stacks.map(
    ({ text }) =>
      text &&
      rowOf(text.text)
        .items.map((item) => item.text)
        .join(" "),
  );
  const { words, mismatches } = wordsOfBundles(stacks);
  return {
    line: (stacks[0].text ?? stacks[0].words)?.line ?? 1,
    words,
    mismatches,
    text: texts.every(Boolean) ? texts.join(" ") : undefined,
  };
}
