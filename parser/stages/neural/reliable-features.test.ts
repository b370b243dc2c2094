import { expect, it } from "vitest";
import { reliableFeatures } from "./reliable-features.js";

const tags = [
  ["NOUN", "Case=Gen|Number=Sing|Person=3"],
  ["NOUN", "Case=Gen|Number=Plur|Person=3"],
  ["NOUN", "Case=Nom|Number=Sing"],
  ["VERB", "Case=Gen|Number=Sing"],
].map(([upos, feats]) => ({ upos, xpos: "_", feats }));

it.each([
  ["its sure case and number", 0, [0.97, 0.01, 0.01, 0.01], "Case=Gen|Number=Sing"],
  ["its case alone if its number is in doubt", 0, [0.6, 0.38, 0.01, 0.01], "Case=Gen"],
  ["nothing if its case is in doubt", 0, [0.6, 0.01, 0.38, 0.01], "_"],
  ["nothing if it may be no noun", 0, [0.6, 0.01, 0.01, 0.38], "_"],
  ["nothing if it is no noun", 3, [0.001, 0.001, 0.001, 0.997], "_"],
])("a word of an unknown language gets %s", (_, tag, probabilities, feats) =>
  expect(reliableFeatures(tags[tag], tags, () => Float32Array.from(probabilities, Math.log))).toBe(feats),
);
