/** Each parser of a spec with each preprocessor, checked as `train` would check it. */
import { UsageError } from "../../data/errors/errors.js";
import { readTargets } from "../../data/files/targets.js";
import { chooseFeatures, isBundled } from "../../parser/linear/feature-choice.js";
import { loadModel } from "../../parser/model/storage.js";
import { oovSettings } from "../../parser/oov/sources.js";
import type { TrainOptions } from "../../parser/pipeline/options.js";
import { planParsers } from "../../parser/training/plan.js";
import { planPreprocessing } from "../../parser/training/preprocessing.js";
import type { LoadedSpec, SpecPath } from "../spec/load-spec.js";
import type { Settings } from "../spec/schema.js";
import type { Inputs } from "./inputs.js";

const FILE_OPTIONS = [
  "features",
  "from",
  "clusters",
  "vectors",
  "targets",
  "oovThesaurus",
  "oovVectors",
] as const;

export interface System {
  parser: string;
  preprocessor: string;
  /** OOV replacement needs no retraining, so it stands apart. */
  training: Settings;
  replacement: Settings;
  hasTagger: boolean;
  /** The hash of each file that the settings name, by its path. */
  files: Record<string, string>;
  /** What the two come to, with defaults filled in and hashes for paths. Equal meanings give equal results. */
  meaning: { training: unknown; replacement: unknown };
}

export async function trainOptionsOf({ from, targets, ...others }: Settings): Promise<TrainOptions> {
  return {
    ...others,
    from: from === undefined ? undefined : await loadModel(from),
    targets: await readTargets(targets),
  };
}

function partOf(settings: Settings, isReplacement: boolean): Settings {
  return Object.fromEntries(
    Object.entries(settings).filter(([key]) => key.startsWith("oov") === isReplacement),
  );
}

async function withPaths(
  settings: Settings,
  at: SpecPath,
  inputs: Inputs,
  files: System["files"],
): Promise<Settings> {
  const located = { ...settings };
  for (const option of FILE_OPTIONS) {
    const file = settings[option];
    if (file === undefined || (option === "features" && isBundled(file))) continue;
    const { path, sha256 } = await inputs.resource([...at, option], file);
    located[option] = path;
    files[path] = sha256;
  }
  return located;
}

async function describe(
  settings: Settings,
  files: System["files"],
): Promise<Omit<System, "parser" | "preprocessor">> {
  const [training, replacement] = [partOf(settings, false), partOf(settings, true)];
  const options = await trainOptionsOf(training);
  const parsers = planParsers(options);
  for (const { design } of parsers.linear) await chooseFeatures(design, options.features);
  const contentOf = (name: string | undefined): string | undefined => name && (files[name] ?? name);
  const {
    features = "default",
    from,
    clusters,
    vectors,
    backend,
    tagger = false,
    jackknife = true,
  } = training;
  const { oovThesaurus, oovVectors, oovThreshold } = replacement;
  const meaning = {
    training: [
      parsers,
      planPreprocessing(options),
      tagger,
      jackknife,
      [features, from, clusters, vectors].map(contentOf),
      backend,
    ],
    replacement: [oovSettings(replacement), oovThreshold, contentOf(oovThesaurus ?? oovVectors)],
  };
  return {
    training,
    replacement,
    files,
    meaning,
    hasTagger: tagger || options.from?.info.tagger !== undefined,
  };
}

export async function planSystems({ spec, mistakeAt }: LoadedSpec, inputs: Inputs): Promise<System[]> {
  const systems: System[] = [];
  for (const [parser, own] of Object.entries(spec.parsers ?? { default: {} })) {
    for (const [preprocessor, added] of Object.entries(spec.preprocessors ?? { none: {} })) {
      const places = [
        ["parsers", parser],
        ["preprocessors", preprocessor],
      ];
      const files = {};
      const alone = await withPaths(own ?? {}, places[0], inputs, files);
      const settings = { ...alone, ...(await withPaths(added ?? {}, places[1], inputs, files)) };
      try {
        systems.push({ parser, preprocessor, ...(await describe(settings, files)) });
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        const { message } = error;
        const isParsersFault = await describe(alone, files).then(
          () => false,
          (other: Error) => other.message === message,
        );
        throw mistakeAt(places[isParsersFault ? 0 : 1], message);
      }
    }
  }
  return systems;
}
