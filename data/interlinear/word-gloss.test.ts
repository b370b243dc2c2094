import { expect, it } from "vitest";
import { readGloss } from "./word-gloss.js";

it.each([
  [
    "Gloss=go.out-PAST.3SG",
    { meanings: ["go out"], labels: ["PST", "3", "SG"], isUncertain: false, isPartial: false },
  ],
  ["Gloss=собака|MGloss=собака-ERG", { meanings: ["собака"], labels: ["ERG"] }],
  ["MGloss=3SG-PLUR", { meanings: [], labels: ["3", "SG", "PL"] }],
  ["Gloss=dog/hound?", { meanings: ["dog", "hound"], isUncertain: true, isPartial: false }],
  ["Gloss=dog-?", { meanings: ["dog"], isUncertain: false, isPartial: true }],
  ["Gloss==TOP", { labels: ["TOP"], attachment: "after" }],
  ["Gloss=NEG-", { labels: ["NEG"], attachment: "before" }],
  ["Pos=n", { meanings: [], labels: [], upos: "NOUN" }],
])("%s is read as %j", (misc, gloss) => expect(readGloss(misc)).toMatchObject(gloss));

it.each(["_", "SpaceAfter=No", "Gloss=?", "Gloss=_"])("%s has no gloss", (misc) =>
  expect(readGloss(misc)).toBeUndefined(),
);
