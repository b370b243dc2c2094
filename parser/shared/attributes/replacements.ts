import { attribute } from "../instance/attribute.js";

/** The forms that the parser sees in place of unknown ones, and whether the tagger should read them too. */
export const REPLACEMENTS = attribute.sentence<{ forms: string[]; isRetagged: boolean }>(
  "stemma:replacements",
);
