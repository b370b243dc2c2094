/** Reads Toolbox's dictionaries, with the markers of the Multi-Dictionary Formatter. */
import { type Field, fieldsOf } from "../markup/fields.js";
import { overLimit } from "../markup/limits.js";
import { legacyLines, type Source, type SourceOptions } from "../markup/source.js";
import { alternativesIn, createEntry, type DraftEntry, meaningsIn, type Sense } from "./entry.js";

const VARIANT = /^(va|a|lc)$/;
const INFLECTION = /^(pdv|pl|sg|rd|[1-4][sdpei])$/;
/** Matches a gloss, a word for interlinear text, or a definition, and then the letters of its language. */
const MEANING = /^(g|d|w(?=.))([enrf]|(?<=g)[sl]|_?(?:eng?|fra?|spa?|rus?|por?|ind?)|_\w+)?$/;

/** Removes the codes for fonts, as in `fv:word` and `|fv{word}`. */
function plainText(value: string): string {
  return value
    .replace(/\|\w+\{([^{}]*)\}/g, "$1")
    .replace(/(?<!\w)(f[a-z]|u[cl]):(?=\S)|\|[bir](?![a-z]*\{)/g, "")
    .trim();
}

/** Only `e` names a language. The national and the regional language differ from project to project. */
function languageOf(letters = ""): string | undefined {
  return /^_?(e|en|eng)$/.test(letters) ? "en" : undefined;
}

class EntryBuilder {
  readonly entry: DraftEntry;
  private partOfSpeech: string | undefined;
  private sense: Sense | undefined;
  private hasExample = false;

  constructor(entry: DraftEntry) {
    this.entry = entry;
  }

  private addMeaning(kind: string, text: string, lang: string | undefined): void {
    const list = kind === "d" ? "definitions" : "glosses";
    // Some dictionaries begin a sense with nothing but its gloss, after the examples of the sense before.
    const isAnother = this.hasExample && this.sense?.[list].some((meaning) => meaning.lang === lang);
    if (!this.sense || isAnother) {
      this.sense = { partOfSpeech: this.partOfSpeech, glosses: [], definitions: [] };
      this.entry.senses.push(this.sense);
      this.hasExample = false;
    }
    const meanings = kind === "d" ? meaningsIn(text, lang, "") : meaningsIn(text.replaceAll("_", " "), lang);
    for (const meaning of meanings) this.sense[list].push(meaning);
  }

  add({ marker, value }: Field): void {
    const text = plainText(value);
    const [, kind, letters] = MEANING.exec(marker) ?? [];
    if (marker === "sn") this.sense = undefined;
    if (text === "" || text === "*") return;
    if (marker === "ps" || (marker === "pn" && !this.partOfSpeech)) this.setPartOfSpeech(text);
    else if (marker === "mn") this.entry.variantOf = text;
    else if (marker === "xv") this.hasExample = true;
    else if (VARIANT.test(marker) || INFLECTION.test(marker))
      for (const form of alternativesIn(text, ",;"))
        this.entry[VARIANT.test(marker) ? "variants" : "inflections"].push(form);
    else if (kind) this.addMeaning(kind, text, languageOf(letters));
  }

  /** A part of speech begins a sense, unless it follows the meaning of a sense that has none. */
  private setPartOfSpeech(text: string): void {
    if (this.sense && this.partOfSpeech === undefined) this.sense.partOfSpeech = text;
    else this.sense = undefined;
    this.partOfSpeech = text;
  }
}

/** A subentry is an entry of its own. */
export async function* readMdf(source: Source, options: SourceOptions): AsyncGenerator<DraftEntry> {
  const { file } = source;
  let builder: EntryBuilder | undefined;
  let size = { nodes: 0, characters: 0 };
  for await (const field of fieldsOf(legacyLines(source, options), file)) {
    const { marker, value, line } = field;
    if (marker === "lx" || (marker === "se" && value.trim() !== "")) {
      if (builder) yield builder.entry;
      builder = new EntryBuilder(createEntry(plainText(value), { file, line }));
      size = { nodes: 0, characters: 0 };
    } else if (marker === "hm" && builder) builder.entry.id = `${builder.entry.headword} ${value.trim()}`;
    else builder?.add(field);
    size = { nodes: size.nodes + 1, characters: size.characters + value.length };
    const error = overLimit(size, builder?.entry.place ?? { file, line }, "entry");
    if (error) throw error;
  }
  if (builder) yield builder.entry;
}
