/** Reads the interlinear XML that FieldWorks Language Explorer exports. */
import { withSample } from "../../markup/sample.js";
import { type Source, xmlLines } from "../../markup/source.js";
import { childrenNamed, descendants, type Element, elementsOf } from "../../markup/xml.js";
import type { Example, GlossedWord, ReaderOptions } from "../example.js";
import { givenGloss, joinMorphemes, type Morpheme } from "../morphemes.js";
import { checkNamedTiers, type NamedTiers } from "../options.js";

const SAMPLE_PHRASES = 300;
/** The boundaries before and after each type of morpheme, for exports that leave them out of its form. */
const BOUNDARIES: Record<string, [string, string] | undefined> = {
  enclitic: ["=", ""],
  proclitic: ["", "="],
};

/** Older exports call a phrase `word`, so a phrase is known by its parent. */
function isWanted({ name, parent }: Element): boolean {
  return parent?.name === "phrases" || (name === "item" && parent?.name === "interlinear-text");
}

function itemsOf(element: Element, type: string): Element[] {
  return childrenNamed(element, "item").filter(
    ({ attributes, text }) => attributes.type === type && text.trim() !== "",
  );
}

/** Returns the item in the given language, or else the first one. */
function itemOf(element: Element, type: string, lang?: string): string | undefined {
  const items = itemsOf(element, type);
  return (items.find(({ attributes }) => attributes.lang === lang) ?? items[0])?.text.trim();
}

function glossLanguagesIn(phrase: Element): string[] {
  const units = childrenNamed(phrase, "words").flatMap((words) => [
    ...words.children,
    ...descendants(words, "morph"),
  ]);
  return units.flatMap((unit) => itemsOf(unit, "gls")).map(({ attributes }) => attributes.lang ?? "");
}

/** Ranks languages by their number of glosses. English counts double, since most encoders know it best. */
function ranked(languages: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const lang of languages) counts.set(lang, (counts.get(lang) ?? 0) + (lang === "en" ? 2 : 1));
  return [...counts].sort(([, a], [, b]) => b - a).map(([lang]) => lang);
}

function wordOf(word: Element, named: NamedTiers, lang: string | undefined): GlossedWord {
  const glossOf = (unit: Element): string | undefined =>
    itemsOf(unit, "gls").find(({ attributes }) => (attributes.lang ?? "") === lang)?.text;
  const morphemeOf = (morph: Element): Morpheme => {
    const form = itemOf(morph, "txt", named.morphemes ?? named.words) ?? itemOf(morph, "cf") ?? "";
    const [before, after] = (!/^[-=]|[-=]$/.test(form) && BOUNDARIES[morph.attributes.type ?? ""]) || [
      "",
      "",
    ];
    return {
      form: form && before + form + after,
      gloss: glossOf(morph),
      partOfSpeech: itemOf(morph, "msa", named.pos),
    };
  };
  // A word that is still ambiguous may have several analyses.
  const analysis = joinMorphemes(childrenNamed(childrenNamed(word, "morphemes")[0], "morph").map(morphemeOf));
  return {
    ...analysis,
    form: itemOf(word, "txt", named.words) ?? itemOf(word, "punct"),
    gloss: givenGloss(glossOf(word)),
    partOfSpeech: givenGloss(itemOf(word, "pos", named.pos)) ?? analysis.partOfSpeech,
  };
}

function exampleOf(phrase: Element, named: NamedTiers, preferred: readonly string[]): Example {
  const present = ranked(glossLanguagesIn(phrase));
  const lang = named.gloss ?? preferred.find((lang) => present.includes(lang)) ?? present[0];
  const { speaker, "begin-time-offset": begin, "end-time-offset": end } = phrase.attributes;
  const translations = itemsOf(phrase, "gls").map(({ text, attributes }) => ({
    text,
    lang: attributes.lang,
  }));
  return {
    line: phrase.place.line as number,
    id: itemOf(phrase, "segnum"),
    text: itemOf(phrase, "txt", named.text ?? named.words),
    words: childrenNamed(phrase, "words")
      .flatMap((words) => childrenNamed(words, "word"))
      .map((word) => wordOf(word, named, lang)),
    translations: translations.filter(({ lang }) => (named.translation ?? lang) === lang),
    mismatches: [],
    comments: { speaker_id: speaker, sent_timecode: begin && end && `${begin}, ${end}` },
  };
}

function textOf(element: Element | undefined): Element | undefined {
  return element === undefined || element.name === "interlinear-text" ? element : textOf(element.parent);
}

/** The tiers that a user names are writing systems, such as `en`. */
export async function* readFlextext(source: Source, options: ReaderOptions): AsyncGenerator<Example> {
  const { named } = options;
  const all = elementsOf(xmlLines(source, options), source.file, { isWanted, inline: "run", unit: "phrase" });
  const [sample, elements] = await withSample(
    all,
    SAMPLE_PHRASES,
    (element) => 20 * descendants(element, "item").length,
  );
  const items = sample.flatMap((element) => descendants(element, "item"));
  checkNamedTiers(
    named,
    items.flatMap(({ attributes }) => attributes.lang ?? []),
    source.file,
  );
  const preferred = ranked(sample.flatMap(glossLanguagesIn));
  let text: Element | undefined;
  let titles: Record<string, string> = {};
  for await (const element of elements) {
    if (textOf(element) !== text) [text, titles] = [textOf(element), {}];
    const { type } = element.attributes;
    if (element.name !== "item")
      yield {
        ...exampleOf(element, named, preferred),
        document: titles["title-abbreviation"] || titles.title,
      };
    else if (type?.startsWith("title")) titles[type] ||= element.text.trim();
  }
}
