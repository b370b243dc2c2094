/** Finds the feature model that the `features` option names. */
import { existsSync } from "node:fs";
import { InputError, UsageError } from "../../../data/errors/errors.js";
import { MAX_HANDWRITTEN_BYTES, readText } from "../../../data/files/text.js";
import { parseFeatureModel, withoutQuotes } from "../../../features/templates/feature-file.js";
import type { FeatureModel } from "../../../features/templates/feature-model.js";
import type { LinearAlgorithm, LinearDefaults } from "./algorithm.js";
import { BUNDLED_FEATURES } from "./linear-parser.js";

export interface ChosenFeatures {
  /** The name of a bundled model, or `custom`. A path would make the model's bytes depend on where the file was. */
  name: string;
  model: FeatureModel;
}

type Algorithm = Pick<LinearAlgorithm<never>, "scopes" | "bundledFeatures" | "importFeatures">;

const transitionOnly = (what: string): UsageError =>
  new UsageError(`${what} is for the transition parser alone`);

async function readFeatureFile(
  path: string,
  algorithm: Algorithm,
  defaults: FeatureModel,
): Promise<FeatureModel> {
  if (!existsSync(path))
    throw InputError.at(
      { file: path },
      `no such feature file; name a file, or one of ${BUNDLED_FEATURES.join(", ")}`,
    );
  const text = await readText(path, MAX_HANDWRITTEN_BYTES);
  if (/^\s*</.test(text)) {
    if (algorithm.importFeatures) return algorithm.importFeatures(text, path);
    throw transitionOnly("a MaltParser feature model");
  }
  const model = parseFeatureModel(withoutQuotes(text), algorithm.scopes, path);
  if ([...model.sections.values()].flat().length > 0) return withMissingSections(model, defaults);
  throw InputError.at({ file: path }, "found no templates; see docs/features.md for how to write them");
}

/**
 * Fills in the sections that a file leaves out from the defaults. A default attribute is renamed if the file uses its
 * name.
 */
function withMissingSections(own: FeatureModel, defaults: FeatureModel): FeatureModel {
  const rename = (name: string): string => (own.attributes.has(name) ? rename(`default_${name}`) : name);
  const attributes = new Map(own.attributes);
  for (const [name, definition] of defaults.attributes) attributes.set(rename(name), definition);
  const sections = new Map(own.sections);
  for (const [section, templates] of defaults.sections) {
    if (sections.has(section)) continue;
    for (const atom of templates.flatMap((template) => template.atoms)) {
      if (atom.attribute !== undefined) atom.attribute = rename(atom.attribute);
    }
    sections.set(section, templates);
  }
  return { attributes, sections };
}

async function findFeatures(
  algorithm: Algorithm,
  defaultText: string,
  choice: string,
): Promise<ChosenFeatures> {
  const parse = (text: string): FeatureModel => parseFeatureModel(text, algorithm.scopes, choice);
  if (!BUNDLED_FEATURES.includes(choice))
    return { name: "custom", model: await readFeatureFile(choice, algorithm, parse(defaultText)) };
  const text = choice === "default" ? defaultText : algorithm.bundledFeatures?.get(choice);
  if (text === undefined) throw transitionOnly(`the feature model ${choice}`);
  return { name: choice, model: parse(text) };
}

export async function chooseFeatures(
  algorithm: Algorithm,
  defaults: LinearDefaults,
  choice = "default",
): Promise<ChosenFeatures> {
  const { name, model } = await findFeatures(algorithm, defaults.features, choice);
  const sections = new Map([...model.sections].filter(([section]) => defaults.sections.includes(section)));
  return { name, model: { ...model, sections } };
}
