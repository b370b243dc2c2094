/** What commands say: results on standard output, everything else on standard error. */

import { forCommandLine } from "../../data/errors/message.js";
import { messageListener } from "../../data/errors/warnings.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { writeOutput } from "../../data/files/output.js";

/** Prints a result, and a line feed after it. */
export function print(text: string): Promise<void> {
  return writeOutput(STANDARD_STREAM, [`${text}\n`]);
}

export function note(message: string): void {
  // On a terminal, take the place of any progress bar; it is drawn again below.
  process.stderr.write(`${process.stderr.isTTY ? "\r\x1b[K" : ""}${message}\n`);
}

export const warn = messageListener((message) => note(`warning: ${forCommandLine(message)}`));

/** Formats 12544 as 12,544. Loading the locale data for `toLocaleString` would take longer than some commands do. */
export function groupDigits(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A number with its noun, as in "1 sentence" or "2,001 sentences". */
export function count(value: number, noun: string): string {
  return `${groupDigits(value)} ${noun}${value === 1 ? "" : "s"}`;
}
