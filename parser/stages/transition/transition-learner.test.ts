import { expect, it, vi } from "vitest";
import { examples } from "../../../testing/examples.js";
import { train } from "../../engine/training/train.js";
import { SYSTEMS } from "./systems/systems.js";

/** How many sentences of each epoch were led, in training, to an arc that is not in their tree. */
async function strayings(system) {
  const { oracle } = SYSTEMS[system];
  const epochs = [new Set()];
  const spy = vi.spyOn(SYSTEMS[system], "oracle").mockImplementation((heads) => {
    const rightMoves = oracle(heads);
    return (state) => {
      if (heads.some((head, word) => word > 0 && state.tree.head(word) > 0 && state.tree.head(word) !== head))
        epochs.at(-1).add(heads);
      return rightMoves(state);
    };
  });
  const onProgress = ({ type }) => type === "epoch" && epochs.push(new Set());
  await train(examples("train").slice(0, 20), { system, epochs: 2, onProgress });
  spy.mockRestore();
  return epochs.slice(0, 2).map(({ size }) => size > 0);
}

it("a dynamic oracle lets the parser explore its own mistakes, from the second epoch", async () =>
  expect(await strayings("arc-eager")).toEqual([false, true]));

it("a static oracle keeps it on the gold path", async () =>
  expect(await strayings("arc-standard")).toEqual([false, false]));
