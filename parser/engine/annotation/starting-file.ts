/** Finds the CoNLL-U file to annotate, and starts one from a text. */
import { existsSync } from "node:fs";
import { collectSentences } from "../../../data/conll/sentence.js";
import { InputError, UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { isFolder } from "../../../data/files/folders.js";
import { isSameFile } from "../../../data/files/input-guard.js";
import { isOrdinaryFile } from "../../../data/files/output.js";
import { writeTreebank } from "../../../data/files/treebank.js";
import { type InputOptions, inputOf, readInput } from "../batch/read-input.js";
import type { Model } from "../model/model.js";

export interface StartingFile {
  path: string;
  /** `resumed` means that the file had been started from this source before. */
  origin: "given" | "started" | "resumed";
}

/** A new file has the words and glosses of the source, but no trees. An existing file is never replaced. */
export async function startingFile(
  source: string,
  model: Model,
  options: InputOptions & { output?: string },
): Promise<StartingFile> {
  const { output } = options;
  const isFile = await isOrdinaryFile(source);
  if (output === undefined && !isFile && !(await isFolder(source)))
    throw new UsageError(
      msg`this input cannot be edited in place; name a CoNLL-U file with ${flag("output")}`,
    );
  if (output !== undefined && !(await isOrdinaryFile(output)))
    throw new UsageError(msg`${flag("output")} must be an ordinary file`);
  const detected = await inputOf(source, { input: "auto", ...options });
  if (isFile && detected.input === "conllu" && (output === undefined || isSameFile(source, output))) {
    for (const { bytes } of detected.opened ?? []) await bytes.return(undefined);
    return { path: source, origin: "given" };
  }
  const path = output ?? `${source.replace(/[/\\]+$|(?<=[^/\\])(\.\w+)?(\.gz)?$/i, "")}.conllu`;
  if (isSameFile(source, path))
    throw new UsageError(msg`the trees would overwrite ${source}; name another file with ${flag("output")}`);
  if (existsSync(path)) return { path, origin: "resumed" };
  const sentences = await collectSentences(
    readInput(source, model, { ...options, ...detected, fileIds: true, forgiveHeads: true }),
  );
  if (sentences.length === 0) throw InputError.at({ file: source }, "found no sentences");
  await writeTreebank(path, sentences);
  return { path, origin: "started" };
}
