/** The trained models that come with the package. Their cards are docs/model-en.md and docs/model-multi.md. */
import { statSync } from "node:fs";
import { packagePath } from "../../../data/files/package.js";

export type ReadyName = "en" | "en-fast" | "multi";

interface Description {
  licence: string;
  languages: string;
}

export const MULTILINGUAL_ENCODER = "FacebookAI/xlm-roberta-base";

export const READY_MODELS: Record<ReadyName, Description & { needs?: string }> = {
  en: { licence: "CC BY-SA 4.0", languages: "English" },
  "en-fast": { licence: "CC BY-SA 4.0", languages: "English" },
  multi: { licence: "CC BY-SA 4.0", languages: "any; trained on 87", needs: MULTILINGUAL_ENCODER },
};

export const READY_ENCODERS: Record<string, Description & { bytes: number }> = {
  [MULTILINGUAL_ENCODER]: { licence: "MIT", languages: "100", bytes: 1125e6 },
};

export const isReadyName = (name: string): name is ReadyName => Object.hasOwn(READY_MODELS, name);

export function readyPath(name: ReadyName): string {
  return packagePath(`ready-models/${name}.stemma.gz`);
}

/** Returns the file of the model `name`. A file at `path` wins over a ready model of that name, but a folder does not. */
export function modelPath(name: string, path = name): string {
  if (!isReadyName(name)) return path;
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() === false ? path : readyPath(name);
}
