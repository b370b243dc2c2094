import fc from "fast-check";
import { expect, it } from "vitest";
import { createSentence } from "../../data/conll/sentence.js";
import { examples, withWords } from "../../testing/examples.js";
import { compareSystems } from "./comparison.js";
import { evaluate } from "./evaluate.js";

const gold = examples("dev");
const system = withWords(gold, ({ id }) => (id % 3 === 0 ? { deprel: "dep" } : {}));
const byId = { byId: true };
const flat = (id, text) => ({
  ...createSentence(text.split(" ").map((form, i) => ({ form, head: Math.min(i, 1), deprel: "dep" }))),
  comments: [`# sent_id = ${id}`],
});

it("files that overlap in part, in any order, score as their common sentences do", () =>
  fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray([...gold.keys()]),
      fc.shuffledSubarray([...gold.keys()]),
      async (a, b) => {
        const common = a.filter((i) => b.includes(i));
        fc.pre(common.length > 0);
        const pick = (sentences, places) => places.map((i) => sentences[i]);
        const { metrics, conditions } = await evaluate(pick(gold, a), pick(system, b), byId);
        expect(metrics).toEqual((await evaluate(pick(gold, common), pick(system, common))).metrics);
        expect(conditions.byId).toEqual({
          goldOnly: a.length - common.length,
          systemOnly: b.length - common.length,
          respelt: 0,
        });
      },
    ),
    { seed: 1, numRuns: 20 },
  ));

it("a mended spelling changes no score, and the usual error names the option", async () => {
  const mended = withWords(gold, ({ upos, form }) => (upos === "NOUN" ? { form: `${form}e` } : {}));
  const { metrics, conditions } = await evaluate(mended, system, byId);
  expect(metrics).toEqual((await evaluate(gold, system)).metrics);
  expect(conditions.byId.respelt).toBeGreaterThan(gold.length / 2);
  await expect(evaluate(mended, system)).rejects.toThrow("pass `byId`");
});

it("beside a mended spelling, words that are split differently or missing still count as wrong", async () => {
  const [right, given] = [
    flat(1, "We saw the old dog house today again"),
    flat(1, "We sow the old doghouse today"),
  ];
  expect((await evaluate([right], [given], byId)).metrics.Words).toMatchObject({
    gold: 8,
    system: 6,
    correct: 5,
  });
});

it("another text under the same id is left out, and files with nothing in common are refused", async () => {
  const [a, b, other] = [flat(1, "Birds sing"), flat(2, "Dogs bark"), flat(2, "Nothing like it")];
  expect((await evaluate([a, b], [a, other], byId)).conditions.byId).toEqual({
    goldOnly: 1,
    systemOnly: 1,
    respelt: 0,
  });
  await expect(evaluate([b], [other], byId)).rejects.toThrow("no sentence with the same sent_id");
  await expect(evaluate([a, a], [a], byId)).rejects.toThrow('the sent_id "1" comes twice');
  await expect(evaluate([a], [{ ...a, comments: [] }], byId)).rejects.toThrow("has no sent_id");
});

it("two systems are compared on the sentences that both have", async () => {
  const common = (sentences) => sentences.slice(2, -3);
  expect(await compareSystems(gold, system.slice(2), gold.slice(0, -3), byId)).toEqual(
    await compareSystems(common(gold), common(system), common(gold)),
  );
});
