import type { Finding } from "../conll/validation/findings.js";
import { type ValidationOptions, Validator } from "../conll/validation/validator.js";
import { displayName, openBytes } from "./input.js";
import { listPaths, type Paths } from "./treebank.js";

/** Streams all that is wrong with the files, which count as one treebank. They are valid if no error comes. */
export async function* validate(paths: Paths, options: ValidationOptions = {}): AsyncGenerator<Finding> {
  const validator = new Validator(options);
  for (const path of listPaths(paths)) yield* validator.findings(openBytes(path), displayName(path));
}
