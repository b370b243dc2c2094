/** Reads LIFT, the XML in which FieldWorks, WeSay and The Combine exchange lexicons. */
import { type Source, type SourceOptions, xmlLines } from "../markup/source.js";
import { childrenNamed, type Element, elementsOf } from "../markup/xml.js";
import { createEntry, type DraftEntry, meaningsIn, type Sense } from "./entry.js";

const UNUSED = new Set(["example", "note", "etymology", "illustration", "pronunciation", "annotation"]);
/** Matches the names of custom fields and types of variants that hold inflected forms. */
const INFLECTED = /plural|singular|inflect|paradigm|past|perfect|imperative/i;
/** The marks before and after each type of morpheme, which LIFT leaves out of its form. */
const AFFIXES: Record<string, [string, string] | undefined> = {
  prefix: ["", "-"],
  suffix: ["-", ""],
  infix: ["-", "-"],
  proclitic: ["", "="],
  enclitic: ["=", ""],
};

/** Early versions have the text directly in its form. */
function textOf(form: Element): string {
  return (childrenNamed(form, "text")[0] ?? form).text.trim();
}

/** The texts of an element in all its writing systems, except those that name a recording. */
function formsOf(element: Element): string[] {
  const written = childrenNamed(element, "form").filter(
    ({ attributes }) => !/-audio\b/i.test(attributes.lang ?? ""),
  );
  return written.map(textOf).filter(Boolean);
}

function traitOf(element: Element, name: string): string | undefined {
  return childrenNamed(element, "trait").find(({ attributes }) => attributes.name === name)?.attributes.value;
}

function morphemesOf(element: Element, typed: Element): string[] {
  const [before, after] = AFFIXES[traitOf(typed, "morph-type") ?? ""] ?? ["", ""];
  return formsOf(element).map((form) => (/^[-=]|[-=]$/.test(form) ? form : before + form + after));
}

function sensesOf(element: Element, inherited: string | undefined): Sense[] {
  return element.children
    .filter(({ name }) => name === "sense" || name === "subsense")
    .flatMap((sense) => {
      const partOfSpeech = childrenNamed(sense, "grammatical-info")[0]?.attributes.value || inherited;
      const definitions = childrenNamed(sense, "definition").flatMap((definition) =>
        childrenNamed(definition, "form"),
      );
      const own = {
        partOfSpeech,
        glosses: childrenNamed(sense, "gloss").flatMap((gloss) =>
          meaningsIn(textOf(gloss), gloss.attributes.lang),
        ),
        definitions: definitions.flatMap((form) => meaningsIn(textOf(form), form.attributes.lang, "")),
      };
      return [own, ...sensesOf(sense, partOfSpeech)];
    });
}

function entryOf(element: Element): DraftEntry {
  const named = (name: string): Element[] => childrenNamed(element, name);
  const [headword = "", ...spellings] = [
    ...named("lexical-unit").flatMap((unit) => morphemesOf(unit, element)),
    ...named("citation").flatMap((citation) => morphemesOf(citation, element)),
  ];
  const isInflected = (variant: Element): boolean =>
    childrenNamed(variant, "trait").some(({ attributes }) =>
      INFLECTED.test(`${attributes.name} ${attributes.value}`),
    );
  const variants = (inflected: boolean): string[] =>
    named("variant")
      .filter((variant) => isInflected(variant) === inflected)
      .flatMap((variant) => morphemesOf(variant, variant));
  const fields = named("field").filter(({ attributes }) =>
    INFLECTED.test(attributes.type ?? attributes.name ?? ""),
  );
  const main = named("relation").find(
    (relation) => traitOf(relation, "variant-type") !== undefined || relation.attributes.type === "main",
  );
  return {
    ...createEntry(headword, element.place),
    id: element.attributes.id,
    variantOf: (main ?? named("variant").find(({ attributes }) => attributes.ref))?.attributes.ref,
    variants: [...spellings, ...variants(false)],
    inflections: [...variants(true), ...fields.flatMap(formsOf)],
    senses: sensesOf(element, undefined),
  };
}

export async function* readLift(source: Source, options: SourceOptions): AsyncGenerator<DraftEntry> {
  const entries = elementsOf(xmlLines(source, options), source.file, {
    isWanted: ({ name, attributes }) => name === "entry" && !attributes.dateDeleted,
    isIgnored: ({ name }) => UNUSED.has(name),
    inline: "span",
    unit: "entry",
  });
  for await (const element of entries) yield entryOf(element);
}
