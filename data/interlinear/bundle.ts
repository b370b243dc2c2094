/** Makes glossed words of lines that stand above one another. */
import { type Placement, placeItems, type Row, rowOf } from "./columns.js";
import type { Example, GlossedWord, Mismatch, TierLine } from "./example.js";
import { areJoined, groupsOf, joinMorphemes, type Morpheme, wordsOfItems } from "./morphemes.js";
import { pairBySpelling } from "./spelling.js";

/** The glosses belong to the morphemes if there are any, and otherwise to the words. */
export type Bundle = Partial<Record<"words" | "morphemes" | "gloss" | "pos", TierLine>>;

export function countMismatch(
  line: number,
  glosses: readonly string[],
  items: number,
  unit: string,
  arePlaced = false,
): Mismatch {
  const outcome = arePlaced ? "they are placed by their columns" : "none of them is used";
  const found = `${glosses.length} gloss${glosses.length === 1 ? "" : "es"}`;
  return {
    line,
    message: `found ${found} for ${items} ${unit}${items === 1 ? "" : "s"}, so ${outcome}`,
    glosses: arePlaced ? undefined : glosses.join(" "),
  };
}

/** Tabs separate the cells if both lines have equally many of them. Otherwise they count as spaces. */
function areTabbed(upper: string, lower: string | undefined): boolean {
  const cellsOf = (text: string): string[] => text.trimEnd().split("\t");
  if (lower === undefined || !upper.trim().includes("\t") || upper.includes("\t\t")) return false;
  return cellsOf(upper).length === cellsOf(lower).length;
}

function labelsIn({ cells }: Placement, { items }: Row): (string | undefined)[] {
  return cells.map((cell) =>
    cell.reduce<string | undefined>((label, i) => {
      const { text } = items[i];
      return label === undefined ? text : label + (areJoined(label, text) ? "" : " ") + text;
    }, undefined),
  );
}

/** Returns the items of the glossed line, each with its gloss and part of speech. */
function labelledItems(
  row: Row,
  { morphemes, gloss, pos }: Bundle,
  byTabs: boolean,
  mismatches: Mismatch[],
): Morpheme[] {
  const [glossRow, tagRow] = [gloss, pos].map((tier) =>
    rowOf(tier?.text.trimEnd() ?? "", byTabs && tier !== undefined),
  );
  const [placed, tagged] = [glossRow, tagRow].map((lower) => placeItems(row, lower, false));
  const written = glossRow.items.map(({ text }) => text);
  if (gloss && written.length > 0 && (!placed || placed.isUneven))
    mismatches.push(
      countMismatch(
        gloss.line,
        written,
        row.items.length,
        morphemes ? "morpheme" : "word",
        placed !== undefined,
      ),
    );
  const [glosses, tags] = [placed && labelsIn(placed, glossRow), tagged && labelsIn(tagged, tagRow)];
  return row.items.map(({ text }, i) => ({ form: text, gloss: glosses?.[i], partOfSpeech: tags?.[i] }));
}

export function wordsOfBundle(bundle: Bundle): Pick<Example, "words" | "mismatches"> {
  const [words, morphemes] = [bundle.words, bundle.morphemes].map((tier) =>
    tier?.text.trim() ? tier : undefined,
  );
  const mismatches: Mismatch[] = [];
  const glossed = (morphemes ?? words)?.text.trimEnd() ?? "";
  const byTabs = areTabbed(glossed, bundle.gloss?.text);
  const row = rowOf(glossed, byTabs);
  const items = labelledItems(row, { ...bundle, morphemes }, byTabs, mismatches);
  if (!words || !morphemes) return { words: wordsOfItems(items), mismatches };

  const wordRow = rowOf(words.text.trimEnd(), byTabs && areTabbed(words.text, glossed));
  const placed = placeItems(wordRow, row, true);
  const mismatch = (outcome: string, glosses?: string): Mismatch => ({
    line: morphemes.line,
    message: `the morphemes do not make up the ${wordRow.items.length} words of line ${words.line}, so they are ${outcome}`,
    glosses,
  });
  if (!placed) {
    const analysed = groupsOf(items, (left, right) => areJoined(left.form, right.form)).map(joinMorphemes);
    const forms = wordRow.items.map(({ text }) => text);
    return pairBySpelling(
      forms,
      analysed.map(({ segmentation = "" }) => segmentation),
    )
      ? { words: analysed, mismatches: [...mismatches, mismatch("matched by their spelling")] }
      : { words: forms.map((form) => ({ form })), mismatches: [mismatch("not used", bundle.gloss?.text)] };
  }
  if (placed.isUneven) mismatches.push(mismatch("placed by their columns"));
  const wordAt = (cell: number[], i: number): GlossedWord => ({
    ...joinMorphemes(cell.map((index) => items[index])),
    form: wordRow.items[i].text,
  });
  return { words: placed.cells.map(wordAt), mismatches };
}

/** Joins the bundles into which a long example was wrapped. Their lines of words make up its text. */
export function wordsOfBundles(bundles: readonly Bundle[]): Pick<Example, "words" | "mismatches" | "text"> {
  const parts = bundles.map(wordsOfBundle);
  const hasText = bundles.every(({ words }) => words?.text.trim());
  const textOf = ({ words }: Bundle): string[] => rowOf(words?.text ?? "").items.map(({ text }) => text);
  return {
    words: parts.flatMap(({ words }) => words),
    mismatches: parts.flatMap(({ mismatches }) => mismatches),
    text: hasText ? bundles.flatMap(textOf).join(" ") : undefined,
  };
}
