/** Parses one part. Every executor runs this code. */

import { existsSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { readBlock } from "../../../data/conll/block-reader.js";
import { createSentence } from "../../../data/conll/sentence.js";
import { InputError } from "../../../data/errors/errors.js";
import { sendError } from "../../../data/errors/transfer.js";
import { RecordFolder } from "../../../data/files/record-folder.js";
import { BlockParser, type InputBlock, type ParsedBlock, withPreceding } from "../batch/block-parser.js";
import type { Model } from "../model/model.js";
import { loadModel } from "../model/storage.js";
import { textReader } from "../model/text-input.js";
import { importStages } from "../model/transfer.js";
import { PrecedingSentences } from "../pipeline/preceding-sentences.js";
import type { ParsedPart, Part, PartContent } from "./part.js";
import { fileOf, type PartJob, type PartSetup, retrieve, store } from "./part-files.js";

/** Text is tokenized and parsed this many UTF-16 units at a time, so that its sentences are short-lived. */
const TEXT_BLOCK = 2 ** 13;

/** The models that this thread has, by `keyOf`. */
const models = new Map<string, Model>();
const warm = new WeakSet<Model>();

const keyOf = ({ model, loading }: PartSetup): string => JSON.stringify([model, loading]);

/** Lets the jobs that run on this thread during `work` use a model that is loaded already. */
export async function withModel(setup: PartSetup, model: Model, work: () => Promise<void>): Promise<void> {
  models.set(keyOf(setup), model);
  await work().finally(() => models.delete(keyOf(setup)));
}

async function modelOf(folder: RecordFolder, setup: PartSetup): Promise<Model> {
  const model =
    models.get(keyOf(setup)) ??
    (await loadModel(folder.path(setup.model), {
      ...setup.loading,
      stages: await importStages(setup.modules),
    }));
  models.set(keyOf(setup), model);
  // An encoder loads on first use, which should not count as the time of a part.
  if (!warm.has(model)) await model.parseAll([createSentence([{ form: "." }])]).next();
  warm.add(model);
  return model;
}

function* blocksOf(
  content: PartContent,
  { pipeline }: Model,
  lang: string | undefined,
): Generator<InputBlock> {
  if ("blocks" in content) return yield* content.blocks;
  const { piece, input, offsets, file } = content;
  const reader = textReader(pipeline, { input, offsets, lang }, { file, start: piece });
  for (let at = 0; at < piece.text.length; at += TEXT_BLOCK)
    yield { sentences: reader.push(piece.text.slice(at, at + TEXT_BLOCK)), invalid: [] };
  yield { sentences: reader.end(), invalid: [] };
}

async function parsePart(
  { content, previous }: Part,
  model: Model,
  { options }: PartSetup,
): Promise<ParsedPart> {
  const start = performance.now();
  const { contextSentences } = model.pipeline;
  const preceding = new PrecedingSentences(contextSentences);
  for (const block of previous ? blocksOf(previous, model, options.lang) : [])
    preceding.advance(("sentences" in block ? block : readBlock(block)).sentences);
  const own = blocksOf(content, model, options.lang);
  const { parse } = new BlockParser(model, options);
  const blocks: ParsedBlock[] = [];
  for await (const block of contextSentences > 0 ? withPreceding(own, preceding) : own) {
    blocks.push(await parse(block));
    // The calling thread has a lock to keep fresh, and signals to answer.
    await setImmediate();
  }
  return { blocks, seconds: (performance.now() - start) / 1000 };
}

export default async function runJob({ root, job }: { root: string; job: PartJob }): Promise<boolean> {
  const folder = new RecordFolder(root);
  const { name, setup } = job;
  // An earlier try may have done it.
  if (existsSync(folder.path(fileOf("result", name)))) return true;
  const [model, part] = [await modelOf(folder, setup), await retrieve(folder, "part", name)];
  const result = await parsePart(part, model, setup).catch((error: unknown) => {
    if (error instanceof InputError) return { error: sendError(error) };
    throw error;
  });
  await store(folder, "result", name, result);
  await folder.remove(fileOf("part", name));
  return true;
}
