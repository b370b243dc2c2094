import fc from "fast-check";
import { expect, it } from "vitest";
import { Shrinking } from "./shrinking.js";

it("skips a decision in the three epochs after it was won by a wide lead, and in no others", () => {
  const counts = [2, 0, 3];
  // One decision too many for each example.
  const decisions = counts.flatMap((count, example) =>
    Array.from({ length: count + 1 }, (_, decision) => ({ example, decision })),
  );
  const leads = fc.array(fc.constantFrom(-Infinity, 0, 2, 2.5, Infinity), {
    minLength: decisions.length,
    maxLength: decisions.length,
  });
  fc.assert(
    fc.property(fc.array(leads, { minLength: 6 }), (epochs) => {
      const shrinking = new Shrinking(counts, 2);
      const lastWon = decisions.map(() => -Infinity);
      for (const [epoch, leads] of epochs.entries()) {
        for (const [i, { example, decision }] of decisions.entries()) {
          const isSkipped = shrinking.of(example).skips(decision);
          expect(isSkipped).toBe(decision < counts[example] && epoch - lastWon[i] <= 3);
          if (isSkipped) continue;
          shrinking.of(example).record(decision, leads[i]);
          if (leads[i] > 2) lastWon[i] = epoch;
        }
      }
    }),
  );
});
