/** Each parser of a spec with each preprocessor, checked as `train` would check it. */

import { existsSync } from "node:fs";
import { UsageError } from "../../data/errors/errors.js";
import type { OnDownload } from "../../data/files/download-progress.js";
import { mapFiles, namedFiles } from "../../data/options/files.js";
import { pickOptions } from "../../data/options/values.js";
import { SOURCE_OPTIONS } from "../../parser/engine/bootstrap/options.js";
import { loadModelOptions, type TrainOptions } from "../../parser/engine/plan/options.js";
import { planStages } from "../../parser/engine/plan/plan.js";
import { hasTags } from "../../parser/shared/tags/columns.js";
import { OOV_OPTIONS, oovSettings } from "../../parser/stages/oov/options.js";
import type { LoadedSpec, SpecPath } from "../spec/load-spec.js";
import { SETTING_OPTIONS, type Settings } from "../spec/schema.js";
import type { Inputs } from "./inputs.js";

export interface System {
  parser: string;
  preprocessor: string;
  /** The settings for training. Those for OOV replacement are apart, since they need no retraining. */
  training: Settings;
  replacement: Settings;
  hasTagger: boolean;
  /** The hash of each file that the settings name, by its path. */
  files: Record<string, string>;
  /**
   * Both sets of settings in canonical form, with defaults filled in and hashes for paths. Equal forms give equal
   * results.
   */
  canonical: { training: unknown; replacement: unknown };
}

/** A dictionary, a translation or text is of use only to a model that reads glosses, so they imply `multi`. */
export function withDefaultStart(settings: Settings): Settings {
  const hasSources = Object.keys(pickOptions(SOURCE_OPTIONS, settings)).length > 0;
  const needsStart = hasSources || (settings.dictionary !== undefined && settings.encoder === undefined);
  return needsStart && settings.from === undefined ? { ...settings, from: "multi" } : settings;
}

async function withPaths(
  settings: Settings,
  at: SpecPath,
  { locate }: LoadedSpec,
  inputs: Inputs,
  files: System["files"],
): Promise<Settings> {
  const paths = new Map<string, string>();
  for (const [option, file] of namedFiles(SETTING_OPTIONS, settings)) {
    const { path, sha256 } = await inputs.resource([...at, option], file);
    paths.set(`${option} ${file}`, path);
    files[path] = sha256;
  }
  const located = mapFiles(
    SETTING_OPTIONS,
    settings,
    (option, file) => paths.get(`${option} ${file}`) ?? file,
  );
  const folder = settings.encoder && locate([...at, "encoder"], settings.encoder);
  return folder && existsSync(folder) ? { ...located, encoder: folder } : located;
}

/** Fetches the encoder here, once, since the machines that run the cells may have no network. */
async function encoderChecksums({ encoder, from }: TrainOptions, onDownload?: OnDownload): Promise<unknown> {
  await from?.prepare({ encoder, onDownload });
  if (from || encoder === undefined) return undefined;
  const { checksumsOf, findEncoder } = await import("../../models/encoder/sources.js");
  return checksumsOf(await findEncoder(encoder, { onDownload }));
}

async function describe(
  settings: Settings,
  files: System["files"],
  onDownload?: OnDownload,
): Promise<Omit<System, "parser" | "preprocessor">> {
  const replacement = pickOptions(OOV_OPTIONS, settings);
  const training = Object.fromEntries(Object.entries(settings).filter(([name]) => !(name in OOV_OPTIONS)));
  const options = await loadModelOptions(training);
  const plan = await planStages(options);
  function hashesOf(part: Settings): object {
    const hashes: Record<string, string> = {};
    for (const [name, path] of namedFiles(SETTING_OPTIONS, part))
      hashes[name] = (hashes[name] ?? "") + files[path];
    return hashes;
  }
  const canonical = {
    training: [
      plan.map(({ stage, trainer }) => [stage.name, trainer.settings]),
      hashesOf(training),
      await encoderChecksums(options, onDownload),
    ],
    replacement: [oovSettings(replacement), replacement.oovThreshold, hashesOf(replacement)],
  };
  return {
    training,
    replacement,
    files,
    canonical,
    hasTagger: plan.some(({ stage, trainer }) => hasTags(trainer.writes ?? stage.writes)),
  };
}

export async function planSystems(
  loaded: LoadedSpec,
  inputs: Inputs,
  onDownload?: OnDownload,
): Promise<System[]> {
  const { spec, mistakeAt } = loaded;
  const systems: System[] = [];
  for (const [parser, own] of Object.entries(spec.parsers ?? { default: {} })) {
    for (const [preprocessor, added] of Object.entries(spec.preprocessors ?? { none: {} })) {
      const places = [
        ["parsers", parser],
        ["preprocessors", preprocessor],
      ];
      const files = {};
      const { from } = withDefaultStart({ ...own, ...added });
      const alone = await withPaths(
        { ...own, ...(added?.from === undefined && from && { from }) },
        places[0],
        loaded,
        inputs,
        files,
      );
      const settings = { ...alone, ...(await withPaths(added ?? {}, places[1], loaded, inputs, files)) };
      try {
        systems.push({ parser, preprocessor, ...(await describe(settings, files, onDownload)) });
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        const { message, content } = error;
        const isParsersFault = await describe(alone, files).then(
          () => false,
          (other: Error) => other.message === message,
        );
        throw mistakeAt(places[isParsersFault ? 0 : 1], content);
      }
    }
  }
  return systems;
}
