import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { Perceptron } from "../../../models/linear/perceptron.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { attachmentScore, examples, withWords } from "../../../testing/examples.js";
import { train } from "../../engine/training/train.js";
import { Checkpoint } from "../jobs/checkpoint.js";

const [sentences, test] = ["train", "test"].map(examples);
const folder = scratchFolder();
const { score } = Perceptron.prototype;

afterEach(() => {
  Perceptron.prototype.score = score;
  vi.restoreAllMocks();
});

/** A spy would keep every call. */
async function counted(trees, options) {
  let scorings = 0;
  Perceptron.prototype.score = function (count) {
    scorings++;
    return score.call(this, count);
  };
  return { model: await train(trees, options), scorings };
}

async function shareScored(trees, options) {
  const [all, some] = [await counted(trees, options), await counted(trees, { ...options, shrinking: true })];
  return some.scorings / all.scorings;
}

describe("shrinking", () => {
  it("spares a greedy parser much of its scoring, and it parses as well", async () => {
    const [all, some] = [await counted(sentences, {}), await counted(sentences, { shrinking: true })];
    expect(some.scorings / all.scorings).toBeLessThan(0.8);
    expect(attachmentScore(some.model, test)).toBeGreaterThan(attachmentScore(all.model, test) - 1);
  });

  it("spares a tagger some", async () => {
    const options = { tagger: true, jackknife: false, parser: "graph", epochs: 1, taggerLearningRate: 0.05 };
    expect(await shareScored(sentences, options)).toBeLessThan(0.95);
  });

  it.each([
    [{ beam: 2 }, sentences],
    [{ system: "arc-eager" }, sentences],
    [{}, withWords(sentences, ({ id }) => (id === 1 ? { head: null, deprel: "_" } : {}))],
  ])("leaves alone the moves that differ from epoch to epoch: %j", async (options, trees) => {
    expect(await shareScored(trees, { ...options, epochs: 4 })).toBe(1);
  });

  it("resumes a broken run to the bytes of an unbroken one", async () => {
    vi.spyOn(Checkpoint.prototype, "isDue").mockReturnValue(true);
    const options = { shrinking: true, output: join(folder, "resumed.stemma") };
    function breakOff({ type, epoch }) {
      if (type === "epoch" && epoch === 5) throw new Error("killed");
    }
    await expect(train(sentences, { ...options, onProgress: breakOff })).rejects.toThrow("killed");
    const [resumed, unbroken] = [await counted(sentences, options), await counted(sentences, options)];
    expect(resumed.scorings).toBeLessThan(unbroken.scorings);
    expect(Buffer.compare(resumed.model.toBytes(), unbroken.model.toBytes())).toBe(0);
  });
});
