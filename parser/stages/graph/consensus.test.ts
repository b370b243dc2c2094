import { expect, it } from "vitest";
import { NO_HEAD } from "../../../data/tree/heads.js";
import { aroundConsensus } from "./consensus.js";

it("keeps an agreed word to the heads around it, and leaves a disputed one free", () => {
  //                                   1  2  3  4  5  6  7   8  9 10 11 12 13 14
  const first = Int32Array.of(NO_HEAD, 0, 1, 1, 1, 1, 1, 12, 1, 1, 1, 1, 1, 1, 7);
  const isAllowed = aroundConsensus([first, first, first.with(2, 3)]);
  const headsFor = (word) => [...first.keys()].filter((head) => head !== word && isAllowed(head, word));
  expect(headsFor(7)).toEqual([1, 3, 4, 5, 6, 8, 9, 10, 11, 12, 14]);
  expect(headsFor(13)).toEqual([0, 1, 9, 10, 11, 12, 14]);
  expect(headsFor(2)).toEqual([0, 1, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]);
});
