import { expect, it } from "vitest";
import { trainEpochs } from "./epochs.js";

/** A learner whose weights are the number of epochs that it has had, and whose scores are given. */
async function run(scores, options = {}) {
  let epochs = 0;
  const learner = {
    learnEpoch: async () => void epochs++,
    evaluate: async () => scores[epochs - 1] && { uas: 100 - scores[epochs - 1], las: scores[epochs - 1] },
    copyWeights: () => epochs,
  };
  const best = await trainEpochs(learner, { epochs: scores.length, interval: 1, ...options }, () => {});
  return { kept: best.weights, reported: best.epoch, epochs };
}

it.each([
  ["the best epoch", [50, 70, 60, 65], {}, 2, 4],
  ["the later of two as good", [70, 60, 70, 65], {}, 3, 4],
  ["the last without a dev set", [undefined, undefined, undefined], {}, 3, 3],
  ["the best of those that were scored", [90, 60, 90, 50, 55], { interval: 2 }, 2, 5],
  ["the best before patience ran out", [50, 70, 60, 65, 99], { patience: 2 }, 2, 4],
  ["a late best that patience waited for", [50, 70, 60, 65, 99], { patience: 3 }, 5, 5],
])("training keeps %s", async (_, scores, options, kept, epochs) =>
  expect(await run(scores, options)).toEqual({ kept, reported: kept, epochs }),
);
