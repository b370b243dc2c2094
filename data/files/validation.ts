import type { Finding } from "../conll/validation/findings.js";
import { type ValidationOptions, Validator } from "../conll/validation/validator.js";
import { CONLL_FILES, listFiles } from "./folders.js";
import { displayName, openBytes } from "./input.js";
import type { Paths } from "./paths.js";

/** Streams every fault in the files, which count as one treebank. They are valid if no finding is an error. */
export async function* validate(paths: Paths, options: ValidationOptions = {}): AsyncGenerator<Finding> {
  const validator = new Validator(options);
  for (const path of await listFiles(paths, CONLL_FILES))
    yield* validator.findings(openBytes(path), displayName(path));
  yield* validator.finish();
}
