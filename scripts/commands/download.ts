import type { Command } from "commander";
import { DEFAULT_RELEASE, type DownloadOptions, download } from "../../data/files/download.js";
import { print } from "../terminal.js";

async function run(treebank: string, flags: DownloadOptions): Promise<void> {
  await print((await download(treebank, flags)).join("\n"));
}

export function define(command: Command): void {
  command
    .argument("<treebank>", "a code such as en_ewt, or a repository such as UD_English-EWT")
    .option("--release <version>", "the UD release", DEFAULT_RELEASE)
    .option("--cache <folder>", "where to keep it (default: $STEMMA_CACHE, or ~/.cache/stemma)")
    .option("--mirror <url>", "a stand-in for https://github.com/UniversalDependencies")
    .action(run);
}
