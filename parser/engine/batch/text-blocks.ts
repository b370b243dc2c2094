/** Reads files of text into blocks of sentences, for the threads that annotate them. */
import type { BlockContent } from "../../../data/conll/block-reader.js";
import type { Sentence } from "../../../data/conll/sentence.js";
import { flag, msg } from "../../../data/errors/message.js";
import { sendWarning } from "../../../data/errors/warnings.js";
import { decodedText } from "../../../data/files/decoded.js";
import { listFiles, TEXT_FILES } from "../../../data/files/folders.js";
import { displayName } from "../../../data/files/input.js";
import type { Paths, TreebankOptions } from "../../../data/files/treebank.js";
import { BlankLines } from "../../../data/text/blank-lines.js";
import type { Model, ParseOptions } from "../model/model.js";
import { type TokenizeOptions, textReader } from "../model/text-input.js";

const CONLLU_LINE = /^1(\t[^\t\r\n]+){9}$/m;

/**
 * Reads the files into blocks. Sentences are numbered across the files, and each of several files is a document of its
 * own.
 */
export async function* readTextBlocks(
  inputs: Paths,
  { pipeline }: Model,
  options: TokenizeOptions & TreebankOptions & ParseOptions,
): AsyncGenerator<BlockContent> {
  const paths = await listFiles(inputs, TEXT_FILES, options.onWarning);
  let count = 0;
  for (const [i, path] of paths.entries()) {
    const file = displayName(path);
    const [reader, countBefore] = [textReader(pipeline, options, { file, firstId: count + 1 }), count];
    function* blockOf(sentences: Sentence[]): Generator<BlockContent> {
      if (sentences.length === 0) return;
      if (paths.length > 1 && count === countBefore)
        sentences[0].comments.unshift(`# newdoc id = ${file.replace(/\s/g, "_")}`);
      count += sentences.length;
      yield { sentences, invalid: [] };
    }
    let last = "";
    const blanks = options.input === "lines" || options.input === "horizontal" ? new BlankLines() : undefined;
    for await (const text of decodedText(path, options)) {
      if (last === "" && CONLLU_LINE.test(text))
        sendWarning(
          options.onWarning,
          msg`${file} looks like CoNLL-U, but is read as text; if it is CoNLL-U, leave out ${flag("input")}`,
        );
      blanks?.add(text);
      last = text.at(-1) ?? last;
      yield* blockOf(reader.push(text));
    }
    // CoNLL-U allows no new document after a token with no space.
    if (i + 1 < paths.length && /\S/.test(last)) yield* blockOf(reader.push("\n"));
    yield* blockOf(reader.end());
    const warning = blanks?.warning(file);
    if (warning) options.onWarning?.(warning);
  }
}
