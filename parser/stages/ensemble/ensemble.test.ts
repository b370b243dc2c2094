import { beforeAll, expect, it } from "vitest";
import { headsOf } from "../../../data/tree/heads.js";
import { copyTables } from "../../../models/linear/tables.js";
import { examples, unparsed } from "../../../testing/examples.js";
import { Model } from "../../engine/model/model.js";
import { train } from "../../engine/training/train.js";
import { ENSEMBLE } from "./members.js";

const test = unparsed(examples("test"));
// UD's rules are off, since each parser mends a fault by its own scores.
const heads = (model) => test.map((sentence) => [...headsOf(model.parse(sentence, { guidelines: false }))]);
let model: Model;
let members: object;
const withStage = (name, state) => model.with({ info: model.info, states: new Map([[name, state]]) });

beforeAll(async () => {
  // So little training leaves the members in disagreement.
  model = await train(examples("train").slice(0, 8), { preset: "best", epochs: 2 });
  members = model.content.states.get(ENSEMBLE);
});

function weighted(weights) {
  const voters = [...members.linear, members.neural].map((member, i) => ({
    ...member,
    info: { ...member.info, vote: { arc: weights[i] ?? 0, label: weights[i] ?? 0 } },
  }));
  return withStage(ENSEMBLE, { linear: voters.slice(0, -1), neural: voters.at(-1) });
}

it("votes change the trees", () => expect(heads(model)).not.toEqual(heads(weighted([]))));

it.each([1, 2, 3])("an overwhelming vote gives the trees of voter %d", (voter) => {
  const own = heads(withStage("transition", members.linear[voter]));
  expect(heads(weighted({ [voter]: 1000 }))).toEqual(own);
  expect(heads(weighted([]))).not.toEqual(own);
});

it("pruning narrows the search of the graph parser and of the beam", () => {
  const pruned = (member, pruning) => ({
    ...member,
    info: { ...member.info, design: { ...member.info.design, pruning } },
  });
  for (const [name, member] of [
    ["graph", members.linear[0]],
    ["transition", members.linear[1]],
  ]) {
    const [whole, wide, narrow] = [undefined, 1000, 0].map((pruning) =>
      heads(withStage(name, pruned(member, pruning))),
    );
    expect(wide).toEqual(whole);
    expect(narrow).not.toEqual(whole);
  }
});

it("a preset is pruned unless told otherwise, and has the same weights either way", async () => {
  const options = { preset: "accurate", epochs: 2, dev: examples("dev") };
  const [pruned, whole] = [
    await train(examples("train").slice(0, 8), options),
    await train(examples("train").slice(0, 8), { ...options, pruning: false }),
  ].map((trained) => Model.fromBytes(trained.toBytes()));
  const margins = ({ info }) => info.parsers.map(({ design }) => design.pruning);
  const weights = ({ content }) =>
    content.states.get(ENSEMBLE).linear.map(({ tables }) => copyTables(tables));
  expect(margins(pruned)).toEqual([1.5, 2, undefined, undefined]);
  expect(margins(whole)).toEqual([undefined, undefined, undefined, undefined]);
  expect(weights(pruned)).toEqual(weights(whole));
});

it("the network has a vote", () => {
  expect(heads(weighted({ 4: 1000 }))).not.toEqual(heads(weighted([])));
  expect(model.info.parsers.slice(1).every(({ vote }) => vote.arc > 0 && vote.label > 0)).toBe(true);
});
