/** Reads bilingual dictionaries of any format into one list of entries. */
import { InputError } from "../errors/errors.js";
import { asAscii, type FileFormat, listFiles } from "../files/folders.js";
import type { Paths } from "../files/paths.js";
import { isLexicon } from "../markup/marker-signs.js";
import { openSource, type Source } from "../markup/source.js";
import { tidy } from "../text/tidy.js";
import type { DictionaryEntry, DraftEntry, Meaning, Sense } from "./entry.js";
import { readLift } from "./lift.js";
import { readMdf } from "./mdf.js";
import { readTable } from "./table.js";

/** The options of `readDictionary`. */
export interface DictionaryOptions {
  /** The files' encoding, if it is neither UTF-8 nor UTF-16. */
  encoding?: string;
  /** Words of a text in the dictionary's language. The column of a table that has the most of them has the headwords. */
  sample?: Iterable<string>;
  /** The column of a table that has the headwords, by its name in the header or its number from 1. */
  headwords?: string | number;
  onWarning?: (message: string) => void;
}

const LIFT = /<lift[\s>]/;
const DICTIONARY_FILES: FileFormat = {
  name: "dictionary",
  extension: /\.(lift|[ct]sv)$/i,
  start: { test: (start) => LIFT.test(start) || isLexicon(start) },
};
const MOST = { entries: 1_000_000, characters: 2 ** 27 };

function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

function tidySense({ partOfSpeech, glosses, definitions }: Sense): Sense {
  const tidied = (meanings: Meaning[]): Meaning[] =>
    distinct(meanings.map((meaning) => ({ ...meaning, text: tidy(meaning.text) })));
  return {
    ...(partOfSpeech && { partOfSpeech: tidy(partOfSpeech) }),
    glosses: tidied(glosses),
    definitions: tidied(definitions),
  };
}

const hasMeaning = ({ glosses, definitions }: Sense): boolean => glosses.length + definitions.length > 0;

/** Joins the entries of one headword. An entry that only points to another becomes a variant of that one. */
function joined(drafts: readonly DraftEntry[]): DictionaryEntry[] {
  const entries = new Map<string, DictionaryEntry>();
  const byId = new Map<string, DictionaryEntry>();
  for (const { headword: written, id, place, variants, inflections, senses } of drafts) {
    const headword = tidy(written);
    if (headword === "" || !senses.some(hasMeaning)) continue;
    const entry = entries.get(headword) ?? { headword, variants: [], inflections: [], senses: [], place };
    entries.set(headword, entry);
    if (id) byId.set(tidy(id), entry);
    for (const form of variants) entry.variants.push(form);
    for (const form of inflections) entry.inflections.push(form);
    for (const sense of senses.filter(hasMeaning)) entry.senses.push(tidySense(sense));
  }
  for (const { headword, variantOf, senses } of drafts) {
    if (variantOf === undefined || senses.some(hasMeaning)) continue;
    const name = tidy(variantOf);
    // The number of a homonym may follow the headword.
    (byId.get(name) ?? entries.get(name) ?? entries.get(name.replace(/\s*\d+$/, "")))?.variants.push(
      headword,
    );
  }
  return Array.from(entries.values(), (entry) => {
    const formsOf = (forms: string[]): string[] =>
      distinct(forms.map(tidy)).filter((form) => form && form !== entry.headword);
    return {
      ...entry,
      variants: formsOf(entry.variants),
      inflections: formsOf(entry.inflections),
      senses: distinct(entry.senses),
    };
  });
}

function draftsOf(
  source: Source,
  options: DictionaryOptions,
  words: ReadonlySet<string>,
): AsyncIterable<DraftEntry> {
  const start = asAscii(source.start);
  if (/^[^\w<]*</.test(start) && /<\?xml|<lift[\s>]/.test(start)) return readLift(source, options);
  return /^\W{0,9}\\(lx|_sh)\s/m.test(start)
    ? readMdf(source, options)
    : readTable(source, { ...options, words });
}

/** Reads tables, LIFT and MDF. There is one entry for each headword, with the senses of all its homonyms in order. */
export async function readDictionary(
  paths: Paths,
  options: DictionaryOptions = {},
): Promise<DictionaryEntry[]> {
  const words = new Set(Array.from(options.sample ?? [], (word) => word.normalize().toLowerCase()));
  const drafts: DraftEntry[] = [];
  let characters = 0;
  for (const path of await listFiles(paths, DICTIONARY_FILES, options.onWarning)) {
    const source = await openSource(path, options);
    let hasEntries = false;
    for await (const draft of draftsOf(source, options, words)) {
      hasEntries ||= draft.senses.some(hasMeaning);
      characters += JSON.stringify([draft.headword, draft.variants, draft.inflections, draft.senses]).length;
      if (drafts.push(draft) > MOST.entries || characters > MOST.characters)
        throw InputError.at(
          draft.place,
          "the dictionary has over a million entries, or 128 MB of text; keep the entries of the commoner words",
        );
    }
    if (!hasEntries)
      throw InputError.at(
        { file: source.file },
        "found no word with a gloss or a definition; a dictionary is a table, LIFT, or MDF with \\lx and \\ge",
      );
  }
  return joined(drafts);
}
