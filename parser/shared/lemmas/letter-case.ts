/** Changes the case of words, also where JavaScript's own mappings make a wrong word. */

/** In a Turkic alphabet, such as those of Turkish and Azeri, `I` is the capital of `ı`, and `İ` that of `i`. */
export type Alphabet = "turkic" | "plain";

/** A third of Turkish forms have an `ı`, while other languages have it in a few names. */
const LEAST_DOTLESS_SHARE = 0.02;

/** Returns the alphabet of a lexicon, whose rows begin with a form. */
export function alphabetOf(rows: readonly (readonly [form: string, ...unknown[]])[]): Alphabet {
  const dotless = rows.filter(([form]) => form.includes("ı")).length;
  return dotless > LEAST_DOTLESS_SHARE * rows.length ? "turkic" : "plain";
}

/** Returns the alphabet that a form and its lemma show, for training data that may mix languages. */
export function alphabetOfPair(form: string, lemma: string): Alphabet {
  const place = form.indexOf("I");
  return place >= 0 && lemma[place] === "ı" ? "turkic" : "plain";
}

/** `toLowerCase` alone makes `İ` an `i` with a second dot. */
export function lowerCase(word: string, alphabet: Alphabet = "plain"): string {
  if (!/[Iİ]/.test(word)) return word.toLowerCase();
  return (alphabet === "turkic" ? word.replaceAll("I", "ı") : word).replaceAll("İ", "i").toLowerCase();
}

/** The digraphs that have a title case of their own, between their upper and their lower case. */
const TITLE_DIGRAPHS = ["ǅ", "ǈ", "ǋ", "ǲ"];

function titleLetter(letter: string, alphabet: Alphabet): string {
  // Georgian has capitals only for whole words.
  if (!/\p{Changes_When_Titlecased}/u.test(letter)) return letter;
  if (letter === "i" && alphabet === "turkic") return "İ";
  const [first, ...rest] = letter.toUpperCase();
  return (
    TITLE_DIGRAPHS.find((digraph) => digraph.toUpperCase() === first) ?? first + rest.join("").toLowerCase()
  );
}

/** Returns the word in lower case, but for its first letter. */
export function titleCase(word: string, alphabet: Alphabet = "plain"): string {
  const lower = lowerCase(word, alphabet);
  return lower.replace(/^./u, (first) => titleLetter(word.startsWith("İ") ? "İ" : first, alphabet));
}

/** What a change of case or of ending can leave in a lemma, and the right spelling. */
const STRAY_LETTERS: [stray: RegExp, right: string][] = [
  [/(?<=[iı])\u0307/g, ""],
  [/ς(?=\p{L})/gu, "σ"],
  [/(?<=\p{L})σ$/gu, "ς"],
];

/** Mends a doubled dot on an `i` and a sigma in the wrong shape, unless the form is spelt that way too. */
export function withoutStrayLetters(form: string, lemma: string): string {
  if (!/[\u0307σς]/.test(lemma)) return lemma;
  return STRAY_LETTERS.reduce(
    (mended, [stray, right]) => (form.search(stray) < 0 ? mended.replace(stray, right) : mended),
    lemma,
  );
}
