/** The kinds of value in a spec, each with the message that a mistake in it gets. */
import { closest } from "fastest-levenshtein";
import * as v from "valibot";
import { quote } from "../../data/conll/faults.js";

type Schema<Value> = v.GenericSchema<Value, Value>;

export function unknown(kind: string, given: unknown, valid: readonly string[]): string {
  return `unknown ${kind} ${quote(String(given))}; did you mean "${closest(String(given), valid)}"?`;
}

function expected(what: string): (issue: v.BaseIssue<unknown>) => string {
  return ({ received }) => `expected ${what}, not ${received === "null" ? "nothing" : received}`;
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function mapping<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, v.ErrorMessage<v.StrictObjectIssue>> {
  return v.strictObject(entries, (issue) => {
    if (issue.expected === "never") return unknown("key", issue.input, Object.keys(entries));
    return issue.expected === "Object"
      ? expected("keys with values")(issue)
      : `the key ${issue.expected} is missing`;
  });
}

/** A union that chooses by the shape of the value, so that a mistake is reported against the one form that was meant. */
export function either<First, Second>(
  isFirst: (value: unknown) => boolean,
  first: Schema<First>,
  second: Schema<Second>,
): Schema<First | Second> {
  // The JSON Schema is generated without a value.
  return v.lazy((value) =>
    value === undefined ? v.union([first, second]) : isFirst(value) ? first : second,
  );
}

export function optional<Value>(
  schema: Schema<Value>,
  description: string,
): v.OptionalSchema<Schema<Value>, undefined> {
  return v.optional(v.pipe(schema, v.description(description)));
}

export function whole(least: number, most = 2 ** 31 - 1): Schema<number> {
  const message = expected(`a whole number from ${least}${most < 2 ** 31 - 1 ? ` to ${most}` : " upward"}`);
  return v.pipe(v.number(message), v.integer(message), v.minValue(least, message), v.maxValue(most, message));
}

export function between(least: number, most: number): Schema<number> {
  const message = expected(`a number from ${least} to ${most}`);
  return v.pipe(v.number(message), v.minValue(least, message), v.maxValue(most, message));
}

export function oneOf<const Choice extends string | number>(choices: readonly Choice[]): Schema<Choice> {
  return v.picklist(choices, ({ input }) => unknown("value", input, choices.map(String)));
}

export function listOf<Item>(item: Schema<Item>): Schema<Item[]> {
  return v.pipe(v.array(item, expected("a list, such as [a, b]")), v.minLength(1, "the list is empty"));
}

export function matching(pattern: RegExp, what: string): Schema<string> {
  return v.pipe(v.string(expected(what)), v.regex(pattern, expected(what)));
}

export const FLAG: Schema<boolean> = v.boolean(expected("true or false"));
export const TEXT = matching(/\S/, "some text");

/** A JavaScript object would drop these keys, or move them to its front. */
const UNUSABLE_NAME = /^(\d*|__proto__|constructor|prototype)$/;

export function named<Item>(item: Schema<Item>): Schema<Record<string, Item>> {
  const record = v.record(v.string(), item);
  return v.lazy((value) => {
    if (value === undefined) return record;
    const names = isMapping(value) ? Object.keys(value) : [];
    const unusable = names.find((name) => UNUSABLE_NAME.test(name));
    if (unusable !== undefined) return v.never(`${quote(unusable)} cannot be a name; add a letter to it`);
    return names.length > 0 ? record : v.never("expected one or more names, each with a colon and its value");
  });
}
