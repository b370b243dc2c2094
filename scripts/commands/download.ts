import type { Command } from "commander";
import { type DownloadOptions, download } from "../../data/files/download.js";
import { addDownloadOptions } from "../flags/download.js";
import { print, warn } from "../terminal/messages.js";

async function run(treebank: string, flags: DownloadOptions): Promise<void> {
  await print((await download(treebank, { ...flags, onWarning: warn })).join("\n"));
}

export function define(command: Command): void {
  command.argument("<treebank>", "a code such as en_ewt, or a repository such as UD_English-EWT");
  addDownloadOptions(command).action(run);
}
