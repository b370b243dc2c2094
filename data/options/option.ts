/**
 * An option is declared once, in a table beside the code that reads it. Its type, check and default follow from the
 * declaration, and so do its flag, its key in an experiment's spec and its row in the manual.
 */

export interface OptionDetails<Value = unknown> {
  default?: Value;
  /** The default in words, where it depends on the data or on other options. */
  defaultText?: string;
  /** What stands for the value in the help, as `words` does in `--batch-size <words>`. */
  placeholder?: string;
  /** It makes sense only with one of these options. */
  needs?: readonly string[];
  /** The help lists it first, under "Choose what to train". */
  isCommon?: boolean;
  /** It shapes the model, so a model that is fine-tuned keeps its own. */
  isFixed?: boolean;
  /** For a switch that is off by default: what turning it off in so many words does. */
  negation?: string;
}

export type OptionKind =
  | { type: "boolean" }
  | { type: "integer" | "number"; min: number; max: number }
  | { type: "choice"; choices: readonly (string | number)[] }
  | { type: "text" }
  | { type: "list"; item: Option; takesOne: boolean }
  | { type: "file"; bundled: readonly string[]; parse?: (text: string, file: string) => unknown };

/** A program gives a `Value`. A command line or a spec gives it as `Written`, which for a parsed file is its path. */
export type Option<Value = unknown, Written = Value> = OptionKind &
  OptionDetails & { description: string; readonly types?: { value: Value; written: Written } };

/** By name, in camel case. */
export type OptionTable = Readonly<Record<string, Option>>;

type Types<Declared extends Option> = NonNullable<Declared["types"]>;

/** The options of a table as a program gives them. */
export type Options<Table extends OptionTable> = {
  -readonly [Name in keyof Table]?: Types<Table[Name]>["value"];
};

/** The same as a command line or a spec gives them. */
export type WrittenOptions<Table extends OptionTable> = {
  -readonly [Name in keyof Table]?: Types<Table[Name]>["written"];
};

/** Those that have a default are always there. */
export type ResolvedOptions<Table extends OptionTable> = {
  -readonly [Name in keyof Table]:
    | Types<Table[Name]>["value"]
    | (Table[Name] extends { hasDefault: true } ? never : undefined);
};

/** The type alone has `hasDefault`, for `ResolvedOptions` to go by. */
type Declared<Value, Details, Written = Value> = Option<Value, Written> &
  (Details extends { default: unknown } ? { hasDefault: true } : unknown);

function declare<Result>(kind: OptionKind, description: string, details: OptionDetails = {}): Result {
  return { ...kind, description, ...details } as Result;
}

export const LARGEST_INTEGER = 2 ** 31 - 1;

type Range = OptionDetails<number> & { min?: number; max?: number };

/** The kinds of option. A description is a phrase in lower case. */
export const option = {
  /** A switch. One whose default is true has the flag `--no-NAME`, and its description says what that does. */
  boolean<Details extends OptionDetails<boolean>>(
    description: string,
    details?: Details,
  ): Declared<boolean, Details> {
    return declare({ type: "boolean" }, description, details);
  },

  /** From 1, unless `min` says otherwise. */
  integer<Details extends Range>(description: string, details?: Details): Declared<number, Details> {
    return declare({ type: "integer", min: 1, max: LARGEST_INTEGER }, description, details);
  },

  /** From 0, unless `min` says otherwise. */
  number<Details extends Range>(description: string, details?: Details): Declared<number, Details> {
    return declare({ type: "number", min: 0, max: Infinity }, description, details);
  },

  choice<const Choice extends string | number, Details extends OptionDetails<NoInfer<Choice>>>(
    choices: readonly Choice[],
    description: string,
    details?: Details,
  ): Declared<Choice, Details> {
    return declare({ type: "choice", choices }, description, details);
  },

  text<Details extends OptionDetails<string>>(
    description: string,
    details?: Details,
  ): Declared<string, Details> {
    return declare({ type: "text" }, description, details);
  },

  /** The path of a file, or one of the names in `bundled`. */
  file<Details extends OptionDetails<string> & { bundled?: readonly string[] }>(
    description: string,
    details?: Details,
  ): Declared<string, Details> {
    return declare({ type: "file", bundled: [] }, description, details);
  },

  /** The item has the description. Its flag may be repeated, and takes commas between all but files. */
  list<Item, const Details extends OptionDetails<readonly NoInfer<Item>[]>>(
    item: Option<Item>,
    details?: Details,
  ): Declared<readonly Item[], Details, Item[]> {
    return declare({ type: "list", item, takesOne: false }, item.description, details);
  },

  /** A list for which a single item may stand. */
  oneOrMore<Item>(item: Option<Item>): Option<Item | readonly Item[], Item | Item[]> {
    return declare({ type: "list", item, takesOne: true }, item.description);
  },

  /** A file whose content a program gives in place of its path. */
  parsedFile<Value>(
    parse: (text: string, file: string) => Value,
    description: string,
    details?: OptionDetails<never>,
  ): Option<Value, string> {
    return declare({ type: "file", bundled: [], parse }, description, details);
  },
};

/** `--batch-size` for `batchSize`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** `--no-tagger` for `tagger`. */
export function negatedFlagOf(name: string): string {
  return flagOf(name).replace("--", "--no-");
}

/** The flag that changes an option from its default. */
export function declaredFlag(name: string, declared: Option): string {
  return declared.default === true ? negatedFlagOf(name) : flagOf(name);
}

/** As in "a whole number from 1 to 8". */
export function describeRange({ type, min, max }: Extract<OptionKind, { min: number }>): string {
  const range = max === Infinity || max === LARGEST_INTEGER ? `${min} upward` : `${min} to ${max}`;
  return `a ${type === "integer" ? "whole number" : "number"}${min === -Infinity ? "" : ` from ${range}`}`;
}

/** The same options, for use beside a switch without which they make no sense. */
export function onlyWith<Table extends OptionTable>(needed: string, table: Table): Table {
  const entries = Object.entries(table).map(([name, declared]) => [name, { ...declared, needs: [needed] }]);
  return Object.fromEntries(entries);
}
