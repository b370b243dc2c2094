/** Stemma's version and files, wherever the package is installed. */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

export const VERSION: string = require("stemma/package.json").version;

export function packagePath(file: string): string {
  return join(dirname(require.resolve("stemma/package.json")), file);
}
