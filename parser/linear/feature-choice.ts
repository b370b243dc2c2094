/** Finds the feature model that the `features` option names. */
import { existsSync } from "node:fs";
import { InputError, UsageError } from "../../data/errors/errors.js";
import { readText } from "../../data/files/text.js";
import { parseFeatureModel } from "../../features/templates/feature-file.js";
import type { FeatureModel } from "../../features/templates/feature-model.js";
import { GRAPH_FEATURES } from "../graph/feature-models.js";
import { sectionsOf } from "../graph/tree-search.js";
import { defaultTransitionFeatures } from "../transition/feature-models.js";
import { THESIS_FEATURES } from "../transition/thesis-features.js";
import { type LinearDesign, scopesOf } from "./design.js";

export interface ChosenFeatures {
  /** That of a bundled model, or `custom`: a path would make the model's bytes depend on where the file lay. */
  name: string;
  model: FeatureModel;
}

export function isBundled(choice: string): boolean {
  return choice === "default" || THESIS_FEATURES.has(choice);
}

function needsTransition(design: LinearDesign, what: string): void {
  if (design.parser === "transition") return;
  throw new UsageError(`${what} is for the transition parser, not the graph parser`);
}

function defaultFeatures(design: LinearDesign): FeatureModel {
  const text = design.parser === "graph" ? GRAPH_FEATURES : defaultTransitionFeatures(design);
  return parseFeatureModel(text, scopesOf(design), "the default features");
}

async function readFeatureFile(path: string, design: LinearDesign): Promise<FeatureModel> {
  if (!existsSync(path)) {
    const bundled = ["default", ...THESIS_FEATURES.keys()].join(", ");
    throw InputError.at({ file: path }, `no such feature file; name a file, or one of ${bundled}`);
  }
  const text = await readText(path);
  if (/^\s*</.test(text)) {
    needsTransition(design, "a MaltParser feature model");
    const { parseMaltFeatures } = await import("../transition/malt-features.js");
    return parseMaltFeatures(text, path);
  }
  const model = parseFeatureModel(text, scopesOf(design), path);
  if ([...model.sections.values()].flat().length > 0)
    return withMissingSections(model, defaultFeatures(design));
  throw InputError.at({ file: path }, "found no templates; see docs/features.md for how to write them");
}

/** The sections that a file leaves out are the default's. Its attributes are renamed where the file took the name. */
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

async function findFeatures(design: LinearDesign, choice: string): Promise<ChosenFeatures> {
  if (choice === "default") return { name: choice, model: defaultFeatures(design) };
  const bundled = THESIS_FEATURES.get(choice);
  if (bundled === undefined) return { name: "custom", model: await readFeatureFile(choice, design) };
  needsTransition(design, `the feature model ${choice}`);
  return { name: choice, model: parseFeatureModel(bundled, scopesOf(design), choice) };
}

export async function chooseFeatures(design: LinearDesign, choice = "default"): Promise<ChosenFeatures> {
  const { name, model } = await findFeatures(design, choice);
  const used = design.parser === "graph" ? sectionsOf(design) : Object.keys(scopesOf(design));
  const sections = new Map([...model.sections].filter(([section]) => used.includes(section)));
  return { name, model: { ...model, sections } };
}
