import fc from "fast-check";
import { expect, it } from "vitest";
import { lowerCase, titleCase, withoutStrayLetters } from "./letter-case.js";

it("lowers a Turkic word as the locale of Turkish does", () =>
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."IİıiŞaΣ'") }), (word) => {
      expect(lowerCase(word, "turkic")).toBe(word.toLocaleLowerCase("tr"));
    }),
    { seed: 1 },
  ));

it.each([
  ["İZMİR", "plain", "izmir", "İzmir"],
  ["IRIS", "plain", "iris", "Iris"],
  ["izmir", "turkic", "izmir", "İzmir"],
  ["ISPARTA", "turkic", "ısparta", "Isparta"],
  ["ΟΔΟΣ", "plain", "οδος", "Οδος"],
  ["STRAẞE", "plain", "straße", "Straße"],
  ["ǄEP", "plain", "ǆep", "ǅep"],
  ["ﬁn", "plain", "ﬁn", "Fin"],
  ["თბილისი", "plain", "თბილისი", "თბილისი"],
])("%s in a %s alphabet is %s in lower case, and %s in title case", (word, alphabet, lower, title) =>
  expect([lowerCase(word, alphabet), titleCase(word, alphabet)]).toEqual([lower, title]),
);

it.each([
  ["İşçiler", "i\u0307şçi", "işçi"],
  ["ti\u0307\u0300kras", "ti\u0307\u0300kras", "ti\u0307\u0300kras"],
  ["κόσμοσε", "κόσμοσ", "κόσμος"],
  ["μας", "μαςω", "μασω"],
  ["αποσ", "αποσ", "αποσ"],
])("the lemma of %s is mended from %s to %s", (form, lemma, mended) =>
  expect(withoutStrayLetters(form, lemma)).toBe(mended),
);
