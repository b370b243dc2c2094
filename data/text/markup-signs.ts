/** Recognizes text that is not plain prose, and that a tokenizer would cut up without complaint. */
import { quote } from "../conll/faults.js";

/** Each pattern matches the start of a file. */
const ANNOTATED_FORMATS: [start: RegExp, name: string][] = [
  [/^\W*\\id [A-Z\d]{3}\b[\s\S]*\\(c|v|h|mt\d?|ide|toc\d) /, "Scripture in USFM"],
  [
    /^\W*\\_sh v\d|^\W*\\\w+ .*(\s*[\r\n]\\\w+( .*)?){2}/,
    "a Toolbox file, or another with backslash markers",
  ],
  [/<ANNOTATION_DOCUMENT\b/, "an ELAN file"],
  [/<interlinear-text\b/, "interlinear text from FLEx"],
];

/** Returns the name of the format of linguistic annotation that a file with this start has, if any. */
export function annotatedFormatOf(start: string): string | undefined {
  return ANNOTATED_FORMATS.find(([sign]) => sign.test(start))?.[1];
}

const MARKUP: [sign: RegExp, name: string, advice: string][] = [
  [
    /<\/(p|div|span|a|b|i|em|strong|li|h[1-6]|td|title|body|html)>|<br ?\/?>|&(amp|quot|nbsp|[lg]t|#\d{2,5}|#x[\da-f]{2,4});/i,
    "HTML",
    "convert it to plain text first",
  ],
  [/(?<!\S)-[LR][RSC]B-(?!\S)/, "the Penn Treebank's escapes", "write the brackets themselves"],
];

/** Gives one warning for each kind of markup in a text that is read piece by piece. */
export class MarkupWatcher {
  private readonly unseen = new Set(MARKUP);

  warningsFor(text: string, file: string): string[] {
    return [...this.unseen].flatMap((kind) => {
      const [sign, name, advice] = kind;
      const found = sign.exec(text)?.[0];
      if (found === undefined) return [];
      this.unseen.delete(kind);
      return `${file} has ${name}, such as ${quote(found)}, which will be parsed as words; ${advice}`;
    });
  }
}
