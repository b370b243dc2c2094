/** Messages are written for the command line. This respells their flags as the options of a program. */
import { type Fault, InputError, UsageError } from "../../data/errors/errors.js";

/** What stands in quotes is the user's text, or a command to type. */
const QUOTED_OR_FLAG =
  /"(?:[^"\\\n]|\\.)*"|`[^`\n]*`|(?<=^|[\s(])(?<!sbatch's )--(no-)?([a-z][a-z\d-]*)(?![\w=/-]|\.\w)(?: (\d+(?:\.\d+)?|[a-z][\w-]*))?/g;
const TAKES_A_NAME = /^(input|encoding|executor|parser|preset)$/;
const NO_VALUE = /^(is|needs|and|or|to|for|if)$/;
const OF_OTHER_PROGRAMS = /^(global)$/;

export function spellOptions(message: string): string {
  return message.replace(QUOTED_OR_FLAG, (match, no?: string, flag?: string, next?: string) => {
    if (flag === undefined || OF_OTHER_PROGRAMS.test(flag)) return match;
    const name = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    if (!no && next !== undefined) {
      if (/^\d/.test(next)) return `\`${name}: ${next}\``;
      if (TAKES_A_NAME.test(name) && !NO_VALUE.test(next)) return `\`${name}: "${next}"\``;
    }
    return `\`${name}${no ? ": false" : ""}\`${next === undefined ? "" : ` ${next}`}`;
  });
}

export function spellFaults(faults: readonly Fault[]): readonly Fault[] {
  for (const fault of faults) fault.message = spellOptions(fault.message);
  return faults;
}

export function rethrowSpelt(error: unknown): never {
  if (error instanceof InputError) spellFaults(error.faults);
  if (error instanceof InputError || error instanceof UsageError) {
    const message = spellOptions(error.message);
    error.stack = error.stack?.replace(error.message, () => message);
    error.message = message;
  }
  throw error;
}
