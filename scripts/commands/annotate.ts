import { spawn } from "node:child_process";
import type { Command } from "commander";
import { ANNOTATE_OPTIONS, type AnnotateOptions, annotate } from "../annotation/annotate.js";
import { addDecodingOptions, encoderOption } from "../flags/common.js";
import { addOptions } from "../flags/declared.js";
import { showDownloads } from "../terminal/downloads.js";
import { note, print, warn } from "../terminal/messages.js";
import { nextSignal } from "../terminal/signals.js";

interface Flags extends AnnotateOptions {
  open: boolean;
}

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Without a desktop, the opener would start a text browser in the terminal. If it fails, the printed address remains. */
function openBrowser(url: string): void {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  const [program, ...args] = OPENERS[process.platform] ?? (DISPLAY || WAYLAND_DISPLAY ? ["xdg-open"] : []);
  if (program)
    spawn(program, [...args, url], { stdio: "ignore", detached: true })
      .on("error", () => {})
      .unref();
}

async function run(file: string, flags: Flags): Promise<void> {
  const workbench = await annotate(file, { ...flags, onWarning: warn, onDownload: showDownloads() });
  const { path, origin, url } = workbench;
  const stopped = nextSignal();
  const doing = {
    given: `editing ${path}`,
    started: `started ${path}`,
    resumed: `going on with ${path}, which exists already`,
  };
  note(`${doing[origin]}; every change is saved at once. Open this address, and press Ctrl+C here to stop:`);
  await print(url);
  if (flags.open && process.stdout.isTTY) openBrowser(url);
  await stopped;
  await workbench.close();
}

export function define(command: Command): void {
  command
    .argument(
      "<file>",
      "a CoNLL-U file, which is edited in place; or text or interlinear text, from which one is started",
    )
    .option("-m, --model <file>", "the model that parses, and that fine-tuning starts from", "multi")
    .option(
      "-o, --output <file>",
      "the CoNLL-U file to start or go on with (default: the text's name, ending in .conllu)",
    )
    .option("--no-open", "print the page's address, without opening a browser")
    .addOption(encoderOption());
  addDecodingOptions(addOptions(command, ANNOTATE_OPTIONS)).action(run);
}
