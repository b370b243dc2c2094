/** Reads files of text into blocks of sentences, for the threads that annotate them. */

import { stat } from "node:fs/promises";
import { basename } from "node:path";
import type { BlockContent } from "../../../data/conll/block-reader.js";
import type { Sentence } from "../../../data/conll/sentence.js";
import { flag, msg } from "../../../data/errors/message.js";
import { sendWarning } from "../../../data/errors/warnings.js";
import { decodedText } from "../../../data/files/decoded.js";
import { listFiles, TEXT_FILES } from "../../../data/files/folders.js";
import { displayName } from "../../../data/files/input.js";
import { STANDARD_STREAM } from "../../../data/files/paths.js";
import type { Paths, TreebankOptions } from "../../../data/files/treebank.js";
import { BlankLines } from "../../../data/text/blank-lines.js";
import { MarkupWatcher } from "../../../data/text/markup-signs.js";
import type { Model, ParseOptions } from "../model/model.js";
import { type TokenizeOptions, textReader } from "../model/text-input.js";

const CONLLU_LINE = /^1(\t[^\t\r\n]+){9}$/m;

/** Returns a name as it can stand in a comment of valid CoNLL-U. */
const asId = (name: string): string => name.normalize().replace(/[\s\u0085]/g, "_");

/** Returns what the ids of a file's sentences begin with, such as `page-`. A pipe has no name to give. */
export async function idPrefixByName(path: string): Promise<string> {
  const isFile = path !== STANDARD_STREAM && (await stat(path).catch(() => undefined))?.isFile();
  return isFile ? `${asId(basename(path).replace(/(?<=.)(\.\w+)?(\.gz)?$/i, ""))}-` : "";
}

/** Streams a file's text, and warns of what in it will not be parsed as the user expects. */
export async function* watchedText(
  path: string,
  options: TokenizeOptions & TreebankOptions,
): AsyncGenerator<string> {
  const { input, onWarning } = options;
  const [file, markup] = [displayName(path), new MarkupWatcher()];
  const blanks = input === "lines" || input === "horizontal" ? new BlankLines() : undefined;
  let isFirst = true;
  for await (const text of decodedText(path, options)) {
    if (isFirst && CONLLU_LINE.test(text))
      sendWarning(
        onWarning,
        msg`${file} looks like CoNLL-U, but is read as text; if it is CoNLL-U, leave out ${flag("input")}`,
      );
    isFirst &&= text === "";
    for (const warning of markup.warningsFor(text, file)) onWarning?.(warning);
    blanks?.add(text);
    yield text;
  }
  const warning = blanks?.warning(file);
  if (warning) onWarning?.(warning);
}

/** If there are several files, each is a document of its own. Files whose ids have the same prefix are numbered through. */
export async function* readTextBlocks(
  inputs: Paths,
  { pipeline }: Model,
  options: TokenizeOptions & TreebankOptions & ParseOptions,
  idPrefixOf?: (path: string) => Promise<string>,
): AsyncGenerator<BlockContent> {
  const paths = await listFiles(inputs, TEXT_FILES, options.onWarning);
  const counts = new Map<string, number>();
  for (const [i, path] of paths.entries()) {
    const [file, idPrefix] = [displayName(path), (await idPrefixOf?.(path)) ?? ""];
    const countBefore = counts.get(idPrefix) ?? 0;
    const reader = textReader(pipeline, options, { file, idPrefix, firstId: countBefore + 1 });
    function* blockOf(sentences: Sentence[]): Generator<BlockContent> {
      if (sentences.length === 0) return;
      const count = counts.get(idPrefix) ?? 0;
      if (paths.length > 1 && count === countBefore)
        sentences[0].comments.unshift(`# newdoc id = ${asId(file)}`);
      counts.set(idPrefix, count + sentences.length);
      yield { sentences, invalid: [] };
    }
    let last = "";
    for await (const text of watchedText(path, options)) {
      last = text.at(-1) ?? last;
      yield* blockOf(reader.push(text));
    }
    // CoNLL-U allows no new document after a token with no space.
    if (i + 1 < paths.length && /\S/.test(last)) yield* blockOf(reader.push("\n"));
    yield* blockOf(reader.end());
  }
}
