import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { formatSentence, train } from "../../index.js";
import { examples } from "../../testing/examples.js";
import { readReleased } from "../../testing/releases.js";

const recorded = JSON.parse(readReleased("0.1.0", "predictions.json"));

it.each(recorded)(
  "$options trains to the predictions and confidence of release 0.1.0",
  async ({ options, sha256 }) => {
    const model = await train(examples("train").slice(0, 25), {
      ...options,
      ...(options.preset && { pruning: false }),
      guidelines: false,
      epochs: 3,
    });
    const parsed = examples("test").map((sentence) =>
      model.parse(sentence, { confidence: true, tag: options.tokenizer }),
    );
    expect(createHash("sha256").update(parsed.map(formatSentence).join("")).digest("hex")).toBe(sha256);
  },
);
