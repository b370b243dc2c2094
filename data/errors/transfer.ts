/** Takes an `InputError` or `UsageError` to another thread. Sent as it is, it would arrive as a plain `Error`. */
import { type Fault, InputError, UsageError } from "./errors.js";
import type { Message } from "./message.js";

interface SentError {
  sentName: "InputError" | "UsageError";
  content: Message;
  faults?: readonly Fault[];
}

/** Any other error is returned as it is. This goes by name, since a bundled worker has its own copy of the classes. */
export function sendError(error: unknown): unknown {
  if (!(error instanceof Error && "content" in error)) return error;
  const { name, content, faults } = error as Pick<InputError, "content" | "faults"> & Error;
  return name === "InputError" || name === "UsageError"
    ? ({ sentName: name, content, faults } satisfies SentError)
    : error;
}

export function receiveError(sent: unknown): unknown {
  if (typeof sent !== "object" || sent === null || !("sentName" in sent)) return sent;
  const { sentName, content, faults } = sent as SentError;
  return sentName === "InputError" ? new InputError(content, faults) : new UsageError(content);
}
