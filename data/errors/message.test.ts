import { expect, test, vi } from "vitest";
import { InputError, UsageError } from "./errors.js";
import { flag, forCommandLine, forProgram, msg } from "./message.js";
import { receiveError, sendError } from "./transfer.js";
import { messageListener, sendWarning, warnTo } from "./warnings.js";

test.each([
  [msg`raise ${flag("maxWords")} over ${80}`, "raise --max-words over 80", "raise `maxWords` over 80"],
  [msg`pass ${flag("input", "text")}`, "pass --input text", 'pass `input: "text"`'],
  [msg`it needs ${flag("order", 2)}.`, "it needs --order 2.", "it needs `order: 2`."],
  [
    msg`a; ${msg`leave out ${flag("tagger", false)}`}`,
    "a; leave out --no-tagger",
    "a; leave out `tagger: false`",
  ],
  [msg`${"my --input"} needs ${flag("dev")}`, "my --input needs --dev", "my --input needs `dev`"],
])("message %# is rendered with flags, and with the names of options", (message, withFlags, withNames) => {
  expect([forCommandLine(message), forProgram(message)]).toEqual([withFlags, withNames]);
});

test("an error keeps its class, its options and its faults on the way to another thread", () => {
  const message = msg`raise ${flag("maxWords")}`;
  const errors = [new UsageError(message), InputError.at({ file: "a.conllu", line: 3 }, message)];
  const [usage, input] = errors.map((error) => receiveError(structuredClone(sendError(error))));
  expect(usage).toBeInstanceOf(UsageError);
  expect(input).toBeInstanceOf(InputError);
  expect([usage.message, forCommandLine(input.content), input.faults[0].message]).toEqual([
    "raise `maxWords`",
    "a.conllu:3: raise --max-words",
    "raise `maxWords`",
  ]);
});

test("a program's listener gets a string, and Stemma's own gets the message", () => {
  const message = msg`pass ${flag("clearDeps")}`;
  const [program, own] = [vi.fn(), vi.fn()];
  for (const listener of [program, messageListener(own)]) sendWarning(warnTo(listener), message);
  expect(program.mock.calls).toEqual([["pass `clearDeps`"]]);
  expect(own.mock.calls).toEqual([[message]]);
});
