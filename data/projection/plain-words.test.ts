import { expect, it } from "vitest";
import { plainWords } from "./plain-words.js";

it.each([
  ["She doesn't pay 3.50, the dogs' vet said.", "She does n't pay 3.50 , the dogs ' vet said ."],
  ["我们喜欢音乐。", "我们 喜欢 音乐 。"],
  ["ฉันกินข้าว", "ฉัน กิน ข้าว"],
  ["ང་སློབ་གྲྭར་འགྲོ།", "ང་ སློབ་ གྲྭར་ འགྲོ །"],
  ["Ri ixoq xuloq' ri q'or pa k'ayb'al.", "Ri ixoq xuloq' ri q'or pa k'ayb'al ."],
  ["Alisema 'habari yako' leo.", "Alisema ' habari yako ' leo ."],
  ["La col·lecció és a l'escola.", "La col·lecció és a l' escola ."],
])("splits %s", (line, words) => {
  expect(plainWords(line.split(" ")).flat().join(" ")).toBe(words);
});
