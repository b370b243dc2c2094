/** The two kinds of mistake a user can make. Any other error is a bug in Stemma. */
import type { Place } from "../conll/sentence.js";

/** One thing that is wrong with a file. The message gives the cause and, where there is one, the fix. */
export interface Fault extends Place {
  message: string;
}

export function describeFault({ file, line, message }: Fault): string {
  return `${file}${line === undefined ? "" : `:${line}`}: ${message}`;
}

/** A file or its content cannot be used. The command line exits with status 1. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly faults: readonly Fault[];

  constructor(message: string, faults: readonly Fault[] = []) {
    super(message);
    this.faults = faults;
  }

  static at(place: Place, message: string): InputError {
    const fault = { ...place, message };
    return new InputError(describeFault(fault), [fault]);
  }
}

/** An option is out of range, or contradicts another. The command line exits with status 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

export function checkWholeNumber(option: string, value: number, least: number, most = 2 ** 31 - 1): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new UsageError(`${option} is ${value}; give a whole number from ${least} to ${most}`);
}

export function checkChoice<Value>(option: string, value: Value, choices: readonly Value[]): void {
  if (!choices.includes(value))
    throw new UsageError(`unknown ${option} "${value}"; use one of ${choices.join(", ")}`);
}
