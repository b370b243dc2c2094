import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { STEMMA } from "../../testing/command-line.js";
import { seemsToHaveLostLetters } from "./lost-letters.js";

const throughPowerShell = (text) => `${text.replace(/[^\s!-~]/g, "?")}\r\n`;

it.each(["A kutyák a kertben játszanak.", "Собака лает?", "Où est l'école ?", "Vi äter.", "犬が吠える。"])(
  "%s is noticed once it is in ASCII, and not before",
  (text) => expect([text, throughPowerShell(text)].map(seemsToHaveLostLetters)).toEqual([false, true]),
);

it.each(["Birds sing.", "Who? Me?? Really ?", "See example.org/a?b or x?y=1.", "Why?Because. Who? When?"])(
  "%s has lost nothing",
  (text) => expect(seemsToHaveLostLetters(text)).toBe(false),
);

it.each([
  ["win32", 1, 1],
  ["win32", 3000, 1],
  ["linux", 1, 0],
])("on %s, %i such lines give %i warning", (platform, lines, warnings) => {
  const pretend = `data:text/javascript,Object.defineProperty(process,"platform",{value:"${platform}"})`;
  const input = throughPowerShell("The naïve owners of the shop sing.\n").repeat(lines);
  const args = ["--import", pretend, STEMMA, "parse", "-m", "en"];
  const { status, stderr } = spawnSync(process.execPath, args, { input, stdio: ["pipe", "ignore", "pipe"] });
  expect([status, String(stderr).split("$OutputEncoding").length - 1]).toEqual([0, warnings]);
});
