import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../../data/random/random.js";
import { stemma } from "../../../testing/command-line.js";
import {
  attachmentScore,
  examplePath,
  examples,
  SMALL_NETWORK,
  withWords,
} from "../../../testing/examples.js";
import { train } from "../../engine/training/train.js";
import { foldOf } from "../../stages/tagger/jackknife.js";
import { collectCorpus, weightsOf } from "./corpus.js";
import { epochOrder, mixTreebanks, resolveWeights } from "./mix.js";

it.each([
  [
    [400, 100_000],
    [30, 1],
  ],
  [
    [2000, 100_000],
    [6, 1],
  ],
  [
    [30_000, 100_000],
    [1, 1],
  ],
  [
    [100_000, 2000, 18_000],
    [1, 5, 1],
  ],
])("sources of %j words weigh %j", (sizes, weights) =>
  expect(resolveWeights(sizes.map((words) => ({ words })))).toEqual(weights),
);

it("an epoch meets each sentence as often as its weight says, on average", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 12 }), { maxLength: 6 }), (quarters) => {
      const [weights, random] = [quarters.map((count) => count / 4), new Random(1)];
      const met = Array.from({ length: 400 }, () => [...epochOrder(weights, random)]).flat();
      for (const [place, weight] of weights.entries())
        expect(Math.abs(met.filter((other) => other === place).length / 400 - weight)).toBeLessThan(0.1);
    }),
    { numRuns: 20 },
  );
});

it("weights follow their sentences, and each fold has some of each source", async () => {
  const [few, many] = [examples("dev").slice(0, 4), examples("train").slice(0, 6)];
  const corpus = await collectCorpus(
    mixTreebanks([{ sentences: few, weight: 3 }, { sentences: [] }, { sentences: many, weight: 0.5 }]),
  );
  expect(weightsOf(corpus)).toEqual([3, 3, 3, 3, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5]);
  expect([...corpus.addresses.keys()].map((index) => foldOf(index, corpus, 2))).toEqual([
    0, 0, 1, 1, 0, 0, 0, 1, 1, 1,
  ]);
});

describe("where two sources disagree", () => {
  const right = examples("dev");
  const wrong = withWords(right, ({ head }) => (head === 0 ? {} : { deprel: "dep" }));

  it.each([{ epochs: 3 }, { ...SMALL_NETWORK, epochs: 8 }])(
    "the heavier wins, with %j",
    { tags: ["slow"] },
    async (options) => {
      const scoreWith = async (first, second) => {
        const sources = [
          { sentences: right, weight: first },
          { sentences: wrong, weight: second },
        ];
        return attachmentScore(await train(mixTreebanks(sources), options), right);
      };
      expect(await scoreWith(6, 0.5)).toBeGreaterThan(70);
      expect(await scoreWith(0.5, 6)).toBeLessThan(30);
    },
  );
});

it("sources of like size give the model that one file would", async () => {
  const [first, second] = [examples("dev"), examples("test")];
  const mixed = await train(mixTreebanks([{ sentences: first }, { sentences: second }]), { epochs: 1 });
  expect(mixed.toBytes()).toEqual((await train([...first, ...second], { epochs: 1 })).toBytes());
});

it("the command takes a weight for each file", () => {
  const run = (weights) =>
    stemma([
      "train",
      examplePath("dev"),
      examplePath("test"),
      "--epochs",
      "1",
      "-o",
      "/dev/null",
      "--weights",
      weights,
    ]);
  expect(run("2.5,1").stderr).toContain("the sources have the weights 2.5, 1");
  expect(run("2")).toMatchObject({
    status: 2,
    stderr: "error: --weights has 1 number for 2 files; give one for each\n",
  });
  expect(run("0,1").status).toBe(2);
});
