/** The tokens of a rule file. */
import { quote } from "../../conll/faults.js";
import { InputError } from "../../errors/errors.js";

const SIGN = /-\[|\]->|->>|->|==>|=\[|\]=>|<<|>>|<>|<=|[{}[\](),;|=<>.!^]/;
const STRING = /(?:re)?"(?:[^"\\\n]|\\.)*"/;
const NAME = /(?:[^\s{}[\](),;|=<>.!^"%-]|-(?![[>]))+/;
const TOKEN = new RegExp(`%.*|\\n|${STRING.source}|${SIGN.source}|${NAME.source}|\\S`, "gu");
const WHOLE_NAME = new RegExp(`^${NAME.source}$`, "u");

export class Scanner {
  private readonly file: string;
  private readonly tokens: { text: string; line: number }[] = [];
  private at = 0;

  constructor(text: string, file: string) {
    this.file = file;
    let line = 1;
    for (const [token] of text.normalize().replace(/\r\n?/g, "\n").matchAll(TOKEN)) {
      if (token === "\n") line++;
      else if (!token.startsWith("%")) this.tokens.push({ text: token, line });
    }
  }

  peek(ahead = 0): string | undefined {
    return this.tokens[this.at + ahead]?.text;
  }

  /** At the token last taken. */
  fault(message: string): InputError {
    return InputError.at(
      { file: this.file, line: this.tokens[Math.min(this.at, this.tokens.length) - 1]?.line },
      message,
    );
  }

  unexpected(wanted: string): InputError {
    const found = this.tokens[this.at++]?.text;
    return this.fault(
      `expected ${wanted}, and found ${found === undefined ? "the end of the file" : quote(found)}`,
    );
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

  /** A name, or any text in quotes. */
  value(): string {
    if (!/^"./.test(this.peek() ?? "")) return this.name("a value; put one with punctuation in quotes");
    return this.tokens[this.at++].text.slice(1, -1).replace(/\\(.)/g, "$1");
  }

  /** `re"…"`, which must match a whole value. */
  regularExpression(): RegExp | undefined {
    if (!this.peek()?.startsWith('re"')) return undefined;
    const source = this.tokens[this.at++].text.slice(3, -1).replaceAll('\\"', '"');
    try {
      return new RegExp(`^(?:${source})$`, "u");
    } catch {
      throw this.fault(`${quote(source)} is no regular expression`);
    }
  }
}
