/** Labels a verb's arguments by a valency dictionary in the notation of Walenty (Wróblewska 2014, section 5.3.1). */
import { attributeOf } from "../conll/attributes.js";
import { quote } from "../conll/faults.js";
import { type Place, universalLabel, type Word } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { filledLines } from "../text/filled-lines.js";
import { unquoted } from "../text/quotes.js";

/** A type of phrase, such as `prepnp` with the parameters `na` and `acc`. */
interface PhraseType {
  kind: string;
  parameters: string[];
}

export interface Argument {
  /** The argument's functions, such as `subj`, `obj` or `controllee`. Often there are none. */
  functions: string[];
  types: PhraseType[];
}

/** How a scheme names arguments. */
export interface ArgumentNames {
  labelOf(functions: readonly string[], kind: string): string;
  /** Whether a projected label supports the label that the frame gives. */
  corresponds(label: string, projected: string): boolean;
}

export type Dictionary = Map<string, Argument[][]>;

/** Splits at a character, but not within brackets. */
function splitOutside(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    depth += Number("({".includes(character)) - Number(")}".includes(character));
    if (character === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim());
}

function parseArgument(text: string, place: Place): Argument {
  const [, functions, types] = /^([\w, ]*)\{(.+)\}$/.exec(text) ?? [];
  if (types === undefined)
    throw InputError.at(
      place,
      `${quote(text)} is not an argument; write one as subj{np(str)} or {prepnp(na,acc)}, and join them with +`,
    );
  return {
    functions: splitOutside(functions, ","),
    types: splitOutside(types, ";").map((type) => {
      const [, kind = "", parameters = ""] = /^([^(]*)(?:\((.*)\))?$/.exec(type) ?? [];
      return { kind: kind.trim(), parameters: splitOutside(parameters, ",").map(unquoted) };
    }),
  };
}

/** A line has a lemma, any further fields, and a frame, separated by colons. `%` and `#` begin comments. */
export function parseDictionary(text: string, file: string): Dictionary {
  const dictionary: Dictionary = new Map();
  for (const [line, number] of filledLines(text.normalize())) {
    if (/^\s*[%#]/.test(line)) continue;
    const [place, fields] = [{ file, line: number }, splitOutside(line, ":")];
    if (fields.length < 2)
      throw InputError.at(
        place,
        "expected a lemma, a colon and a frame, as in read: subj{np(str)} + obj{np(str)}",
      );
    const frame = splitOutside(fields[fields.length - 1], "+").filter((part) => part !== "");
    const lemma = unquoted(fields[0].split(/\s/)[0]);
    if (!dictionary.has(lemma)) dictionary.set(lemma, []);
    dictionary.get(lemma)?.push(frame.map((part) => parseArgument(part, place)));
  }
  if (dictionary.size === 0)
    throw InputError.at({ file }, "found no frames; docs/projection.md says how to write them");
  return dictionary;
}

const NOMINAL = ["NOUN", "PROPN", "PRON", "NUM"];

/** A word without case fits any. The structural case is the nominative of a subject, or an object's accusative or genitive. */
function hasCase({ feats }: Word, wanted: string, { functions }: Argument): boolean {
  const structural = functions.includes("subj") ? ["nom"] : ["acc", "gen", "par"];
  const cases = { str: structural, part: ["acc", "gen", "par"], pred: ["nom", "ins"] }[wanted] ?? [
    wanted.slice(0, 3),
  ];
  const actual = attributeOf(feats, "Case")?.toLowerCase();
  return actual === undefined || wanted === "" || wanted === "agr" || cases.includes(actual);
}

/** Whether a word's phrase has this type. A preposition may be its noun's head or its dependent. */
function fits(
  word: Word,
  words: readonly Word[],
  argument: Argument,
  { kind, parameters }: PhraseType,
): boolean {
  const family = [word, ...words.filter(({ head }) => head === word.id)];
  const preposition = family.find(({ upos, id }) => upos === "ADP" && id <= word.id);
  const form = attributeOf(word.feats, "VerbForm");
  switch (kind) {
    case "np":
      return NOMINAL.includes(word.upos) && !preposition && hasCase(word, parameters[0], argument);
    case "prepnp":
      return (
        family.some(({ upos, lemma }) => upos === "ADP" && lemma.normalize() === parameters[0]) &&
        family.some(
          (noun) =>
            NOMINAL.includes(noun.upos) &&
            (noun === word || word.upos === "ADP") &&
            hasCase(noun, parameters[1] ?? "", argument),
        )
      );
    case "adjp":
      return word.upos === "ADJ" && hasCase(word, parameters[0], argument);
    case "advp":
    case "xp":
      return word.upos === "ADV" || (kind === "xp" && preposition !== undefined);
    case "infp":
      return form === "Inf";
    default:
      return kind === "cp" && word.upos === "VERB" && form !== "Inf";
  }
}

function labelVerb(
  verb: Word,
  words: readonly Word[],
  frames: readonly Argument[][],
  names: ArgumentNames,
): Map<Word, string> {
  const dependents = words.filter(({ head }) => head === verb.id);
  /** Fills as many of the free slots as it can. */
  function fill(free: Set<Argument>, labels: Map<Word, string>, mustCorrespond: boolean): void {
    for (const word of dependents) {
      for (const argument of free) {
        const type = argument.types.find((type) => fits(word, words, argument, type));
        const label = type && names.labelOf(argument.functions, type.kind);
        if (
          !label ||
          labels.has(word) ||
          (mustCorrespond && !names.corresponds(label, universalLabel(word.deprel)))
        )
          continue;
        labels.set(word, label === universalLabel(word.deprel) ? word.deprel : label);
        free.delete(argument);
      }
    }
  }
  // Fill the arguments that the projected labels confirm first, since they choose the frame. Then fill those that
  // merely fit.
  const readings = frames.map((frame) => {
    const [free, labels] = [new Set(frame), new Map<Word, string>()];
    fill(free, labels, true);
    const confirmed = labels.size;
    fill(free, labels, false);
    return { confirmed, labels };
  });
  return readings.sort((a, b) => b.confirmed - a.confirmed || b.labels.size - a.labels.size)[0].labels;
}

/** The labels of the words that are arguments, by their ids. */
export function labelArguments(
  words: readonly Word[],
  dictionary: Dictionary,
  names: ArgumentNames,
): Map<number, string> {
  const labels = new Map<number, string>();
  for (const verb of words) {
    const isNominalHomonym = /^(NOUN|PROPN|ADJ)$/.test(verb.upos) && !attributeOf(verb.feats, "VerbForm");
    const frames = isNominalHomonym ? undefined : dictionary.get(verb.lemma.normalize());
    if (frames) for (const [{ id }, label] of labelVerb(verb, words, frames, names)) labels.set(id, label);
  }
  return labels;
}
