import { expect, it, vi } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { withVectorCache } from "./vector-cache.js";

const folder = scratchFolder();
const vectorsOf = (forms) => ({
  rows: forms.length,
  columns: 2,
  values: Float32Array.from(forms.flatMap(({ length }, i) => [length / 3, i])),
});

it("each sentence is encoded once for each encoder, which opens only when it must", async () => {
  const encode = vi.fn(async (sentences) => sentences.map(vectorsOf));
  const open = vi.fn(async () => encode);
  const [a, b, c] = [["a", "bb"], ["a bb"], ["ccc"]];
  for (const [identity, sentences] of [
    ["one", [a, b]],
    ["one", [b, c, a]],
    ["one", [c]],
    ["other", [c]],
  ])
    expect(await withVectorCache(open, folder, identity)(sentences)).toEqual(sentences.map(vectorsOf));
  expect(encode.mock.calls).toEqual([[[a, b]], [[c]], [[c]]]);
  expect(open).toHaveBeenCalledTimes(3);
});
