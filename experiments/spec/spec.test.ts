import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { toJsonSchema } from "@valibot/to-json-schema";
import Ajv from "ajv";
import { Command } from "commander";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { SOURCE_OPTIONS } from "../../parser/engine/bootstrap/options.js";
import { addOptions } from "../../scripts/flags/declared.js";
import { addModelOptions } from "../../scripts/flags/training.js";
import { scratchFolder } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";
import { runExperiment } from "../experiment.js";
import { readSpec } from "./load-spec.js";
import { SETTINGS, SPEC } from "./schema.js";

const folder = scratchFolder();
copyFileSync(examplePath("dev"), join(folder, "a.conllu"));
const BASE = "sources:\n  a: a.conllu\ntests: { t: a.conllu }\n";

function dryRun(text) {
  writeFileSync(join(folder, "spec.yaml"), text);
  return runExperiment(join(folder, "spec.yaml"), { dryRun: true });
}

const jsonSchema = toJsonSchema(SPEC);
const conforms = new Ajv().compile(jsonSchema);

describe("a mistake is reported with its line", () => {
  it.each([
    [`${BASE}size: [5]`, ':4: size: unknown key "size"; did you mean "sizes"?'],
    [
      `${BASE}parsers:\n  p:\n    epochs: 2\n    function-head: true`,
      ':7: parsers.p.function-head: unknown key "function-head"; did you mean "functionHead"?',
    ],
    [
      `${BASE}parsers:\n  p: { system: arceager }`,
      ':5: parsers.p.system: unknown value "arceager"; did you mean "arc-eager"?',
    ],
    [`${BASE}sizes:\n  - 5\n  - 0.5`, ":6: sizes.1: expected a whole number from 0 upward, not 0.5"],
    [`${BASE}sizes: 5`, ":4: sizes: expected a list"],
    [
      `${BASE}seeds: many\nslurm: { time: soon }`,
      /:4: seeds: expected a whole.*\n.*:5: slurm.time: expected minutes/,
    ],
    [`${BASE}version: 2`, ":4: version: this Stemma reads specs of version 1"],
    ["tests: { t: a.conllu }", ':1: sources: the key "sources" is missing'],
    [
      "sources:\n  a:\n    trian: a.conllu",
      ':3: sources.a.trian: unknown key "trian"; did you mean "train"?',
    ],
    [
      "sources:\n  a:\n    mix:\n      b: { shares: 1 }",
      ':4: sources.a.mix.b.shares: unknown key "shares"; did you mean "share"?',
    ],
  ])("and the JSON Schema agrees: %j", async (text, message) => {
    await expect(dryRun(text)).rejects.toThrow(message);
    expect(conforms(parse(text))).toBe(false);
  });

  it.each([
    ["", "found no spec"],
    [`${BASE}sizes: [5\n`, "not valid YAML"],
    [`${BASE}tests: {}`, ":4: this is not valid YAML: Map keys must be unique"],
    [`${BASE}parsers: { constructor: {} }`, ':4: parsers: "constructor" cannot be a name'],
    [`${BASE}dev: none.conllu`, ":4: dev: there is no file"],
    [`${BASE}dev: \${STEMMA_UNSET}/a.conllu`, ":4: dev: the environment variable STEMMA_UNSET is not set"],
    ["sources:\n  a: a.conllu", ":2: sources.a: there is nothing to score on"],
    [
      `${BASE}crossValidation: { folds: 2, source: aa }`,
      ':4: crossValidation.source: unknown source "aa"; did you mean "a"?',
    ],
    [`${BASE}crossValidation: { folds: 999 }`, "give fewer folds"],
    [
      `${BASE}parsers:\n  ok:\n  bad: { parser: graph, beam: 4 }`,
      ":6: parsers.bad: `beam` is for the transition parser",
    ],
    [`${BASE}preprocessors:\n  bad: { keepFeats: true }`, ":5: preprocessors.bad: `keepFeats` needs `delex`"],
  ])("%j", (text, message) => expect(dryRun(text)).rejects.toThrow(message));
});

it("the published JSON Schema is current", () =>
  expect(`${JSON.stringify(jsonSchema, null, 2)}\n`).toMatchFileSnapshot("../experiment.schema.json"));

it("a spec takes every training option of the command line", () => {
  const flags = addOptions(addModelOptions(new Command()), SOURCE_OPTIONS).options.map((option) =>
    option.attributeName(),
  );
  expect(Object.keys(SETTINGS.entries).sort()).toEqual([...new Set(flags)].sort());
});

const recipes = fileURLToPath(new URL("../recipes/", import.meta.url));
it.each(readdirSync(recipes))("the recipe %s is valid", async (name) => {
  const { spec } = await readSpec(join(recipes, name));
  expect(spec).toEqual(parse(readFileSync(join(recipes, name), "utf8")));
  expect(conforms(spec)).toBe(true);
});
