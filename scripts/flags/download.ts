/** The flags that say where a UD treebank comes from. */
import type { Command } from "commander";
import { DEFAULT_RELEASE } from "../../data/files/download.js";

export function addDownloadOptions(command: Command): Command {
  return command
    .option("--release <version>", `the UD release (default: ${DEFAULT_RELEASE})`)
    .option("--cache <folder>", "where to keep treebanks (default: $STEMMA_CACHE, or ~/.cache/stemma)")
    .option("--mirror <url>", "a mirror of https://github.com/UniversalDependencies");
}
