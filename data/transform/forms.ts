import { BLANK, type Sentence } from "../conll/sentence.js";

/** Brings the `# text` comment in line with forms that were changed, so that a valid sentence stays valid. */
export function withTextOfForms(sentence: Sentence): Sentence {
  const { words, multiwordTokens } = sentence;
  const tokens = words.flatMap((word): { form: string; misc: string }[] => {
    const token = multiwordTokens.find(({ first, last }) => first <= word.id && word.id <= last);
    return token ? (token.first === word.id ? [token] : []) : [word];
  });
  const text = tokens.map(({ form, misc }) => form + (misc.split("|").includes("SpaceAfter=No") ? "" : " "));
  const comments = sentence.comments.map((line) =>
    /^#\s*text\s*=/.test(line) ? `# text = ${text.join("").trimEnd() || BLANK}` : line,
  );
  return { ...sentence, comments };
}
