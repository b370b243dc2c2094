/** The built-in stages, in the order in which a sentence meets them. A new one needs a line here. */
import { UsageError } from "../../../data/errors/errors.js";
import type { Options, OptionTable } from "../../../data/options/option.js";
import type { InfoOf, Manifest } from "../../shared/contract/manifest.js";
import type { Stage } from "../../shared/contract/stage.js";
import { clusterStage } from "../../stages/clusters/stage.js";
import { delexStage } from "../../stages/delex/stage.js";
import { encoderStage } from "../../stages/encoder/stage.js";
import { ensembleStage } from "../../stages/ensemble/stage.js";
import { functionHeadStage } from "../../stages/function-heads/stage.js";
import { glossStage } from "../../stages/glosses/stage.js";
import { graphStage } from "../../stages/graph/stage.js";
import { languageStage } from "../../stages/language/stage.js";
import { lemmatizerStage } from "../../stages/lemmatizer/stage.js";
import { neuralStage } from "../../stages/neural/stage.js";
import { oovStage } from "../../stages/oov/stage.js";
import { taggerStage } from "../../stages/tagger/stage.js";
import { tokenizerStage } from "../../stages/tokenizer/stage.js";
import { transitionStage } from "../../stages/transition/stage.js";

/** A model has one of these parsers, or an ensemble. The first is the default. */
export const PARSERS = [transitionStage, graphStage, neuralStage] as const;

const BUILT_IN = [
  languageStage,
  tokenizerStage,
  clusterStage,
  oovStage,
  taggerStage,
  lemmatizerStage,
  delexStage,
  functionHeadStage,
  glossStage,
  encoderStage,
  ...PARSERS,
  ensembleStage,
] as const;

export const STAGES: readonly Stage[] = BUILT_IN;

export const isBuiltIn = (name: string): boolean => STAGES.some((stage) => stage.name === name);

type Declaration = "options" | "parseOptions" | "manifest";
type Intersection<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

/** All that the stages declare under one key. */
export type Declared<Key extends Declaration> = Intersection<
  Extract<(typeof BUILT_IN)[number], Record<Key, object>>[Key]
>;

export function declared<Key extends Declaration>(key: Key, stages = STAGES): Declared<Key> {
  return Object.assign({}, ...stages.map((stage) => stage[key]));
}

/** A model's manifest: its options, labels, data and scores, and the settings of each of its stages. */
export interface ModelInfo extends Manifest, InfoOf<Declared<"manifest">> {}

export const PARSE_OPTIONS = declared("parseOptions") satisfies OptionTable;
export type AnnotationOptions = Options<typeof PARSE_OPTIONS>;

/** Returns the built-in stages and the user's own. Throws if two have the same name. */
export function knownStages(added: readonly Stage[] = []): Stage[] {
  const stages = [...new Set([...STAGES, ...added])];
  const twin = stages.find(({ name }, i) => stages.findIndex((other) => other.name === name) < i);
  if (twin) throw new UsageError(`two stages are named "${twin.name}"; rename yours`);
  return stages;
}

export function stagesNamed(names: Iterable<string>, added?: readonly Stage[]): Stage[] {
  const known = knownStages(added);
  return Array.from(names, (name) => {
    const stage = known.find((stage) => stage.name === name);
    if (stage) return stage;
    throw new UsageError(
      `the model has a stage "${name}", which is not built in; load it from a program, with that stage among the option \`stages\``,
    );
  });
}
