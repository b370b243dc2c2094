/** Recognizes the formats of interlinear text by the start of a file. */
import { asAscii, type FileFormat } from "../files/folders.js";
import { openBytes } from "../files/input.js";
import { isLexicon, isUsfm } from "../markup/marker-signs.js";
import { hasStandardLabel } from "./gloss-parts.js";

export const INTERLINEAR_FORMATS = ["flextext", "toolbox", "elan", "cldf", "latex", "plain"] as const;
export type InterlinearFormat = (typeof INTERLINEAR_FORMATS)[number];

/** Matches Toolbox's header, two usual markers, or any three at the start. LaTeX's commands mostly have braces. */
const MARKERS =
  /^\W{0,9}\\_sh\s|(^|[\r\n\uFEFF])\\(ref|tx?|mb?|ge?)[ \t].*[\r\n]+(.+[\r\n]+){0,8}?\\(tx?|mb?|ge?|gl|ft?|l)[ \t]|^\W{0,9}\\\w+[ \t].*([\r\n]+\\\w+([ \t].*)?){2}([\r\n]|$)/;
const GLOSSING = /\\(gl{2,8}(?![a-zA-Z])|(ex|[a-f])g\.)[\s\S]{0,3000}?(\\\\|\\glt)|\\begingl\b/;

const METADATA = /^[^\w"{]*\{[\s\S]*(cldf\.clld\.org|www\.w3\.org\/ns\/csvw)/;

/** Whether one of the first lines is a table's header with such a column. */
function hasColumn(start: string, name: RegExp): boolean {
  const rows = start
    .trimStart()
    .split(/[\r\n]+/, 6)
    .map((line) => line.split(/[,;\t]/));
  return rows.some(
    (cells) => cells.length > 1 && cells.some((cell) => name.test(cell.replace(/["\uFFFD]/g, "").trim())),
  );
}

const SIGNS: [InterlinearFormat, Pick<RegExp, "test">][] = [
  ["elan", /^\W*<[\s\S]*ANNOTATION_DOCUMENT\b|^\W*<ANNOTATION_DOCUMENT\b/],
  ["flextext", /^\W*(<[\s\S]*)?<interlinear-text\b/],
  ["cldf", METADATA],
  ["cldf", { test: (start) => hasColumn(start, /^(Primary[_ ]Text|Analyzed[_ ]Word)$/i) }],
  ["latex", GLOSSING],
  ["toolbox", { test: (start) => MARKERS.test(start) && !isUsfm(start) && !isLexicon(start) }],
];

const EXTENSIONS: [InterlinearFormat, RegExp][] = [
  ["flextext", /\.flextext(\.gz)?$/i],
  ["elan", /\.eaf(\.gz)?$/i],
];

/** The shares of lines that show plain text to be glossed. An example has up to four lines, and not all have labels. */
const LEAST_MATCHING = 1 / 4;
const LEAST_LABELLED = 1 / 10;

const LATEX_FILE = /\.tex(\.gz)?$/i;

export const CLDF_METADATA: FileFormat = {
  name: "CLDF",
  extension: /cldf-metadata\.json$/i,
  start: METADATA,
};

/** Returns the start of a file as text, whatever its encoding. Only its ASCII can be relied on. */
export function startAsText(start: Uint8Array): string {
  return Buffer.from(asAscii(start), "latin1").toString();
}

/** Returns the shares of lines that have as many words as the line above, that have labels such as `-PST`, and both. */
function signsOfGlossing(start: string): { matching: number; labelled: number; both: number } {
  const lines = start
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*(\(?\d+[a-z]?[.)]\s*)?([a-z]\.\s)?/, ""))
    .filter((line) => line.trim() !== "");
  const counts = lines.map(
    (line) => line.split(/\s+/).filter((word) => /^[^=-]/.test(word) && /[\p{L}\p{N}]/u.test(word)).length,
  );
  // Prose has words like `anti-EU` too, so labels that are not standard count only if there are many.
  const affixed = lines.map((line) =>
    /\p{Ll}[-=.]\p{Lu}[\p{Lu}\d]+(?!\p{L})|(?<!\p{L})\p{Lu}[\p{Lu}\d]+[-=.]\p{Ll}/u.test(line),
  );
  const areMany = affixed.filter(Boolean).length >= Math.max(5, LEAST_LABELLED * lines.length);
  const labels = lines.map((line, i) => hasStandardLabel(line) || (areMany && affixed[i]));
  const matches = (i: number): boolean => counts[i] === counts[i - 1];
  const isLabelled = (i: number): boolean => i > 0 && labels[i] && !labels[i - 1];
  const shareOf = (holds: (i: number) => boolean): number =>
    [...lines.keys()].filter(holds).length / (lines.length || 1);
  return {
    matching: shareOf(matches),
    labelled: shareOf(isLabelled),
    both: shareOf((i) => matches(i) && isLabelled(i)),
  };
}

export function interlinearFormatOf(start: string, path = ""): InterlinearFormat | undefined {
  const format =
    SIGNS.find(([, sign]) => sign.test(start)) ?? EXTENSIONS.find(([, extension]) => extension.test(path));
  return format?.[0] ?? (signsOfGlossing(start).both >= LEAST_LABELLED ? "plain" : undefined);
}

/** Like `interlinearFormatOf`, for a file that can be no running text, so that weaker signs will do. */
export function expectedFormatOf(start: string, path: string): InterlinearFormat | undefined {
  const format = interlinearFormatOf(start, path);
  if (format && format !== "plain") return format;
  if (LATEX_FILE.test(path) || /\\(documentclass|begin|section|chapter)[{[]/.test(start)) return "latex";
  if (/^\W{0,9}\\\w+\s/m.test(start)) return "toolbox";
  if (hasColumn(start, /^gloss(es)?$/i)) return "cldf";
  const { matching, labelled } = signsOfGlossing(start);
  return matching >= LEAST_MATCHING || labelled >= LEAST_LABELLED ? "plain" : undefined;
}

/** The files that a folder of interlinear text stands for. */
export const INTERLINEAR_FILES: FileFormat = {
  name: "interlinear",
  extension: /\.(flextext|eaf|tex)$/i,
  start: { test: (start) => interlinearFormatOf(Buffer.from(start, "latin1").toString()) !== undefined },
};

/** A document's first example may come after pages of prose, so more of it is read than its start. */
export async function isInterlinear(start: string, path: string): Promise<boolean> {
  if (interlinearFormatOf(Buffer.from(start, "latin1").toString(), path)) return true;
  if (!LATEX_FILE.test(path)) return false;
  for await (const chunk of openBytes(path, { chunkBytes: 2 ** 22, isGuarded: false }))
    if (GLOSSING.test(Buffer.from(chunk).toString("latin1"))) return true;
  return false;
}
