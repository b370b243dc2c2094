import { expect, it } from "vitest";
import { fuzz } from "../../testing/fuzz.js";
import { formsOf } from "../../testing/text.js";
import { parseConll } from "../conll/reader.js";
import { formatSentence } from "../conll/writer.js";
import { SplitTextReader } from "./split-text.js";
import { RawTextReader } from "./text-reader.js";

function read(reader, text, size = text.length) {
  const sentences = [];
  for (let at = 0; at < text.length; at += size) sentences.push(...reader.push(text.slice(at, at + size)));
  return [...sentences, ...reader.end()];
}

it.each(["horizontal", "vertical"])(
  "any %s text gives the same sound CoNLL-U, however it arrives",
  (format) =>
    fuzz(
      ["The cat\tNOUN\r\n10\u00a0000 sleeps .\n\n\n# Go\n"],
      (bytes) => {
        const [whole, pieces] = [undefined, 1].map((size) =>
          read(new SplitTextReader(format), String(bytes), size),
        );
        expect(pieces).toEqual(whole);
        const written = whole.map(formatSentence).join("");
        expect(() => parseConll(written)).not.toThrow();
        expect(parseConll(written).map(({ words }) => words)).toEqual(whole.map(({ words }) => words));
      },
      { tokens: ["\r\n", "\u200b", "\u200d", "\u00a0", "\u3000", "\x85"] },
    ),
);

it.each([
  ["horizontal", `a\n${"a".repeat(2 ** 20 + 1)}\n`, "input:2:"],
  ["vertical", `${"a".repeat(2 ** 19)}\n`.repeat(3), "input:3:"],
])("a %s sentence past the limit is refused at its line", (format, text, place) => {
  for (const size of [undefined, 2 ** 16])
    expect(() => read(new SplitTextReader(format), text, size)).toThrow(new RegExp(`${place}.*limit`));
  expect(read(new SplitTextReader(format, { maxWords: 20_000 }), text).length).toBeGreaterThan(0);
});

it("no-break spaces part the words of a text that has no others", () => {
  const forms = (text) => formsOf(read(new SplitTextReader("horizontal"), text.replaceAll("~", "\u00a0")));
  expect(forms("The~cat~sleeps~here~.\nGo~!")).toEqual(["The|cat|sleeps|here|.", "Go|!"]);
  expect(forms("New~York\nIt costs 1~000~000~000~000")).toEqual(["New York", "It|costs|1 000 000 000 000"]);
});

it("raw text may have a very long gap, up to a limit", () => {
  const words = (passage) => [
    [...passage.matchAll(/a/g)].map(({ index }) => ({ start: index, end: index + 1 })),
  ];
  const reader = () => new RawTextReader(words, { offsets: true, file: "zeros" });
  const ranges = read(reader(), `${" ".repeat(1e6)}a${"\u200b".repeat(1e6)}a`).map(({ words }) =>
    words[0].misc.split("=").at(-1),
  );
  expect(ranges).toEqual(["1000000:1000001", "2000001:2000002"]);
  for (const size of [undefined, 2 ** 16])
    expect(() => read(reader(), `a${"\0".repeat(10_100_000)}a`, size)).toThrow(/zeros.*limit/);
});
