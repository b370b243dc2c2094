/** Opens a file for annotation in a local page, with a model in the loop. */
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AnnotationFile } from "../../data/annotation/file.js";
import type { OnDownload } from "../../data/files/download-progress.js";
import { allowReplacing } from "../../data/files/input-guard.js";
import { checkWritable } from "../../data/files/output.js";
import type { TreebankOptions } from "../../data/files/treebank.js";
import { TIER_OPTIONS } from "../../data/interlinear/options.js";
import { type Options, option } from "../../data/options/option.js";
import { resolveOptions } from "../../data/options/values.js";
import { Learner } from "../../parser/engine/annotation/learner.js";
import { type StartingFile, startingFile } from "../../parser/engine/annotation/starting-file.js";
import { FILE_OPTIONS } from "../../parser/engine/batch/parse-treebank.js";
import { Model } from "../../parser/engine/model/model.js";
import { readModel } from "../../parser/engine/model/storage.js";
import { withDictionary } from "../../parser/engine/model/with-dictionary.js";
import { DICTIONARY_OPTIONS } from "../../parser/stages/glosses/options.js";
import { LANG_OPTIONS } from "../../parser/stages/language/options.js";
import { servePage } from "./page-server.js";
import { AnnotationService } from "./service.js";

export const ANNOTATE_OPTIONS = {
  port: option.integer("the port on this machine", {
    default: 0,
    defaultText: "any free port",
    min: 0,
    max: 65535,
  }),
  input: { ...FILE_OPTIONS.input, default: "auto" as const, defaultText: undefined },
  ...TIER_OPTIONS,
  ...LANG_OPTIONS,
  ...DICTIONARY_OPTIONS,
};

/** The options of `annotate`. */
export interface AnnotateOptions extends Options<typeof ANNOTATE_OPTIONS>, TreebankOptions {
  /** The model that parses, and that fine-tuning starts from; `multi` by default. */
  model?: Model | string;
  /** Where to find the model's encoder, if it has moved since training. */
  encoder?: string;
  /** The CoNLL-U file to start from the source, or to go on with if it exists. By default a text's is named after it. */
  output?: string;
  onDownload?: OnDownload;
}

/** A running annotation page. */
export interface Workbench extends StartingFile {
  /** The page's address. It holds the token without which the server answers nothing. */
  url: string;
  /** Resolves to a model that has learnt from all the trees that are accepted so far. */
  model(): Promise<Model>;
  /** Stops the server and any training. Every change is already on disk. */
  close(): Promise<void>;
}

/** The number of sentences whose words tell a dictionary's two languages apart. */
const SAMPLE_SENTENCES = 500;

/** A model keeps its vector cache, so one that is the caller's is copied. */
function copyOf(model: Model, { encoder, onDownload }: AnnotateOptions, vectorCache?: string): Model {
  return Model.unpack(model.toBytes(), { stages: model.definitions, encoder, onDownload, vectorCache });
}

async function open(source: string, vectorCache: string, options: AnnotateOptions): Promise<Workbench> {
  const { port, lang, dictionary } = resolveOptions(ANNOTATE_OPTIONS, options);
  const { model: given = "multi", encoder, onDownload, onWarning } = options;
  const plain =
    typeof given === "string"
      ? await readModel(given, { encoder, onDownload, onWarning, vectorCache })
      : copyOf(given, options, vectorCache);
  plain.check({ lang });
  // The command line's guard must let a CoNLL-U source be its own output. `startingFile` protects any other.
  allowReplacing(source);
  const starting = await startingFile(source, plain, options);
  allowReplacing(starting.path);
  const file = await AnnotationFile.open(starting.path, options.maxWords);
  await checkWritable(starting.path);
  const sample = file.document.entries
    .slice(0, SAMPLE_SENTENCES)
    .flatMap(({ sentence }) => sentence.words.map(({ form }) => form));
  await plain.prepare();
  const model = dictionary ? await withDictionary(plain, dictionary, { sample, onWarning }) : plain;

  const service = new AnnotationService(file, new Learner(model, vectorCache), lang);
  const server = await servePage(service, port, onWarning).catch(async (error: unknown) => {
    await service.close();
    throw error;
  });
  return {
    ...starting,
    url: server.url,
    async model(): Promise<Model> {
      const copy = copyOf(await service.finishedModel(), options);
      await copy.prepare();
      return copy;
    },
    async close(): Promise<void> {
      await Promise.all([server.close(), service.close()]);
      await rm(vectorCache, { recursive: true, force: true });
    },
  };
}

/**
 * Serves a page on this machine, in which a person corrects the trees of a CoNLL-U file. From text or interlinear text,
 * it starts such a file.
 */
export async function annotate(source: string, options: AnnotateOptions = {}): Promise<Workbench> {
  // Each correction parses the sentence again, and each round of training reads all trees again.
  const vectorCache = await mkdtemp(join(tmpdir(), "stemma-"));
  return open(source, vectorCache, options).catch(async (error: unknown) => {
    await rm(vectorCache, { recursive: true, force: true });
    throw error;
  });
}
