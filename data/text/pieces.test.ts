import fc from "fast-check";
import { expect, it } from "vitest";
import { collectSentences } from "../conll/sentence.js";
import { cutIntoPieces } from "./pieces.js";

const piecesOf = (chunks, size, byLine = false) => collectSentences(cutIntoPieces(chunks, size, byLine));
const textsOf = async (...args) => (await piecesOf(...args)).map(({ text }) => text);

it("the pieces add up to the text, keep their characters whole, and do not depend on the chunks", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom("a", "word", "😀", ".", "。", " ", "\n", "\r\n", "\n\n", "\u200b"), {
        maxLength: 200,
        size: "max",
      }),
      fc.integer({ min: 2, max: 20 }),
      fc.boolean(),
      async (chunks, size, byLine) => {
        const text = chunks.join("");
        const pieces = await piecesOf(chunks, size, byLine);
        expect(await piecesOf([text], size, byLine)).toEqual(pieces);
        let before = "";
        for (const piece of pieces) {
          expect([piece.offset, piece.text.isWellFormed(), piece.text.length <= 4 * size]).toEqual([
            [...before].length,
            true,
            true,
          ]);
          before += piece.text;
        }
        expect(before).toBe(text);
      },
    ),
  ));

it.each([
  ["a blank line", "Aaaaaa b. C\nd.\nE f\n\n G h i j k l m n", "G"],
  ["a sentence that ends its line", "Aaaaaa b. C\nd.”\nE f g h i j k l m n", "E"],
  ["the end of a sentence", "Aaaaaa b\nc. D e f g h i j k l m n o", "D"],
  ["the end of a line", "Aaaaaa b c\nd e f g h i j k l m n o p", "d"],
  ["a full stop with no space", `${"字".repeat(9)}。好${"字".repeat(20)}`, "好"],
])("the best cut here is after %s", async (name, text, next) => {
  const [, second] = await piecesOf([text], 6);
  expect([second.text[0], second.startsParagraph]).toEqual([next, name === "a blank line"]);
});

it("the end of a text is cut only where that changes nothing", async () => {
  expect(await textsOf(["One two.\nThree."], 6)).toEqual(["One two.\nThree."]);
  expect(await textsOf(["One two.\nThree."], 6, true)).toEqual(["One two.\n", "Three."]);
});
