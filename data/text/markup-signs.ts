/** Recognizes text that is not plain prose, and that a tokenizer would cut up without complaint. */
import { quote } from "../conll/faults.js";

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
