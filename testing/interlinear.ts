/** Writes invented glossed sentences in each format of interlinear text, and reads such text back for tests. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { attributeOf } from "../data/conll/attributes.js";
import { collectSentences, type Sentence } from "../data/conll/sentence.js";
import { type ConversionOptions, convert } from "../data/conversion/convert.js";

/** A sentence's words, each a list of morphemes with their glosses. A gloss of `undefined` is left out of its line. */
export type GlossedSentence = [form: string, gloss: string | undefined][][];

const TRANSLATION = "Somebody once said that all of this would come to pass in the end.";

const formsOf = (word: GlossedSentence[number]): string[] => word.map(([form]) => form);
const wordsLine = (words: GlossedSentence, boundary: string, space = " "): string =>
  words.map((word) => formsOf(word).join(boundary)).join(space);
const glossLine = (words: GlossedSentence, space = " "): string =>
  words
    .filter(([[, gloss]]) => gloss !== undefined)
    .map((word) => word.map(([, gloss]) => gloss).join("-"))
    .join(space);

/** Pads the columns as Toolbox does, and wraps the sentence after every three words. */
export function toolboxRecord(words: GlossedSentence, id: string, widthOf: (text: string) => number): string {
  const padded = (text: string, width: number): string => text + " ".repeat(width - widthOf(text));
  const bundles: string[] = [];
  for (let start = 0; start < words.length; start += 3) {
    const lines = ["\\tx ", "\\mb ", "\\ge "];
    for (const word of words.slice(start, start + 3)) {
      const cells = ["", ""];
      // The morphemes have no hyphens, so that only their columns show to which word they belong.
      for (const pair of word) {
        const width = widthOf(pair[0]) + 6;
        for (const [i, text] of pair.entries()) cells[i] += text === undefined ? "" : padded(text, width);
      }
      lines[0] += padded(formsOf(word).join(""), widthOf(cells[0]));
      lines[1] += cells[0];
      lines[2] += cells[1];
    }
    bundles.push(lines.join("\n"));
  }
  return `\\ref ${id}\n${bundles.join("\n\n")}\n\n\\ft ${TRANSLATION}\n\n`;
}

/** Writes the formats in which a gloss is tied to its word by nothing but its place in a line. */
export const LINE_WRITERS: Record<string, (sentences: GlossedSentence[]) => string> = {
  sigmorphon: (sentences) =>
    sentences
      .map(
        (words) =>
          `\\t ${wordsLine(words, "")}\n\\m ${wordsLine(words, "-")}\n\\g ${glossLine(words)}\n\\l ${TRANSLATION}\n`,
      )
      .join("\n"),
  cldf: (sentences) =>
    `ID,Primary_Text,Analyzed_Word,Gloss,Translated_Text\n${sentences
      .map(
        (words, i) =>
          `ex${i},${wordsLine(words, "")},${wordsLine(words, "-", "\t")},${glossLine(words, "\t")},${TRANSLATION}\n`,
      )
      .join("")}`,
  latex: (sentences) =>
    sentences
      .map(
        (words) =>
          `\\ea\n\\gll ${wordsLine(words, "-")}\\\\\n${glossLine(words)}\\\\\n\\glt \`${TRANSLATION}'\n\\z\n`,
      )
      .join(""),
  plain: (sentences) =>
    sentences.map((words) => `${wordsLine(words, "-")}\n${glossLine(words)}\n${TRANSLATION}\n`).join("\n"),
};

/** A tier's name, its parent's name, and for each annotation of the parent its own values, or else times and a value. */
export type ElanTier = [
  name: string,
  parent: string | undefined,
  values: (string[] | [number, number, string])[],
];

export function elanFile(tiers: ElanTier[]): string {
  const ids = new Map<string | undefined, string[]>();
  const slots: string[] = [];
  const slotAt = (time: number): string =>
    `ts${slots.push(`<TIME_SLOT TIME_SLOT_ID="ts${slots.length + 1}" TIME_VALUE="${time}"/>`)}`;
  const body = tiers.map(([name, parent, values], tier) => {
    const own: string[] = [];
    ids.set(name, own);
    function annotation(kind: string, link: string, value: string): string {
      own.push(`a${tier}_${own.length}`);
      return `<ANNOTATION><${kind} ANNOTATION_ID="${own.at(-1)}" ${link}><ANNOTATION_VALUE>${value}</ANNOTATION_VALUE></${kind}></ANNOTATION>\n`;
    }
    const annotations = values.flatMap((parts, i) =>
      typeof parts[0] === "number"
        ? annotation(
            "ALIGNABLE_ANNOTATION",
            `TIME_SLOT_REF1="${slotAt(parts[0])}" TIME_SLOT_REF2="${slotAt(Number(parts[1]))}"`,
            String(parts[2]),
          )
        : parts.map((value, k) =>
            annotation(
              "REF_ANNOTATION",
              `ANNOTATION_REF="${ids.get(parent)?.[i]}"${k > 0 ? ` PREVIOUS_ANNOTATION="${own.at(-1)}"` : ""}`,
              String(value),
            ),
          ),
    );
    return `<TIER TIER_ID="${name}" LINGUISTIC_TYPE_REF="lt"${parent ? ` PARENT_REF="${parent}"` : ""}>\n${annotations.join("")}</TIER>\n`;
  });
  return `<?xml version="1.0"?>\n<ANNOTATION_DOCUMENT>\n<TIME_ORDER>${slots.join("")}</TIME_ORDER>\n${body.join("")}</ANNOTATION_DOCUMENT>\n`;
}

/** Returns the words as `form/gloss`, with spaces between them. */
export function glossedWords({ words }: Sentence): string {
  return words.map(({ form, misc }) => [form, attributeOf(misc, "Gloss") ?? []].flat().join("/")).join(" ");
}

export function commentOf({ comments }: Sentence, name: string): string | undefined {
  return comments.find((comment) => comment.startsWith(`# ${name} = `))?.slice(name.length + 5);
}

export interface Converted {
  sentences: Sentence[];
  /** The `glossedWords` of each sentence. */
  glossed: string[];
  /** The warnings, without the folder's path. */
  warnings: string[];
}

/** Returns a function that saves its content as the file `text` in `folder`, and converts that. */
export function converterIn(
  folder: string,
): (content: string | Uint8Array, options?: ConversionOptions) => Promise<Converted> {
  return async (content, options) => {
    const path = join(folder, "text");
    writeFileSync(path, content);
    const warnings: string[] = [];
    const onWarning = (message: string): number => warnings.push(message.replace(path, "text"));
    const sentences = await collectSentences(convert(path, { ...options, onWarning }));
    return { sentences, glossed: sentences.map(glossedWords), warnings };
  };
}
