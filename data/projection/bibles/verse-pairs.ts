/** Pairs up the verses of two Bibles by their books, chapters and numbers. */
import { InputError } from "../../errors/errors.js";
import { asAscii, type FileFormat, hasFiles, listFiles } from "../../files/folders.js";
import { isUsfm } from "../../markup/marker-signs.js";
import { legacyLines, openSource, type Source, type SourceOptions } from "../../markup/source.js";
import { type Verse, versesOf } from "./usfm.js";

export interface VersePair {
  /** The reference, as in `JHN.3.16` or `JHN.3.16-17`. */
  id: string;
  sides: Pick<Verse, "text" | "place">[];
}

/** An open file, or the path of a folder of books. */
type Input = Source | string;

const USFM_FILES: FileFormat = { name: "USFM", extension: /\.usfm$/i, start: { test: isUsfm } };
/** A Bible is held in memory, since the other may have its books in any order. */
const MOST = { characters: 2 ** 26, verses: 500_000 };
const NAMED_IN_WARNING = 5;

export const isBibleFile = (path: string, start: string): boolean =>
  isUsfm(start) || /\.usfm(\.gz)?$/i.test(path);

export async function isBible(input: Input): Promise<boolean> {
  if (typeof input === "string") return hasFiles(input, USFM_FILES);
  return isBibleFile(input.path, asAscii(input.start));
}

/** Returns the verses of each chapter, under keys such as `JHN.3`. */
async function chaptersOf(input: Input, options: SourceOptions): Promise<Map<string, Verse[]>> {
  const chapters = new Map<string, Verse[]>();
  let [characters, verses] = [0, 0];
  for (const book of typeof input === "string"
    ? await listFiles(input, USFM_FILES, options.onWarning)
    : [input]) {
    const source = typeof book === "string" ? await openSource(book, options) : book;
    for await (const verse of versesOf(legacyLines(source, options), source.file)) {
      const key = `${verse.book}.${verse.chapter}`;
      const chapter = chapters.get(key) ?? [];
      const other = chapter[0]?.place.file ?? source.file;
      if (other !== source.file)
        throw InputError.at(
          verse.place,
          `${other} has ${key} too; give a folder with one file for each book`,
        );
      chapters.set(key, chapter);
      chapter.push(verse);
      characters += verse.text.length;
      if (characters > MOST.characters || ++verses > MOST.verses)
        throw InputError.at(
          verse.place,
          "the Bible has over 500,000 verses or 64 MB of text; is this the right file?",
        );
    }
  }
  return chapters;
}

/** The verses of both sides whose numbers overlap. */
interface Passage {
  first: number;
  last: number;
  sides: Verse[][];
}

function passagesOf(sides: Verse[][]): Passage[] {
  const passages: Passage[] = [];
  const all = sides.flatMap((verses, side) => verses.map((verse) => ({ verse, side })));
  for (const { verse, side } of all.sort((a, b) => a.verse.first - b.verse.first)) {
    if (verse.first > (passages.at(-1)?.last ?? -1))
      passages.push({ first: verse.first, last: verse.last, sides: [[], []] });
    const passage = passages[passages.length - 1];
    passage.last = Math.max(passage.last, verse.last);
    passage.sides[side].push(verse);
  }
  return passages;
}

/** A side that lacks a verse of the passage is no translation of the other. */
function isComplete({ first, last, sides }: Passage): boolean {
  return sides.every(
    (verses) =>
      verses.reduce((next, verse) => (verse.first <= next ? Math.max(next, verse.last + 1) : next), first) >
      last,
  );
}

function listed(names: readonly string[]): string {
  const more = names.length - NAMED_IN_WARNING;
  return names.slice(0, NAMED_IN_WARNING).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** Yields the pairs in the source's order. A range of verses on one side is paired with all its verses on the other. */
export async function* versePairs(
  inputs: readonly Input[],
  options: SourceOptions,
): AsyncGenerator<VersePair> {
  const [source, target] = [await chaptersOf(inputs[0], options), await chaptersOf(inputs[1], options)];
  const [unpaired, renumbered]: string[][] = [[], []];
  let pairs = 0;
  for (const key of new Set([...source.keys(), ...target.keys()])) {
    const sides = [source.get(key) ?? [], target.get(key) ?? []];
    const passages = sides.every(({ length }) => length > 0) ? passagesOf(sides) : [];
    const last = passages.at(-1);
    if (!last) unpaired.push(key);
    else if (!isComplete(last)) renumbered.push(key);
    for (const passage of passages) {
      const id = `${key}.${passage.first}${passage.last > passage.first ? `-${passage.last}` : ""}`;
      if (!isComplete(passage)) {
        unpaired.push(id);
        continue;
      }
      pairs++;
      yield {
        id,
        sides: passage.sides.map((verses) => ({
          text: verses.map(({ text }) => text).join(" "),
          place: verses[0].place,
        })),
      };
    }
  }
  if (pairs === 0) {
    const file = typeof inputs[1] === "string" ? inputs[1] : inputs[1].file;
    const [own, others] = [target, source].map(
      (chapters) => listed([...new Set([...chapters.keys()].map((key) => key.split(".")[0]))]) || "none",
    );
    throw InputError.at(
      { file },
      `the Bibles have no verse in common; this one has the books ${own}, and the other ${others}`,
    );
  }
  if (unpaired.length > 0)
    options.onWarning?.(`left out the chapters and verses that only one Bible has: ${listed(unpaired)}`);
  if (renumbered.length > 0)
    options.onWarning?.(
      `some chapters end at different verses in the two Bibles, so their numbering may be shifted: ${listed(renumbered)}`,
    );
}
