/** The keys that declared options have in a spec. */
import type * as v from "valibot";
import type { Option, OptionTable, WrittenOptions } from "../../data/options/option.js";
import { between, either, FLAG, listOf, matching, oneOf, optional, TEXT, whole } from "./values.js";

export const FILE = matching(/\S/, "the path of a file");

function schemaOf(declared: Option): v.GenericSchema {
  switch (declared.type) {
    case "boolean":
      return FLAG;
    case "integer":
      return whole(declared.min, declared.max);
    case "number":
      // JSON has no infinity.
      return between(Math.max(declared.min, -1e9), Math.min(declared.max, 1e9));
    case "choice":
      return oneOf(declared.choices);
    case "list": {
      const item = schemaOf(declared.item);
      return declared.takesOne ? either(Array.isArray, listOf(item), item) : listOf(item);
    }
    case "text":
      return TEXT;
    case "file":
      return FILE;
  }
}

function sentenceOf({ description, default: usual }: Option): string {
  return usual === true
    ? `If false: ${description}.`
    : `${description[0].toUpperCase()}${description.slice(1)}.`;
}

type Entries<Values> = {
  [Name in keyof Values]-?: v.OptionalSchema<v.GenericSchema<NonNullable<Values[Name]>>, undefined>;
};

export function entriesOf<Table extends OptionTable>(table: Table): Entries<WrittenOptions<Table>> {
  const entries = Object.entries(table).map(([name, declared]) => [
    name,
    optional(schemaOf(declared), sentenceOf(declared)),
  ]);
  return Object.fromEntries(entries);
}
