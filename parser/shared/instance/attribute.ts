/** Named, typed values that one stage provides and later stages read, beside the columns of CoNLL-U. */
import type { Sentence } from "../../../data/conll/sentence.js";
import { InputError, UsageError } from "../../../data/errors/errors.js";

/** An attribute has a value for each word, for each sentence, or once for the whole model. */
export type AttributeScope = "word" | "sentence" | "model";

/** The attributes that one stage has declared. It is plain data, so that a worker thread can take it. */
export interface Access {
  stage: string;
  readable: readonly string[];
  writable: readonly string[];
}

/** The values of one sentence's or one model's attributes, by name. */
export interface AttributeValues {
  get(name: string): unknown;
  set(name: string, value: unknown): void;
}

/** A sentence in training or in use, or a model. */
export interface AttributeHolder {
  /** Read and write these through an `Attribute`, which knows the value's type. */
  attributes?: AttributeValues;
}

/** A typed name for a value that stages hand on. Two attributes with the same name are the same. */
export interface Attribute<Value = unknown> {
  readonly name: string;
  readonly scope: AttributeScope;
  /** Whether training keeps the values in a temporary file, and not in memory. */
  readonly isLarge: boolean;
  /** Returns the value, or undefined if no earlier stage has set it. The stage must have declared the attribute. */
  of(holder: AttributeHolder): Value | undefined;
  /** Like `of`, but throws if the value is not set. */
  require(holder: AttributeHolder): Value;
  /** Sets the value. The stage must list the attribute in `provides`. A word's or a sentence's value must be plain data. */
  set(holder: AttributeHolder, value: Value): void;
}

export function checkAccess(access: Access | undefined, name: string, kind: "readable" | "writable"): void {
  if (!access || access[kind].includes(name)) return;
  const [verb, list] = kind === "readable" ? ["reads", "`requires` or `uses`"] : ["sets", "`provides`"];
  throw new UsageError(
    `the stage "${access.stage}" ${verb} the attribute "${name}" without declaring it; add it to ${list}`,
  );
}

export class AttributeMap implements AttributeValues {
  /** The attributes that the running stage may read and write. */
  access: Access | undefined;
  private values: Map<string, unknown> | undefined;

  /** The map begins with a copy of the `earlier` values. */
  constructor(access?: Access, earlier?: AttributeMap) {
    this.access = access;
    this.values = earlier?.values && new Map(earlier.values);
  }

  get(name: string): unknown {
    checkAccess(this.access, name, "readable");
    return this.values?.get(name);
  }

  set(name: string, value: unknown): void {
    checkAccess(this.access, name, "writable");
    this.values ??= new Map();
    this.values.set(name, value);
  }
}

function declare<Value>(name: string, scope: AttributeScope, isLarge = false): Attribute<Value> {
  return {
    name,
    scope,
    isLarge,
    of: (holder) => holder.attributes?.get(name) as Value | undefined,
    require(holder): Value {
      const value = holder.attributes?.get(name);
      if (value === undefined) throw new InputError(`no stage has set the attribute "${name}"`);
      return value as Value;
    },
    set(holder, value): void {
      const words = (holder as { sentence?: Sentence }).sentence?.words;
      if (scope === "word" && words && (value as unknown[])?.length !== words.length)
        throw new UsageError(
          `the attribute "${name}" needs a list with an item for each of the sentence's ${words.length} words`,
        );
      holder.attributes ??= new AttributeMap();
      holder.attributes.set(name, value);
    },
  };
}

/** Declares an attribute, for the `provides`, `requires` and `uses` of stages. */
export const attribute = {
  /** The value is a list, with an item for each word of a sentence. */
  word: <Item>(name: string, details: { isLarge?: boolean } = {}): Attribute<readonly Item[]> =>
    declare(name, "word", details.isLarge),
  sentence: <Value>(name: string): Attribute<Value> => declare(name, "sentence"),
  /** The value is something that a stage has learnt, such as a lexicon. The stage sets it in `share`. */
  model: <Value>(name: string): Attribute<Value> => declare(name, "model"),
};

export function limitAttributes(holders: readonly AttributeHolder[], access: Access): void {
  for (const { attributes } of holders) if (attributes instanceof AttributeMap) attributes.access = access;
}
