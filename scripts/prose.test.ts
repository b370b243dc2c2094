/** Catches the doc comments that leave out their subject, so that a reader must work out what they are about. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const CHECKED = ["data", "features", "models", "parser", "experiments", "scripts", "testing"];
const root = new URL("../", import.meta.url);

const FRAGMENTS = [
  /^(Those|Of|Its|Their|Over|Is|Undefined|Plain data|Such as|By(?! default)|That of|As many)\b/,
  // A first sentence that is a bare prepositional phrase, with no comma or colon before a clause.
  /^(In|For|With|Without|From|As|At|Unless)\b[^,:]*?\.(\s|$)/,
];

function isFragment(comment: string): boolean {
  const text = comment.replace(/^@internal\s*/, "").replace(/`[^`]*`/g, "CODE");
  return FRAGMENTS.some((pattern) => pattern.test(text));
}

function docCommentsIn(path: string): string[] {
  const comments = readFileSync(new URL(path, root), "utf8").matchAll(/^ *\/\*\*([\s\S]*?)\*\//gm);
  return Array.from(comments, ([, text]) => text.replace(/\s*\n\s*\*?/g, " ").trim());
}

test.each([
  ["Those that have a default.", true],
  ["@internal Of the line under way.", true],
  ["In words.", true],
  ["For messages. It may be empty.", true],
  ["As in `a, b`.", true],
  ["For each node, its dependents from left to right.", false],
  ["The length of the longest sentence, in words.", false],
])("%s is a fragment: %s", (comment, expected) => {
  expect(isFragment(comment)).toBe(expected);
});

test("no doc comment opens with a fragment", () => {
  const paths = CHECKED.flatMap((folder) =>
    readdirSync(new URL(folder, root), { recursive: true, encoding: "utf8" }).map((name) =>
      posix.join(folder, name.replaceAll("\\", "/")),
    ),
  ).filter((path) => /\.tsx?$/.test(path) && !path.includes("/fixtures/"));
  expect(paths).toContain("data/conll/sentence.ts");
  const found = paths.flatMap((path) =>
    docCommentsIn(path)
      .filter(isFragment)
      .map((comment) => `${path}: ${comment}`),
  );
  expect(found).toEqual([]);
});
