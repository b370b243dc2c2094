import { expect, it } from "vitest";
import { withoutInvisible } from "../../data/text/invisible.js";
import { Typography } from "./typography.js";

/** A treebank is its forms, each with a count of 100 or as in `form×3`. In a text, `~` stands for no space. */
function respelt(treebank, text) {
  const forms = treebank.split(" ").map((entry) => entry.split("×"));
  const typography = new Typography(
    forms.map(([form, count = 100]) => ({ form, lemma: "_", count: Number(count) })),
  );
  const words = text
    .match(/[^ ~]+~?/g)
    .map((word) => ({ form: word.replace("~", ""), misc: word.endsWith("~") ? "SpaceAfter=No" : "_" }));
  return (typography.respell(words) ?? words.map(({ form }) => form)).join(" ");
}

it.each([
  ["l' \" -", "l’ Lʼ qu´ « a » „ b “ – — ‑", 'l\' L\' qu\' " a " " b " - - -'],
  ["l’ « » – peut‐être", "l' qu' \" a \" - peut-être a-t-il", "l’ qu’ « a » – peut‐être a‐t‐il"],
  ["„ “", "“ a ” “ b ”", "„ a “ „ b “"],
  ["“ ”", 'a~" b "~c~"~.', "a ” b “ c ” ."],
  ["‘ ’", "'~a~' dogs~' b", "‘ a ’ dogs ’ b"],
  ["`` ''", '" a " “ b ”', "`` a '' `` b ''"],
  ["- -- ...", "– — …", "- -- ..."],
  ["- – —", "- – — ―", "- – — —"],
  ['" “×4 ”×4', "“ a ”", '" a "'],
  ['" «×40 »×40', '« a » " b "', '« a » " b "'],
  ["- ' \" ``×1", "-- ` ``", "-- ` ``"],
  ["oʻz maʼno", "o'z ma'no", "oʻz maʼno"],
  ["l'", "bas\u00adket \u200el’ \u200b", "basket l' \u200b"],
])("with a treebank of %s, %s is seen as %s", (treebank, text, expected) => {
  expect(respelt(treebank, text)).toBe(expected);
});

it("joiners stay where they are part of the spelling", () => {
  const meant = [
    "می\u200cروم",
    "۱۰\u200cها",
    "क्\u200dष",
    "അവന്\u200d",
    "👩\u200d👩\u200d👧",
    "❤️\u200d🔥",
    "👩🏽\u200d🔬",
  ];
  expect(meant.map(withoutInvisible)).toEqual(meant);
  expect(withoutInvisible("Auf\u200clage \u200d до\u200dм 窗\u200c户 \u200cروم")).toBe(
    "Auflage  дом 窗户 روم",
  );
});
