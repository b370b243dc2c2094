import { expect, it } from "vitest";
import { sentenceOf } from "../../testing/arcs.js";
import { HeadSides } from "./head-sides.js";

/** Learns from sentences whose arcs have links of the given weight, and gives the side of a word's head. */
function sideAfter(word, sentences) {
  const sides = new HeadSides();
  for (const [text, link = 2] of sentences) {
    const { words } = sentenceOf(text);
    sides.add(
      words,
      words.map(({ head }) => ({ head, dependentLink: 3, governorLink: link })),
    );
  }
  return sides.of(sentenceOf(word).words[0]);
}

const [BEFORE, AFTER] = ["in/ADP/2 town/NOUN/0", "years/NOUN/0 ago/ADP/1"];
const times = (count, text, link?) => new Array(count).fill([text, link]);

it("a word's head is on the side where its class mostly has it", () => {
  expect(sideAfter("on/ADP", [...times(2, AFTER), [BEFORE]])).toBe("left");
  expect(sideAfter("on/ADP", [...times(2, BEFORE), [AFTER]])).toBe("right");
});

it("arcs through weak links do not count", () => {
  expect(sideAfter("on/ADP", [[AFTER], ...times(5, BEFORE, 1)])).toBe("left");
});

it("an adposition goes against its class once it leads by three arcs", () => {
  expect(sideAfter("ago/ADP", [...times(9, BEFORE), ...times(2, AFTER)])).toBe("right");
  expect(sideAfter("ago/ADP", [...times(9, BEFORE), ...times(3, AFTER)])).toBe("left");
});

it("nouns go by their case", () => {
  const clause = "a/NOUN/2/x/Case=Nom b/VERB/0 c/NOUN/2/x/Case=Acc";
  expect(["Nom", "Acc"].map((name) => sideAfter(`d/NOUN/0/x/Case=${name}`, [[clause]]))).toEqual([
    "right",
    "left",
  ]);
});
