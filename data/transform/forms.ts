import { BLANK, type Sentence } from "../conll/sentence.js";
import { hasSpaceAfter, surfaceTokens } from "../text/surface.js";

/** Brings the `# text` comment in line with forms that were changed, so that a valid sentence stays valid. */
export function withTextOfForms(sentence: Sentence): Sentence {
  const text = surfaceTokens(sentence).map((token) => token.form + (hasSpaceAfter(token) ? " " : ""));
  const comments = sentence.comments.map((line) =>
    /^#\s*text\s*=/.test(line) ? `# text = ${text.join("").trimEnd() || BLANK}` : line,
  );
  return { ...sentence, comments };
}
