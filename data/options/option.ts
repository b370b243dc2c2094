/**
 * An option is declared once, in a table beside the code that reads it. Its type, check and default follow from the
 * declaration, and so do its flag, its key in an experiment's spec and its row in the manual.
 */

export interface OptionDetails<Value = unknown> {
  default?: Value;
  /** The default in words, if it depends on the data or on other options. */
  defaultText?: string;
  /** What stands for the value in the help, as `words` does in `--batch-size <words>`. */
  placeholder?: string;
  /** The option is an error unless one of these options is given too. */
  needs?: readonly string[];
  /** Whether the help lists the option first, under "Choose what to train". */
  isCommon?: boolean;
  /** Whether the option shapes the model, so that it cannot be changed in fine-tuning. */
  isFixed?: boolean;
  /** The description of the `--no-` flag, for a switch that is not on by default. */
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

/** Options by their names, in camel case. */
export type OptionTable = Readonly<Record<string, Option>>;

type Types<Declared extends Option> = NonNullable<Declared["types"]>;

/** The options of a table as a program gives them. */
export type Options<Table extends OptionTable> = {
  -readonly [Name in keyof Table]?: Types<Table[Name]>["value"];
};

/** The options of a table as a command line or a spec gives them. */
export type WrittenOptions<Table extends OptionTable> = {
  -readonly [Name in keyof Table]?: Types<Table[Name]>["written"];
};

/** The options of a table with their defaults filled in. */
export type ResolvedOptions<Table extends OptionTable> = {
  -readonly [Name in keyof Table]:
    | Types<Table[Name]>["value"]
    | (Table[Name] extends { hasDefault: true } ? never : undefined);
};

/** `hasDefault` exists only in the type, where `ResolvedOptions` reads it. */
type Declared<Value, Details, Written = Value> = Option<Value, Written> &
  (Details extends { default: unknown } ? { hasDefault: true } : unknown);

function declare<Result>(kind: OptionKind, description: string, details: OptionDetails = {}): Result {
  return { ...kind, description, ...details } as Result;
}

export const LARGEST_INTEGER = 2 ** 31 - 1;

type Range = OptionDetails<number> & { min?: number; max?: number };

/** The kinds of option. A description is a phrase in lower case. */
export const option = {
  /** A switch. If its default is true, its flag is `--no-NAME`, and the description says what that flag does. */
  boolean<Details extends OptionDetails<boolean>>(
    description: string,
    details?: Details,
  ): Declared<boolean, Details> {
    return declare({ type: "boolean" }, description, details);
  },

  /** A whole number, from 1 unless `min` says otherwise. */
  integer<Details extends Range>(description: string, details?: Details): Declared<number, Details> {
    return declare({ type: "integer", min: 1, max: LARGEST_INTEGER }, description, details);
  },

  /** A number, from 0 unless `min` says otherwise. */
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

  /** A list, described by its item. The flag may be repeated, and separates items with commas unless they are files. */
  list<Item, const Details extends OptionDetails<readonly NoInfer<Item>[]>>(
    item: Option<Item>,
    details?: Details,
  ): Declared<readonly Item[], Details, Item[]> {
    return declare({ type: "list", item, takesOne: false }, item.description, details);
  },

  /** A list that may also be given as a single item. */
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

/** The flag of an option, such as `--batch-size` for `batchSize`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The flag that turns an option off, such as `--no-tagger` for `tagger`. */
export function negatedFlagOf(name: string): string {
  return flagOf(name).replace("--", "--no-");
}

/** The flag that changes an option from its default. */
export function declaredFlag(name: string, declared: Option): string {
  return declared.default === true ? negatedFlagOf(name) : flagOf(name);
}

/** Describes a range, as in "a whole number from 1 to 8". */
export function describeRange({ type, min, max }: Extract<OptionKind, { min: number }>): string {
  const range = max === Infinity || max === LARGEST_INTEGER ? `${min} upward` : `${min} to ${max}`;
  return `a ${type === "integer" ? "whole number" : "number"}${min === -Infinity ? "" : ` from ${range}`}`;
}

/** Returns a copy of the table in which every option needs the switch `needed`. */
export function onlyWith<Table extends OptionTable>(needed: string, table: Table): Table {
  const entries = Object.entries(table).map(([name, declared]) => [name, { ...declared, needs: [needed] }]);
  return Object.fromEntries(entries);
}
