/**
 * A message carries the options that it names as data, so that each reader sees them as they would type them:
 *
 *     msg`${flag("detach")} needs ${flag("executor", "slurm")}`
 *
 * The command line prints "--detach needs --executor slurm". A program gets "`detach` needs `executor: "slurm"`".
 */
import { flagOf, negatedFlagOf } from "../options/option.js";

interface OptionReference {
  /** The option's name, in camel case. */
  option: string;
  /** The value `false` stands for the option's `--no-` flag. */
  value?: string | number | false;
}

/** A string is printed as it is. A message is plain data, so that a worker thread can send it. */
export type Message = string | { readonly parts: readonly (string | OptionReference)[] };

/** A reference to an option, for use in `msg`. */
export function flag(option: string, value?: OptionReference["value"]): Message {
  return { parts: [{ option, value }] };
}

/** The result is a string unless one of the messages names an option. */
export function joinMessages(messages: readonly Message[], separator: string): Message {
  if (messages.every((message) => typeof message === "string")) return messages.join(separator);
  const parts = messages.flatMap((message) => [
    separator,
    ...(typeof message === "string" ? [message] : message.parts),
  ]);
  return { parts: parts.slice(1) };
}

/** The tag for a template that holds a `flag` or another message. */
export function msg(texts: TemplateStringsArray, ...values: (Message | number | undefined)[]): Message {
  const messages = values.map((value) => (typeof value === "object" ? value : String(value)));
  return joinMessages(
    texts.flatMap((text, i) => [text, messages[i] ?? ""]),
    "",
  );
}

function render(message: Message, spell: (reference: OptionReference) => string): string {
  if (typeof message !== "object" || !message?.parts) return String(message);
  return message.parts.map((part) => (typeof part === "string" ? part : spell(part))).join("");
}

/** The text with flags, as in `--max-words 80`. */
export function forCommandLine(message: Message): string {
  return render(message, ({ option, value }) => {
    if (value === false) return negatedFlagOf(option);
    return value === undefined ? flagOf(option) : `${flagOf(option)} ${value}`;
  });
}

/** The text with the names of options, as in `maxWords: 80`. */
export function forProgram(message: Message): string {
  return render(
    message,
    ({ option, value }) => `\`${option}${value === undefined ? "" : `: ${JSON.stringify(value)}`}\``,
  );
}
