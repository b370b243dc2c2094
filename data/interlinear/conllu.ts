/** Writes an example as a sentence of CoNLL-U, with UD's attributes for glosses. */
import { BLANK, createSentence, createToken, type MultiwordToken, type Sentence } from "../conll/sentence.js";
import { tidy } from "../text/tidy.js";
import type { Example, GlossedWord, Translation } from "./example.js";
import { countBoundaries } from "./morphemes.js";
import { type Token, type TokenWord, textOfTokens, tokensOf } from "./tokens.js";

function tidyWord(word: GlossedWord): GlossedWord {
  return Object.fromEntries(Object.entries(word).map(([key, value]) => [key, value && tidy(value)]));
}

function miscOf(attributes: Record<string, string | undefined | false>): string {
  const given = Object.entries(attributes).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.map(([name, value]) => `${name}=${value.replaceAll("|", "¦")}`).join("|") || BLANK;
}

function glossAttributes(word: TokenWord): Record<string, string | undefined | false> {
  const { form, segmentation = form, morphemeGloss, partOfSpeech } = word;
  const gloss = word.gloss?.replaceAll(" ", "-") || morphemeGloss;
  const hasBoundary = countBoundaries(segmentation) > 0 && countBoundaries(morphemeGloss ?? "") > 0;
  const isSegmented = hasBoundary || segmentation.toLowerCase() !== form.toLowerCase();
  // UD asks for as many morphemes in MGloss as in MSeg.
  const isParallel =
    countBoundaries(morphemeGloss ?? "") === countBoundaries(isSegmented ? segmentation : "");
  const differs = morphemeGloss !== gloss;
  return {
    Gloss: gloss,
    MSeg: isSegmented && segmentation,
    MGloss: (differs || (isParallel && isSegmented)) && morphemeGloss,
    Pos: partOfSpeech,
  };
}

function sentenceOf(tokens: readonly Token[]): Sentence {
  const words: { form: string; misc: string }[] = [];
  const ranges: Pick<MultiwordToken, "first" | "last" | "form" | "misc">[] = [];
  for (const [i, { form, hasSpaceAfter, words: own }] of tokens.entries()) {
    const space = { SpaceAfter: !hasSpaceAfter && i < tokens.length - 1 && "No" };
    if (own.length > 1) {
      ranges.push({ first: words.length + 1, last: words.length + own.length, form, misc: miscOf(space) });
      for (const word of own) words.push({ form: word.form, misc: miscOf(glossAttributes(word)) });
    } else words.push({ form, misc: miscOf({ ...(own[0] && glossAttributes(own[0])), ...space }) });
  }
  return {
    ...createSentence(words),
    multiwordTokens: ranges.map(({ first, last, form, misc }) => createToken(first, last, form, misc)),
  };
}

/** Removes the quotes that enclose a translation in a publication, unless they may belong to direct speech. */
function unquoted(text: string): string {
  return /^[‘'`]\s?(.+?)\s?[’']([.!?]?)$/.exec(text)?.slice(1).join("") ?? text;
}

function translationComments(translations: readonly Translation[]): Record<string, string> {
  const comments: Record<string, string> = {};
  for (const { text, lang } of translations) {
    const name = lang ? `text_${lang.replace(/[^\w-]/g, "_")}` : "translation";
    const own = unquoted(tidy(text));
    if (own !== "") comments[name in comments ? `${name}_${Object.keys(comments).length + 1}` : name] = own;
  }
  return comments;
}

/** The sentence has no id yet, and it may have no words. */
export function toSentence(example: Example): Sentence {
  const written = tidy(example.text ?? "");
  const tokens = tokensOf({ text: written, words: example.words.map(tidyWord) });
  // An accent at the start of a token would combine with the letter before it.
  for (const [i, { form }] of tokens.entries())
    if (i > 0 && /^\p{M}/u.test(form)) tokens[i - 1].hasSpaceAfter = true;
  const text = textOfTokens(tokens);
  const comments = {
    text,
    text_orig: written === text ? "" : written,
    ...translationComments(example.translations),
    unaligned_gloss: example.mismatches.map(({ glosses }) => glosses ?? "").join(" "),
    ...example.comments,
  };
  return {
    ...sentenceOf(tokens),
    comments: Object.entries(comments)
      .map(([name, value]) => [name, tidy(value ?? "")])
      .flatMap(([name, value]) => (value === "" ? [] : `# ${name} = ${value}`)),
  };
}
