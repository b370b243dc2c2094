/** The built-in stages, in the order in which a sentence meets them. A new one needs a line here. */
import { UsageError } from "../../data/errors/errors.js";
import type { Options, OptionTable } from "../../data/options/option.js";
import { clusterStage } from "../clusters/stage.js";
import { delexStage } from "../delex/stage.js";
import { encoderStage } from "../encoder/stage.js";
import { ensembleStage } from "../ensemble/stage.js";
import { functionHeadStage } from "../function-heads/stage.js";
import { graphStage } from "../graph/stage.js";
import { languageStage } from "../language/stage.js";
import { lemmatizerStage } from "../lemmatizer/stage.js";
import { neuralStage } from "../neural/stage.js";
import { oovStage } from "../oov/stage.js";
import type { InfoOf, Manifest } from "../pipeline/manifest.js";
import type { Stage } from "../pipeline/stage.js";
import { taggerStage } from "../tagger/stage.js";
import { tokenizerStage } from "../tokenizer/stage.js";
import { transitionStage } from "../transition/stage.js";

/** A model has one of these, or an ensemble. The first is the default. */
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

/** The built-in stages and the user's own. */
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
