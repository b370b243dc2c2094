/** The tokens of a rule file. */
import { quote } from "../../conll/faults.js";
import { InputError } from "../../errors/errors.js";
import { QUOTED } from "../../text/quotes.js";

const SIGN = /-\[|\]->|->>|->|==>|=\[|\]=>|<<|>>|<>|<=|[{}[\](),;|=<>.!^]/;
const STRING = /"(?:[^"\\\n]|\\.){0,10000}"/;
const NAME = /(?:[^\s{}[\](),;|=<>.!^"%-]|-(?![[>])){1,10000}/;
/** Matches a string that opens with a straight quote and closes with a typographic one, as in `"a”] -> B[form="`. */
const HALF_TYPESET = /"[^"\s\\”]+”(?=[\]|,;])(?![^"\s]*"[\s\]|,;}])/;
const TOKEN = new RegExp(
  `%.*|\\n|(?<prefix>re)?(?<text>${HALF_TYPESET.source}|${STRING.source}|${QUOTED})|${SIGN.source}|${NAME.source}|\\S`,
  "gu",
);
const WHOLE_NAME = new RegExp(`^${NAME.source}$`, "u");
/** Matches an unpaired quote. A typographic quote that stands alone is a value. */
const STRAY_QUOTE = /^"$|^(re)?[“”„«»]\P{P}|\P{P}[“”«»]$/u;
const MOST_TOKENS = 1_000_000;

export class Scanner {
  private readonly file: string;
  private readonly tokens: { text: string; line: number }[] = [];
  private at = 0;

  constructor(text: string, file: string) {
    this.file = file;
    let line = 1;
    for (const { 0: token, groups = {} } of text.normalize().replace(/\r\n?/g, "\n").matchAll(TOKEN)) {
      const { prefix = "", text } = groups;
      if (token === "\n") line++;
      else if (text !== undefined) this.tokens.push({ text: `${prefix}"${text.slice(1, -1)}"`, line });
      else if (token.startsWith("%")) continue;
      else if (!STRAY_QUOTE.test(token)) this.tokens.push({ text: token, line });
      else
        throw InputError.at(
          { file, line },
          `the quotes of ${quote(token)} do not pair up; write a value as "word", in straight quotes`,
        );
      if (this.tokens.length > MOST_TOKENS)
        throw InputError.at(
          { file, line },
          `the rules have over ${MOST_TOKENS} words and signs; is this the right file?`,
        );
    }
  }

  peek(ahead = 0): string | undefined {
    return this.tokens[this.at + ahead]?.text;
  }

  /** An error at the token that was last read. */
  fault(message: string): InputError {
    return InputError.at(
      { file: this.file, line: this.tokens[Math.min(this.at, this.tokens.length) - 1]?.line },
      message,
    );
  }

  unexpected(wanted: string): InputError {
    const found = this.tokens[this.at++]?.text;
    return this.fault(`expected ${wanted}, and found ${found === undefined ? "the end" : quote(found)}`);
  }

  /** Takes the next token if it is one of these. */
  accept<Text extends string>(...texts: Text[]): Text | undefined {
    const found = texts.find((text) => text === this.peek());
    if (found !== undefined) this.at++;
    return found;
  }

  expect<Text extends string>(...texts: Text[]): Text {
    const found = this.accept(...texts);
    if (found === undefined) throw this.unexpected(texts.map((text) => `"${text}"`).join(" or "));
    return found;
  }

  name(what: string): string {
    if (!WHOLE_NAME.test(this.peek() ?? "")) throw this.unexpected(what);
    return this.tokens[this.at++].text;
  }

  /** Reads a name, or any text in quotes. */
  value(): string {
    if (!/^"./.test(this.peek() ?? "")) return this.name("a value; put one with punctuation in quotes");
    return this.tokens[this.at++].text.slice(1, -1).replace(/\\(.)/g, "$1");
  }

  /** Reads `re"…"`, a pattern that must match a whole value. */
  regularExpression(): RegExp | undefined {
    if (!this.peek()?.startsWith('re"')) return undefined;
    const source = this.tokens[this.at++].text.slice(3, -1).replaceAll('\\"', '"');
    try {
      return new RegExp(`^(?:${source})$`, "u");
    } catch {
      throw this.fault(`${quote(source)} is not a regular expression`);
    }
  }
}
