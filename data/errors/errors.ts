/** The two kinds of mistake a user can make. Any other error is a bug in Stemma. */

import type { Place } from "../conll/sentence.js";
import { forProgram, joinMessages, type Message, msg } from "./message.js";

/** One thing that is wrong with a file. The message gives the cause and, where there is one, the fix. */
export interface Fault extends Place {
  message: string;
  /** @internal The message with its options as data. Set only if it names any. */
  content?: Message;
}

export function createFault(place: Place, message: Message): Fault {
  const fault = { ...place, message: forProgram(message) };
  return typeof message === "string" ? fault : { ...fault, content: message };
}

/** The fault's message, after its file and line. */
export function describeFault(fault: Fault): Message {
  const { file, line, message, content = message } = fault;
  return msg`${file}${line === undefined ? "" : `:${line}`}: ${content}`;
}

/** A file or its content cannot be used. The command line exits with status 1. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly faults: readonly Fault[];
  /** @internal The message with its options as data. */
  readonly content: Message;

  constructor(message: string, faults?: readonly Fault[]);
  /** @internal */
  constructor(message: Message, faults?: readonly Fault[]);
  constructor(message: Message = "", faults: readonly Fault[] = []) {
    super(forProgram(message));
    this.content = message;
    this.faults = faults;
  }

  static at(place: Place, message: string): InputError;
  /** @internal */
  static at(place: Place, message: Message): InputError;
  static at(place: Place, message: Message): InputError {
    return InputError.listing([createFault(place, message)]);
  }

  /** @internal An error whose message has a line for each fault, up to `maxLines`. */
  static listing(faults: readonly Fault[], maxLines = Infinity): InputError {
    return new InputError(joinMessages(faults.slice(0, maxLines).map(describeFault), "\n"), faults);
  }
}

/** An option is out of range, or contradicts another. The command line exits with status 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
  /** @internal The message with its options as data. */
  readonly content: Message;

  constructor(message?: string, options?: ErrorOptions);
  /** @internal */
  constructor(message: Message);
  constructor(message: Message = "", options?: ErrorOptions) {
    super(forProgram(message), options);
    this.content = message;
  }
}

export function isUserError(error: unknown): error is InputError | UsageError {
  return error instanceof InputError || error instanceof UsageError;
}

export function checkWholeNumber(option: string, value: number, least: number, most = 2 ** 31 - 1): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new UsageError(`${option} is ${value}; give a whole number from ${least} to ${most}`);
}

export function checkChoice<Value>(option: string, value: Value, choices: readonly Value[]): void {
  if (!choices.includes(value))
    throw new UsageError(`unknown ${option} "${value}"; use one of ${choices.join(", ")}`);
}
