import fc from "fast-check";
import { expect, it } from "vitest";
import { findProperty, foldWord, shapeOf } from "./properties.js";

// Stored models depend on these, so each is held to its plain definition.
const form = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(..."azAZ09-.É\u0301٣😀𝐀") }),
);

it("a shape has a letter for each run of capitals, letters or digits, and other characters as they are", () =>
  fc.assert(
    fc.property(form, (text) => {
      const classes = text
        .replace(/[\p{L}\p{M}](?<!\p{Lu})/gu, "x")
        .replace(/\p{Lu}/gu, "X")
        .replace(/\p{N}/gu, "0");
      expect(shapeOf(text)).toBe(classes.replace(/(.)\1+/gsu, "$1").slice(0, 4));
    }),
  ));

it("affixes count the code points of the folded word", () =>
  fc.assert(
    fc.property(form, (text) => {
      const folded = [...text.toLowerCase().replace(/\p{Nd}/gu, "0")];
      expect(foldWord(text)).toBe(folded.join(""));
      expect(findProperty("prefix[2]").read(text)).toBe(folded.slice(0, 2).join(""));
      expect(findProperty("suffix[3]").read(text)).toBe(folded.slice(-3).join(""));
    }),
  ));
