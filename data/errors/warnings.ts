/** A program's `onWarning` takes strings. Stemma's own listeners take a `Message`, and render it themselves. */
import { forProgram, type Message } from "./message.js";

/** Gives a warning, which may be a plain string. */
export type Warn = (message: Message) => void;

type OnWarning = (message: string) => void;

const messageListeners = new WeakSet<OnWarning>();

/** Marks a function as an `onWarning` that is sent each message as data. */
export function messageListener(listen: Warn): Warn {
  messageListeners.add(listen);
  return listen;
}

/** Use this, and not `onWarning` itself, for a warning that may name an option. */
export function sendWarning(onWarning: OnWarning | undefined, message: Message): void {
  if (onWarning && messageListeners.has(onWarning)) (onWarning as Warn)(message);
  else onWarning?.(forProgram(message));
}

/** A `Warn` that sends to `onWarning`, and that can be passed on as an `onWarning` in its turn. */
export function warnTo(onWarning: OnWarning | undefined): Warn {
  return messageListener((message) => sendWarning(onWarning, message));
}
