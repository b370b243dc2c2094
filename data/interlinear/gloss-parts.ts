/** Splits a gloss into its lexical meaning and its grammatical labels. */

/** The parts of a gloss, each in the order in which it was written. */
export interface GlossParts {
  /** The words of the gloss's own language, such as `go` and `out` in `go.out-PST.3SG`. */
  lexical: string[];
  /** The abbreviations in capitals, with person apart from number: `PST`, `3` and `SG`. */
  grammatical: string[];
}

const setOf = (names: string): Set<string> => new Set(names.split(" "));

/** The abbreviations that the Leipzig Glossing Rules list and some common others, less those that spell a word. */
const ABBREVIATIONS = setOf(
  "abl abs acc adj adv agr antip aor appl aux caus clf cl com comp compl cond conj cvb dat decl def dem det dim dist distr du dur emph erg evid excl foc fut gen hab imp impf incl ind indf inf ins instr intr ipfv irr loc masc neg nmlz nom npst nsg obj obl pfv pl poss pred prf prog proh prox prs pst ptcp purp quot recp refl rel sbj sbjv sg subj tr voc",
);
/** Matches the labels that are also words: English ones, `I`, and the numbers of noun classes. */
const AMBIGUOUS = /^(a|all|art|ben|cop|f|fem|m|n|p|pass|past|perf|pres|q|res|s|top|I|\d\d?)$/;
const PERSON = /^[123](sg|pl|du|nsg|[mf](sg?|pl?)?|s|p|d)?$/i;
const UD_VALUE = /^(Sing|Plur|Dual|Masc|Fem|Neut|Perf|Imp|Sub|Cnd|Jus|Past|Pres|Hab|Iter|Cau|Pass)$/;
const SEPARATORS = /[\s.:;,?_\\/<>()[\]{}+¦|&$•]+/;

function isAbbreviation(part: string): boolean {
  const isCapitals = /^[\p{Lu}\d]+$/u.test(part) && /\p{Lu}/u.test(part) && part !== "I";
  return isCapitals || PERSON.test(part) || ABBREVIATIONS.has(part.toLowerCase());
}

function labelsOf(abbreviation: string): string[] {
  const label = abbreviation.toUpperCase();
  return /^([123])(\p{Lu}+)$/u.exec(label)?.slice(1) ?? [label];
}

/** Whether a gloss has an abbreviation in capitals or a label of person, which a line of running text seldom has. */
export function hasAbbreviation(gloss: string): boolean {
  return /(?<![\p{L}\p{M}])\p{Lu}{2,}\d?(?![\p{L}\p{M}])|(?<![\p{L}\d])[123](sg|pl|du|s|p)\b|\p{L}[-=.](sg|pl|nom|acc|gen|dat|erg|abs|loc|pst|prs|fut|neg)\b/u.test(
    gloss,
  );
}

/** Whether a line has a label such as `3SG`, or a standard abbreviation as an affix. Running text has neither. */
export function hasStandardLabel(line: string): boolean {
  const isStandard = (part: string): boolean =>
    ABBREVIATIONS.has(part.toLowerCase()) &&
    (part === part.toUpperCase() || !/^(com|ind|prog|pred|rel|ben|dem|dim|comp|tr|pl|du|cl)$/i.test(part));
  return line.split(/\s+/).some((word) => {
    const parts = word.replace(/\P{L}+$/u, "").split(/[-=.:]/);
    return parts.some(
      (part) =>
        /^[123](sg|pl|du)$/i.test(part) ||
        (parts.length > 1 && (isStandard(part) || /^(PAST|PRES|PERF|PASS|TOP|COP)$/.test(part))),
    );
  });
}

/** Splits a gloss by the Leipzig Glossing Rules. Standard abbreviations are recognized in lower case too. */
export function splitGloss(gloss: string): GlossParts {
  const morphemes = gloss
    .normalize()
    // Some projects write UD's values, as in `3Sing.Perf`.
    .replace(/(?<=[123]|\p{L}\.)\p{Lu}\p{Ll}+/gu, (label) =>
      UD_VALUE.test(label) ? label.toUpperCase() : label,
    )
    .split(/[-=~–]/)
    .map((morpheme) => morpheme.split(SEPARATORS).filter((part) => /[\p{L}\p{N}]/u.test(part)));
  const isMeaning = (part: string): boolean => !isAbbreviation(part) && !AMBIGUOUS.test(part);
  const all = morphemes.flat();
  // In `pass-PST`, an ambiguous part is the only meaning that there is.
  let stem = all.some(isMeaning)
    ? undefined
    : all.find((part) => !isAbbreviation(part) && (all.length === 1 || /^(I|\p{L}{3,})$/u.test(part)));
  const parts: GlossParts = { lexical: [], grammatical: [] };
  for (const morpheme of morphemes) {
    // The English words among the ambiguous labels belong to a phrase, as in `at.all` and `a-lot`.
    const isPhrase = morpheme.some(isMeaning) || (morpheme === morphemes[0] && !all.some(isAbbreviation));
    for (const part of morpheme) {
      const isLexical =
        isMeaning(part) || part === stem || (isPhrase && /^(a|all|art|pass|past|top|I)$/.test(part));
      if (part === stem) stem = undefined;
      if (isLexical) parts.lexical.push(part);
      else parts.grammatical.push(...labelsOf(part));
    }
  }
  return parts;
}
