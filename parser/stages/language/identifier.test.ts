import fc from "fast-check";
import { expect, it } from "vitest";
import { examples } from "../../../testing/examples.js";
import { armenian, cyrillic } from "../../../testing/languages.js";
import { runningText } from "../../../testing/text.js";
import { canonicalCode, statedLanguage } from "../../shared/languages/codes.js";
import { BUCKETS, countNgrams, fitIdentifier, identify } from "./identifier.js";

const [train, test] = [runningText(examples("train")), runningText(examples("test"))];
const backwards = (text) => [...text].reverse().join("");
const LANGUAGES = [(text) => text, backwards, cyrillic];

function countsOf(text) {
  const counts = new Uint32Array(BUCKETS);
  countNgrams(text, counts);
  return counts;
}

const identifier = fitIdentifier(LANGUAGES.map((spell) => countsOf(spell(train))));

it("counts the n-grams of each word, up to four characters with its edges", () => {
  // _a _ab _ab_ a ab ab_ b b_
  expect(countsOf("Ab, 12 aB").filter(Boolean)).toEqual(new Uint32Array(8).fill(2));
  expect(countsOf("e\u0301")).toEqual(countsOf("é"));
});

it("tells apart languages with the same letters, in new text", () => {
  expect(LANGUAGES.map((spell) => identify(identifier, spell(test)))).toEqual([0, 1, 2]);
});

it("knows when a text is in none of them, or has no words", () => {
  const shifted = test.replace(/[a-y]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 1));
  expect([armenian(test), shifted, "12 ...", ""].map((text) => identify(identifier, text))).toEqual([
    -1, -1, -1, -1,
  ]);
});

it("takes no notice of case, digits and punctuation", () => {
  const words = fc.array(fc.constantFrom(...test.split(" "), ...backwards(test).split(" ")), {
    maxLength: 6,
  });
  fc.assert(
    fc.property(words, (some) => {
      expect(identify(identifier, some.join(", 7 ").toUpperCase())).toBe(
        identify(identifier, some.join(" ")),
      );
    }),
  );
});

it.each([
  ["de deu ger DE de-AT de_gsd", "de"],
  ["no nb nor nob", "no"],
  ["myv", "myv"],
  ["German x 12 ../", undefined],
])("the codes %s are %s", (codes, code) => {
  expect(new Set(codes.split(" ").map(canonicalCode))).toEqual(new Set([code]));
});

it("reads a sentence's language from its comment", () => {
  const stated = (comment) => statedLanguage({ comments: ["# text = lang = fr", comment] });
  expect(["# lang = deu", "#lang=sv", "# language = de"].map(stated)).toEqual(["de", "sv", undefined]);
});
