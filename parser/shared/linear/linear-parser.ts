/** What the transition and graph parsers have in common: their options, and their part of a model's file. */
import * as v from "valibot";
import { option } from "../../../data/options/option.js";
import { parseFeatureModel } from "../../../features/templates/feature-file.js";
import type { FeatureModel, Scopes } from "../../../features/templates/feature-model.js";
import type { TableShape } from "../../../models/kernels/weight-table.js";
import { DEFAULT_MARGIN } from "../../../models/linear/perceptron.js";
import type { Tables } from "../../../models/linear/tables.js";
import type { EntryReader, EntryWriter } from "../contract/entries.js";
import { type InfoOf, TABLES } from "../contract/manifest.js";
import type { LabelSet } from "../decoding/labels.js";
import { LEARNING_OPTIONS } from "../parsing/options.js";
import { PARSER_INFO } from "../parsing/stage.js";

export const BUNDLED_FEATURES = ["default", "thesis-default", "thesis-optimised"];

export const LINEAR_OPTIONS = {
  ...LEARNING_OPTIONS,
  features: option.file(
    `the feature templates: ${BUNDLED_FEATURES.join(", ")}, a feature file or MaltParser XML`,
    {
      bundled: BUNDLED_FEATURES,
      placeholder: "name|file",
      isFixed: true,
    },
  ),
  margin: option.number("the margin by which the right choice must outscore the others in training", {
    max: 100,
    defaultText: String(DEFAULT_MARGIN),
  }),
};

/** A linear parser's keys in the manifest, apart from `design`, which holds its settings. */
export const LINEAR_INFO = {
  /** The name of a bundled feature model, or `custom`. */
  featureModel: v.string(),
  tables: TABLES,
  ...PARSER_INFO,
};

/** A linear parser without its weights. */
export interface LinearSpec<Settings> {
  settings: Settings;
  /** A specialized feature model, as text. */
  features: string;
  labels: LabelSet;
}

export interface LinearState<Settings = unknown> {
  info: InfoOf<typeof LINEAR_INFO> & { design: Settings };
  features: string;
  tables: Tables;
}

export function specOf<Settings>({ info, features }: LinearState<Settings>): LinearSpec<Settings> {
  return { settings: info.design, features, labels: info.labels };
}

export function featureModelOf(features: string, scopes: Scopes): FeatureModel {
  return parseFeatureModel(features, scopes, "the model's features");
}

/** Stores a linear parser. `place` is its index in an ensemble. */
export function storeLinear({ features, tables }: LinearState, file: EntryWriter, place = 0): void {
  file.text(`parsers/${place}/features.txt`, features);
  file.tables(`parsers/${place}`, tables);
}

export function loadLinear<Info extends { tables: Record<string, TableShape> }>(
  file: EntryReader,
  info: Info,
  place = 0,
): { info: Info; features: string; tables: Tables } {
  const folder = `parsers/${place}`;
  return { info, tables: file.tables(folder, info.tables), features: file.text(`${folder}/features.txt`) };
}
