/** Folds the variants of letters, so that features see one spelling of a word. Forms are written back as they came. */

/** Returns a text in the usual spelling. A text without variants comes back as it is, and quickly. */
export type LetterFolding = (text: string) => string;

/**
 * The letters that only show how others are drawn, which Unicode's compatibility mapping replaces: ligatures, the long s,
 * Arabic's positional forms, the radicals that a PDF has for Han characters, and bold or italic letters.
 */
const PRESENTATION_FORMS =
  "\\u0132\\u0133\\u017f\\u01c4-\\u01cc\\u01f1-\\u01f3\\u2f00-\\u2fd5\\ufb00-\\ufdf9\\ufe70-\\ufefc\\u{1d400}-\\u{1d7cb}";
const PRESENTATION_FORM = new RegExp(`[${PRESENTATION_FORMS}]`, "gu");

/** Marks that most writers leave out. */
interface OptionalMarks {
  /** The content of a character class. */
  marks: string;
  /** The letters that bear the marks, if the marks mean something else on other letters. */
  bearers?: string;
  script: RegExp;
  /** The languages in whose spelling the marks are not optional. */
  requiredIn: string[];
}

const OPTIONAL_MARKS: OptionalMarks[] = [
  {
    marks: "\\u0591-\\u05bd\\u05bf\\u05c1\\u05c2\\u05c4\\u05c5\\u05c7\\ufb1e",
    script: /\p{sc=Hebrew}/u,
    requiredIn: ["yi", "hbo"],
  },
  {
    marks: "\\u0610-\\u061a\\u064b-\\u0652\\u0670\\u06d6-\\u06dc\\u06df-\\u06e4\\u06e7\\u06e8\\u06ea-\\u06ed",
    script: /\p{sc=Arabic}/u,
    requiredIn: ["ks"],
  },
  // The tatweel only stretches a word.
  { marks: "\\u0640", bearers: "\\p{sc=Arabic}", script: /\p{sc=Arabic}/u, requiredIn: [] },
  { marks: "\\u0730-\\u074a", script: /\p{sc=Syriac}/u, requiredIn: ["aii"] },
  // Dictionaries and encyclopedias mark the stress.
  { marks: "\\u0301", bearers: "аеёиіїоуыэюяєАЕЁИІЇОУЫЭЮЯЄ", script: /\p{sc=Cyrillic}/u, requiredIn: [] },
];

const PERSIAN_LETTERS = ["fa", "ur", "ckb", "azb", "mzn", "glk", "pnb", "bal"];
const WITH_CEDILLA = ["tr", "az", "tk", "crh", "gag", "ku", "kmr"];

/** A letter that keyboards and fonts offer for another, that other letter, and the languages that mean the other. */
const SUBSTITUTES: [typed: string, meant: string, languages: string[]][] = [
  ["\u064a", "\u06cc", PERSIAN_LETTERS],
  ["\u0649", "\u06cc", PERSIAN_LETTERS],
  ["\u0643", "\u06a9", [...PERSIAN_LETTERS, "ps"]],
  ["\u06cc", "\u064a", ["ar", "sd"]],
  ["\u06a9", "\u0643", ["ar", "ug"]],
  ["ş", "ș", ["ro"]],
  ["ţ", "ț", ["ro"]],
  ["ș", "ş", WITH_CEDILLA],
  ["ț", "ţ", ["gag"]],
  ["ǝ", "ə", ["az"]],
  ["ð", "đ", ["hr", "sr", "bs", "vi", "se"]],
  ["đ", "ð", ["is", "fo"]],
  ["õ", "ő", ["hu"]],
  ["û", "ű", ["hu"]],
  ["\u0329", "\u0323", ["yo", "ig"]],
];

const bothCases = (letter: string): string => letter + letter.toUpperCase();

/** The content of a character class, with all that a folding might change. Use it with the flag `u`. */
export const LETTER_VARIANTS = [
  ...OPTIONAL_MARKS.map(({ marks }) => marks),
  ...SUBSTITUTES.map(([typed]) => bothCases(typed)),
  PRESENTATION_FORMS,
].join("");
const HAS_VARIANT = new RegExp(`[${LETTER_VARIANTS}]`, "u");

export function hasLetterVariants(text: string): boolean {
  return HAS_VARIANT.test(text);
}

function patternOf({ marks, bearers }: OptionalMarks): string {
  return bearers ? `(?<=[${bearers}]\\p{M}{0,3})[${marks}]+` : `[${marks}]+`;
}

/** A few of Arabic's positional forms are a mark on a space, and no word may gain a space. */
function withoutPresentationForms(text: string): string {
  return text.replace(PRESENTATION_FORM, (form) => form.normalize("NFKC").replaceAll(" ", ""));
}

function folding(dropped: readonly OptionalMarks[], substitutes: typeof SUBSTITUTES): LetterFolding {
  const replacements = new Map(
    substitutes.flatMap(([typed, meant]) => [
      [typed, meant],
      [typed.toUpperCase(), meant.toUpperCase()],
    ]),
  );
  const pattern = new RegExp(
    [...dropped.map(patternOf), `[${[...replacements.keys()].join("")}]`].join("|"),
    "gu",
  );
  return (text) => {
    if (!HAS_VARIANT.test(text)) return text;
    const folded = withoutPresentationForms(text).replace(pattern, (found) => replacements.get(found) ?? "");
    // A word that is nothing but marks stays.
    return folded === "" || folded === text ? text : folded.normalize();
  };
}

const BY_LANGUAGE = new Map<string, LetterFolding>();

/**
 * Folds ligatures and other presentation forms, and drops vowel points, stress marks and the tatweel. With the code of a
 * language, it also replaces the letters that are typed for that language's own, such as `ş` for Romanian's `ș`.
 */
export function foldLetterVariants(text: string, language = ""): string {
  if (!HAS_VARIANT.test(text)) return text;
  const fold =
    BY_LANGUAGE.get(language) ??
    folding(
      OPTIONAL_MARKS.filter(({ requiredIn }) => !requiredIn.includes(language)),
      SUBSTITUTES.filter(([, , languages]) => languages.includes(language)),
    );
  BY_LANGUAGE.set(language, fold);
  return fold(text);
}

/** A treebank is taken not to use a variant if it has that in less than this share of the words that could have it. */
const LEAST_SHARE = 0.1;

/**
 * Returns the folding to the spelling of a treebank with these forms, for a model that does not know its language. Marks
 * that the treebank usually writes are kept.
 */
export function foldingToSpellingOf(forms: readonly string[]): LetterFolding {
  const others = forms.filter((form) => /[^\0-\x7f]/.test(form));
  const count = (pattern: RegExp): number => others.filter((form) => pattern.test(form)).length;
  const countLetter = (letter: string): number => count(new RegExp(letter, "i"));
  return folding(
    OPTIONAL_MARKS.filter(
      (marks) => count(new RegExp(patternOf(marks), "u")) <= LEAST_SHARE * count(marks.script),
    ),
    SUBSTITUTES.filter(([typed, meant]) => countLetter(typed) < LEAST_SHARE * countLetter(meant)),
  );
}
