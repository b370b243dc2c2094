/** What the usual names of tiers, markers and columns say about their content. */
import type { Role } from "./options.js";

/** The role `other` is that of a tier which is known to be of no use here, such as notes. */
export type NamedRole = Role | "other";

const LANGUAGES: Record<string, RegExp> = {
  en: /^(en|eng|english|ingl[eé]s|anglais)$/,
  es: /^(es|spa|span|spanish|espa[ñn]ol|castellano)$/,
  fr: /^(fr|fra|fre|french|fran[cç]ais)$/,
  ru: /^(ru|rus|russian)$/,
  pt: /^(pt|por|portuguese|portugu[eê]s)$/,
  de: /^(de|deu|ger|german|deutsch)$/,
  id: /^(ind|indonesian)$/,
  zh: /^(zh|zho|cmn|chinese|mandarin)$/,
};

/** FLEx's names have a level and a type, as in `A_morph-gls-en`. */
const FLEX_NAME = /(?:^|_)(phrase|word|morph|paragraph|interlinear-text)-([a-z]+)(?:-(.+))?$/i;
const FLEX_ROLES: Record<string, Role> = {
  "phrase-segnum": "id",
  "phrase-txt": "text",
  "phrase-gls": "translation",
  "word-txt": "words",
  "word-gls": "gloss",
  "word-pos": "pos",
  "morph-txt": "morphemes",
  "morph-gls": "gloss",
  "morph-msa": "pos",
};

/** Each pattern matches a whole marker. The earlier of two markers with one role is preferred. */
const MARKERS: [Role | "other", RegExp][] = [
  ["id", /^(ref|rf|segnum)$/],
  ["words", /^(tx|t|txt|w|wd|gw|mot|xv)$/],
  ["morphemes", /^(mb|m|mph|mr|mor|mo|mrph|md|xvm)$/],
  ["gloss", /^(g|gl|gls|mgl|ge[a-z]?|g[fnrsdi]|gl[a-z]|xeg)$/],
  ["pos", /^(ps|p|pos|rx|msa)$/],
  ["translation", /^(f|l|e|ft[a-z]{0,3}|f[efgnrs]|te|tf|tr|tl|xe|fts?_\w+)$/],
  ["text", /^(trs|otx|ot|or|ut|utt|st|ts)$/],
  ["speaker", /^(elanparticipant|eudicop|sp|spk|who)$/],
  ["other", /^(_.*|id|nt[a-z]?|nq|dt|cf|hn|lg|lx|lm|lit|so|src|com|cmt|elan\w+|wav|snd|sound)$/],
];

/** Each pattern matches a word of a longer name. The first that matches decides. */
const WORDS: [Role | "other", RegExp][] = [
  [
    "other",
    /^(notes?|comments?|com|cmt|graid|refind|isnref|lemma|lem|literal|lit|gest|gestures?|title|paragraph|source|language|type)$/,
  ],
  ["id", /^(id|ref|segnum|number)$/],
  ["pos", /^(pos|ps|category|wortart)$/],
  ["translation", /^(translations?|translated|transl?|free|ft|tradu\w+|übersetzung|перевод)$/],
  ["gloss", /^(gloss\w*|glosas?|gloses?|gls|gl|ge|глосс\p{L}*)$/u],
  ["morphemes", /^(morph\w*|morf\w*|mb|segmentation|parsed?|analy[sz]\w+)$/],
  ["words", /^(words?|wort|wörter|mots?|palabras?|tokens?|tokenization|tx)$/],
  [
    "text",
    /^(text|texto?e?|utterances?|utt|transcri\w+|ortho?\w*|sentences?|phrase|speech|spch|baseline|äußerung)$/,
  ],
  ["speaker", /^(speaker|participant)$/],
];

/** Returns the name without its speaker, as in `ge@Ana` and `Ana_morph-gls-en`. */
export function withoutSpeaker(name: string): string {
  return FLEX_NAME.exec(name)?.[0].replace(/^_/, "") ?? name.replace(/@.*/, "");
}

function wordsIn(name: string): string[] {
  return (
    withoutSpeaker(name)
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .match(/\p{L}+/gu) ?? []
  );
}

/** Returns the code of the language that a name such as `ft-rus` or `English` states. */
export function languageIn(name: string): string | undefined {
  const flex = FLEX_NAME.exec(name);
  if (flex) return flex[3];
  // The marker `fr` stands for a translation into a regional language as often as into French.
  const bare = withoutSpeaker(name).toLowerCase();
  if (/^(ge|gle|fe|fte|xe|te|e)$/.test(bare)) return "en";
  const words = bare === "fr" ? [] : wordsIn(name);
  return Object.keys(LANGUAGES).find((code) => words.some((word) => LANGUAGES[code].test(word)));
}

export function roleOfName(name: string): NamedRole | undefined {
  const flex = FLEX_NAME.exec(name);
  if (flex) return FLEX_ROLES[`${flex[1]}-${flex[2]}`.toLowerCase()] ?? "other";
  const [marker, words] = [withoutSpeaker(name).toLowerCase(), wordsIn(name)];
  const role =
    MARKERS.find(([, pattern]) => pattern.test(marker))?.[0] ??
    WORDS.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
  if (languageIn(name) === undefined || role === "other" || role === "gloss") return role;
  // A tier that is named for a language of wider use holds a translation, of the words or of the sentence.
  return role === "words" || role === "morphemes" ? "gloss" : "translation";
}
