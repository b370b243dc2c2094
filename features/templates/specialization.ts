/** Fits a feature model to the columns that a treebank really has. */

import { findProperty, INPUT_COLUMNS, type InputColumn, type SeenColumn } from "../words/properties.js";
import { type Atom, type FeatureModel, formatAtom, type Template } from "./feature-model.js";

export interface Available {
  columns: ReadonlySet<SeenColumn>;
  /** The names of the features that occur in FEATS, in lower case. */
  featureNames: ReadonlySet<string>;
}

function isAvailable(text: string, { columns, featureNames }: Available): boolean {
  const property = findProperty(text);
  if (!property || !columns.has(property.column)) return false;
  return property.featureNames?.some((name) => featureNames.has(name)) ?? true;
}

const FALLBACKS = new Map([
  ["lemma", "form"],
  ["upos", "xpos"],
]);

/** The first alternative that the data supports; failing that, the first that it supports with fallbacks. */
function choose(alternatives: string[][], available: Available): string[] | undefined {
  const orFallback = (text: string): string =>
    isAvailable(text, available) ? text : (FALLBACKS.get(text) ?? text);
  return [...alternatives, ...alternatives.map((properties) => properties.map(orFallback))].find(
    (properties) => properties.every((text) => isAvailable(text, available)),
  );
}

/** Drops the templates that need a missing column or feature, and those that fallbacks turn into duplicates. */
export function specialize(model: FeatureModel, available: Available): FeatureModel {
  const attributes = new Map<string, string[][]>();
  const namesByDefinition = new Map<string, string>();

  function resolveAttribute(name: string): string | undefined {
    const properties = choose(model.attributes.get(name) ?? [[name]], available);
    if (properties === undefined || properties.length === 1) return properties?.[0];
    const shared = namesByDefinition.get(properties.join()) ?? name;
    namesByDefinition.set(properties.join(), shared);
    attributes.set(shared, [properties]);
    return shared;
  }

  function resolveAtom(atom: Atom): Atom | undefined {
    if (atom.operation === "feat") return available.columns.has("feats") ? atom : undefined;
    if (atom.attribute === undefined) return atom;
    const attribute = resolveAttribute(atom.attribute);
    return attribute === undefined ? undefined : { ...atom, attribute };
  }

  const sections = new Map<string, Template[]>();
  for (const [section, templates] of model.sections) {
    const kept = new Map<string, Template>();
    for (const template of templates) {
      const atoms = template.atoms.map(resolveAtom).filter((atom) => atom !== undefined);
      const key = [...new Set(atoms.map(formatAtom))].sort().join();
      if (atoms.length === template.atoms.length && !kept.has(key))
        kept.set(key, { name: template.name, atoms });
    }
    sections.set(section, [...kept.values()]);
  }
  return { attributes, sections };
}

/** The properties that an attribute of a specialized model joins. */
export function propertiesOf(model: FeatureModel, attribute: string): string[] {
  return model.attributes.get(attribute)?.[0] ?? [attribute];
}

/** The columns that a specialized model relies on. */
export function columnsRead(model: FeatureModel): InputColumn[] {
  const atoms = [...model.sections.values()].flat().flatMap((template) => template.atoms);
  const properties = atoms.flatMap(({ operation, attribute }) => {
    if (operation === "feat") return ["feats"];
    return attribute === undefined ? [] : propertiesOf(model, attribute);
  });
  const read = new Set([...new Set(properties)].map((text) => findProperty(text)?.column));
  return INPUT_COLUMNS.filter((column) => read.has(column));
}
