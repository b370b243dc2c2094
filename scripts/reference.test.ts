import { expect, it } from "vitest";
import { CONVERSION_OPTIONS } from "../data/conversion/convert.js";
import { SYNTHESIS_OPTIONS } from "../data/grammar/load-grammar.js";
import { FILTER_OPTIONS } from "../data/transform/filter.js";
import { DISTILLATION_OPTIONS } from "../experiments/distill.js";
import { CLUSTER_OPTIONS } from "../features/similarity/clusters.js";
import { THESAURUS_OPTIONS } from "../features/similarity/thesaurus.js";
import * as api from "../index.js";
import { VECTOR_OPTIONS } from "../models/vectors/train-vectors.js";
import { FILE_OPTIONS } from "../parser/engine/batch/parse-treebank.js";
import { SOURCE_OPTIONS } from "../parser/engine/bootstrap/options.js";
import { PARSE_OPTIONS } from "../parser/engine/model/stages.js";
import { MODEL_OPTIONS, RUN_OPTIONS } from "../parser/engine/plan/options.js";
import {
  ALIGNMENT_OPTIONS,
  REPARSING_OPTIONS,
  WRITTEN_PROJECTION_OPTIONS,
} from "../parser/engine/projection/with-models.js";
import { stemma } from "../testing/command-line.js";
import { apiReference, declarationsOf, optionReference } from "../testing/reference.js";
import { modelOptionGroups, RUN_HEADING } from "./flags/training.js";

it.each(["index", "browser"])("every export of %s has a doc comment", (entry) => {
  const bare = declarationsOf(entry).filter(({ comment, code }) => comment === "" || code === "");
  expect(bare.map(({ name }) => name)).toEqual([]);
});

it("the API reference is current, and has every export", async () => {
  const page = apiReference();
  expect(Object.keys(api).filter((name) => !page.includes(`### \`${name}\``))).toEqual([]);
  await expect(page).toMatchFileSnapshot("../docs/reference.md");
});

it("the table of options is current", () =>
  expect(
    optionReference({
      train: [...modelOptionGroups(), [RUN_HEADING, RUN_OPTIONS]],
      parse: { ...FILE_OPTIONS, ...PARSE_OPTIONS },
      bootstrap: SOURCE_OPTIONS,
      distill: DISTILLATION_OPTIONS,
      synth: SYNTHESIS_OPTIONS,
      convert: CONVERSION_OPTIONS,
      align: ALIGNMENT_OPTIONS,
      project: { ...WRITTEN_PROJECTION_OPTIONS, ...REPARSING_OPTIONS },
      "transform filter": FILTER_OPTIONS,
      thesaurus: THESAURUS_OPTIONS,
      vectors: VECTOR_OPTIONS,
      clusters: CLUSTER_OPTIONS,
    }),
  ).toMatchFileSnapshot("../docs/options.md"));

it("the help groups the commands and the options by purpose", () => {
  const headings = (...args: string[]): string[] =>
    stemma([...args, "--help"]).stdout.match(/^\S.*:$/gm) ?? [];
  expect(headings()).toContain("Get or make a treebank:");
  expect(headings()).not.toContain("Commands:");
  expect(headings("train").slice(0, 3)).toEqual(["Arguments:", "Options:", "Choose what to train:"]);
  const grouped = modelOptionGroups().flatMap(([, table]) => Object.keys(table));
  expect(grouped.toSorted()).toEqual(Object.keys(MODEL_OPTIONS).sort());
});
