import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { foldingToSpellingOf, foldLetterVariants } from "./letter-variants.js";

describe("foldLetterVariants", () => {
  it.each([
    ["oﬃcers ﬂew", undefined, "officers flew"],
    ["Waſſer, ĳs, 𝐛𝐨𝐥𝐝, ⼈", undefined, "Wasser, ijs, bold, 人"],
    ["ﻛﺘﺎﺏ", "ar", "كتاب"],
    ["ﻛﺘﺎﺏ", "fa", "کتاب"],
    ["إِلَى المَدْرَسَةِ", "ar", "إلى المدرسة"],
    ["كتـــاب", undefined, "كتاب"],
    ["הַיֶּלֶד", "he", "הילד"],
    ["Москва́", "ru", "Москва"],
    ["يكي", "fa", "یکی"],
    ["Şi părinţii", "ro", "Și părinții"],
    ["ișçi", "tr", "işçi"],
  ])("folds %s in the language %s", (text, language, folded) => {
    expect(foldLetterVariants(text, language)).toBe(folded);
  });

  it.each([
    ["אַ פֿרײַנד", "yi"],
    ["işçi", "tr"],
    ["يكي şi", undefined],
    ["cafe\u0301 ќе и\u0306", "mk"],
    ["x² ½ № և ＡＢ", undefined],
    ["\u064e", "ar"],
    ["ـــ", "ar"],
  ])("keeps %s in the language %s", (text, language) => {
    expect(foldLetterVariants(text, language)).toBe(text);
  });

  it("makes no word empty, and puts no space into one", () => {
    const letters = fc.oneof(
      fc.integer({ min: 0x590, max: 0x74f }),
      fc.integer({ min: 0xfb00, max: 0xfefe }),
    );
    const words = fc
      .array(letters, { minLength: 1, maxLength: 4 })
      .map((codes) => String.fromCharCode(...codes));
    fc.assert(
      fc.property(words, (word) => /^\S+$/.test(foldLetterVariants(word, "fa"))),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe("foldingToSpellingOf", () => {
  it("takes the variant of a letter that the treebank has", () => {
    expect(foldingToSpellingOf(["și", "țară"])("Şi ţara ﬁe")).toBe("Și țara fie");
    expect(foldingToSpellingOf(["şi", "ţară"])("Și țara")).toBe("Şi ţara");
    expect(foldingToSpellingOf(["şi", "și"])("şi și")).toBe("şi și");
  });

  it("keeps vowel points if the treebank has them", () => {
    expect(foldingToSpellingOf(["ילד", "ספר"])("יֶלֶד")).toBe("ילד");
    expect(foldingToSpellingOf(["יֶלֶד", "סֵפֶר"])("יֶלֶד")).toBe("יֶלֶד");
  });
});
