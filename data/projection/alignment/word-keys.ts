/** What the aligner knows of a word: keys from coarse to fine, and a sketch of its spelling for finding cognates. */
import { attributeOf } from "../../conll/attributes.js";
import { BLANK, universalLabel, type Word } from "../../conll/sentence.js";
import { memoized } from "../../text/memoized.js";
import { joinKeys, keyOf } from "../count-table.js";

/**
 * A word has four keys: its word class; its inflection and label; its first letters; and its lemma or stem. Its sketch
 * follows them.
 */
export const LEVELS = 4;
export const WORD_WIDTH = LEVELS + 2;
export const SIMILARITY_GRADES = 9;

/** The number of letters in the key for a word's beginning. */
const BEGINNING = 3;
/** The number of letters that stand for the lemma, if a word has none. */
const STEM = 5;
const INFLECTION_FEATURES = ["Case", "Number", "VerbForm"];

/** Maps Cyrillic and Greek letters roughly to Latin ones, and letters with similar sounds to one letter. */
const TRANSLITERATION = new Map(
  [..."абвгдежзиклмнопрстуфхцчшщъыэюяіαβγδεζηθικλμνξοπρσςτυφχωcqwyjzł"].map((letter, i) => [
    letter,
    "abvgdessiklmnoprstufhkkssaieuaiabgdesitiklmnxoprsstifhokkviisl"[i],
  ]),
);

/** A 64-bit sketch of the spelling, with one bit set for each pair of adjacent letters. */
function sketchOf(text: string): [number, number] {
  const sketch: [number, number] = [0, 0];
  let previous = 0;
  for (const letter of text.normalize("NFD").replace(/\p{M}/gu, "")) {
    const code = (TRANSLITERATION.get(letter) ?? letter).charCodeAt(0);
    if (code === previous) continue;
    const bit = joinKeys(previous, code) & 63;
    sketch[bit >> 5] |= 1 << (bit & 31);
    previous = code;
  }
  return sketch;
}

/** The word's shape, which is used if it has no tag. */
function shapeOf({ form, id }: Word): string {
  if (/^\p{N}/u.test(form)) return "0";
  if (!/\p{L}/u.test(form)) return ".";
  return id > 1 && /^\p{Lu}/u.test(form) ? "A" : "a".repeat(Math.min(5, Math.ceil(form.length / 2)));
}

const levelKey = (text: string, level: number): number => joinKeys(keyOf(text), level);

const spellingOf = memoized((given) => {
  const text = given.normalize().toLowerCase();
  return {
    ending: text.slice(-2),
    beginning: levelKey(text.slice(0, BEGINNING), 2),
    stem: levelKey(text.slice(0, STEM), 3),
    whole: levelKey(text, 3),
    sketch: sketchOf(text),
  };
});

const inflectionOf = memoized((feats) => INFLECTION_FEATURES.map((name) => attributeOf(feats, name)).join());

export function numbersOf(word: Word): number[] {
  const { form, lemma, upos, xpos, feats, deprel } = word;
  const { ending, beginning, stem, whole, sketch } = spellingOf(lemma === BLANK ? form : lemma);
  const tag = upos === BLANK ? xpos : upos;
  const kind = levelKey(tag === BLANK ? shapeOf(word) : tag, 0);
  const inflection = keyOf(tag === BLANK ? ending : inflectionOf(feats));
  const role = joinKeys(joinKeys(kind, inflection), keyOf(universalLabel(deprel)));
  return [kind, role, beginning, lemma === BLANK ? stem : whole, sketch[0], sketch[1]];
}

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * The Dice coefficient of two words' sketches, as a grade. `first` and `second` are offsets into `numbers`. Short words
 * count for less.
 */
export function similarity(numbers: Int32Array, first: number, second: number): number {
  const a = first + LEVELS;
  const b = second + LEVELS;
  const common = bitCount(numbers[a] & numbers[b]) + bitCount(numbers[a + 1] & numbers[b + 1]);
  if (common === 0) return 0;
  const either = bitCount(numbers[a] | numbers[b]) + bitCount(numbers[a + 1] | numbers[b + 1]);
  if (common === either) return SIMILARITY_GRADES - 1;
  return Math.floor(((SIMILARITY_GRADES - 1) * 2 * common) / (common + either + 2));
}
