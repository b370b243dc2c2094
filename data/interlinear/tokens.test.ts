import { expect, it } from "vitest";
import { textOfTokens, tokensOf } from "./tokens.js";

const analysed = (words, glosses = words) =>
  words.split(" ").map((segmentation, i) => ({ segmentation, morphemeGloss: glosses.split(" ")[i] }));
const formsOf = (tokens) =>
  tokens
    .map(({ form, words }) =>
      words.length > 1 ? `${form}(${words.map((word) => word.form).join("+")})` : form,
    )
    .join(" ");

it.each([
  ["punctuation comes from the text", "“Mila, tanuko!”", "mila tanu-ko", "“ Mila , tanuko ! ”"],
  ["a clitic is cut off its host", "Amaku tanuko.", "ama =ku tanu-ko", "Ama ku tanuko ."],
  [
    "a clitic that has fused makes a multiword token",
    "Amok tanuko.",
    "ama =ku tanu-ko",
    "Amok(ama+ku) tanuko .",
  ],
  ["the text's spelling wins", "Miila tanqo.", "mila tanu-ko", "Miila tanqo ."],
  ["a word that was not analysed stays", "mila eee tanuko", "mila tanu-ko", "mila eee tanuko"],
  ["zero forms and GRAID's marks are no words", "mila tanuko", "# 0 mila % Ø ZERO tanu-ko-∅", "mila tanuko"],
  ["text without spaces is cut at its words", "我爱你。", "我 爱 你", "我 爱 你 。"],
  ["another script is paired by order", "Мила танук.", "mila tanu-ko", "Мила танук ."],
  ["a colon may mark length", "de: sira: mila", "de: sira mila", "de: sira : mila"],
  ["apostrophes and inner marks are letters", "'a?a k' (o)ra", "'a?a k' (o)ra", "'a?a k' (o)ra"],
])("%s", (_, text, words, forms) => {
  const tokens = tokensOf({ text, words: analysed(words, words.replaceAll(":", "")) });
  expect(formsOf(tokens)).toBe(forms);
  expect(textOfTokens(tokens)).toBe(text);
});

it("does not take words from a text that is something else", () => {
  expect(formsOf(tokensOf({ text: "Story three", words: analysed("mila tanu-ko") }))).toBe("mila tanuko");
});

it("keeps a hyphen that the gloss does not have", () => {
  expect(formsOf(tokensOf({ words: analysed("wiki-wiki t<um>anu-ko", "quickly <AV>sing-PST") }))).toBe(
    "wiki-wiki tumanuko",
  );
});

it("attaches punctuation that stands alone in a list of words", () => {
  const words = ["mila", ":", '"', "tanuko", '?"', "(", "sira", ")."].map((form) => ({ form }));
  expect(textOfTokens(tokensOf({ words }))).toBe('mila: "tanuko?" (sira).');
});
