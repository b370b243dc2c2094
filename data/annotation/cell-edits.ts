/** Changes of one cell of a word, from what the user typed. */
import { byLowerCase, withAttribute } from "../conll/attributes.js";
import { quote } from "../conll/faults.js";
import { BLANK, type Sentence, universalLabel, type Word } from "../conll/sentence.js";
import { UNIVERSAL_LABELS } from "../conll/universal.js";
import { InputError } from "../errors/errors.js";
import { attach } from "./arc-edits.js";
import { ARC_CELLS, fixed, guessedCells, leftToModel, MARKS } from "./guesses.js";

export type FieldName = "form" | "lemma" | "upos" | "xpos" | "feats" | "deprel" | "gloss" | "misc";

/** Puts typed text on one line, as a cell or a comment must be. A single no-break space may be part of a word, and stays. */
export function tidied(text: string): string {
  return text
    .replace(/[\s\p{Cc}]{2,}|[\p{Cc}\u2028\u2029]/gu, " ")
    .trim()
    .normalize();
}

function withoutSpaces(name: string, value: string): string {
  if (/\s/.test(value)) throw new InputError(`a ${name} cannot have a space, as ${quote(value)} has`);
  return value;
}

/** Features may be typed in any order, with bars or spaces between them. A later value replaces an earlier one. */
function featuresOf(text: string): string {
  const features = new Map<string, string>();
  for (const feature of text
    .replace(/ ?([=,]) ?/g, "$1")
    .split(/[| ]/)
    .filter((part) => part && part !== BLANK)) {
    const [, name, values] = /^([^=\s]+)=(,*[^=,\s][^=\s]*)$/.exec(feature) ?? [];
    if (!name)
      throw new InputError(`${quote(feature)} is no feature; write a name and a value, as in Case=Nom`);
    features.set(
      name,
      `${name}=${[...new Set(values.split(",").filter(Boolean))].sort(byLowerCase).join(",")}`,
    );
  }
  return [...features.values()].sort(byLowerCase).join("|") || BLANK;
}

const attributesOf = (misc: string): string[] => misc.split("|").filter((part) => part && part !== BLANK);
const isMark = (attribute: string): boolean => MARKS.some((name) => attribute.startsWith(`${name}=`));

/** Returns MISC without the marks of the model's guesses. */
export const ownMisc = ({ misc }: Word): string =>
  attributesOf(misc)
    .filter((attribute) => !isMark(attribute))
    .join("|");

function withField(word: Word, field: FieldName, value: string): Word {
  switch (field) {
    case "form":
      if (value === BLANK)
        throw new InputError("a word needs a form; to remove it, join it to its neighbour");
      return { ...word, form: value };
    case "lemma":
      return fixed({ ...word, lemma: value }, ["lemma"]);
    case "upos": {
      if (value === BLANK) return leftToModel({ ...word, upos: BLANK }, ["upos"]);
      // The model's features were those of its own tag.
      const stale = guessedCells(word).filter(
        (cell) => value !== word.upos && (cell === "feats" || cell === "xpos"),
      );
      return fixed(
        {
          ...word,
          ...Object.fromEntries(stale.map((cell) => [cell, BLANK])),
          upos: withoutSpaces("tag", value),
        },
        ["upos"],
      );
    }
    case "xpos":
      return fixed({ ...word, xpos: withoutSpaces("tag", value) }, ["xpos", "upos"]);
    case "feats":
      return fixed({ ...word, feats: featuresOf(value) }, ["feats", "upos"]);
    case "deprel":
      // Whoever labels an arc agrees with its head.
      return value === BLANK
        ? leftToModel(word, ["deprel"])
        : fixed({ ...word, deprel: withoutSpaces("label", value) }, ARC_CELLS);
    case "gloss":
      return { ...word, misc: withAttribute(word.misc, "Gloss", value.replace(/[ |]/g, ".")) };
    case "misc": {
      const typed = attributesOf(value.replace(/ ?\| ?/g, "|")).filter((attribute) => !isMark(attribute));
      return { ...word, misc: [...typed, ...attributesOf(word.misc).filter(isMark)].join("|") || BLANK };
    }
  }
}

/** An empty label or UPOS is left to the model. */
export function setField(sentence: Sentence, id: number, field: FieldName, text: string): Sentence {
  const value = tidied(text) || BLANK;
  if (field === "deprel" && value === "root") return attach(sentence, id, 0);
  const word = sentence.words[id - 1];
  // Another scheme may have its own labels for the root.
  if (
    field === "deprel" &&
    word.head === 0 &&
    word.deprel === "root" &&
    !value.startsWith("root:") &&
    UNIVERSAL_LABELS.has(universalLabel(value))
  )
    throw new InputError("this word is the root; first give it a head, or make another word the root");
  return { ...sentence, words: sentence.words.with(id - 1, withField(word, field, value)) };
}
