/** Reads interlinear text of any format as sentences, with their glosses in MISC. */
import { basename } from "node:path";
import { DEFAULT_MAX_WORDS } from "../conll/blocks.js";
import type { Sentence } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { sendWarning } from "../errors/warnings.js";
import { hasFiles, isFolder, listFiles } from "../files/folders.js";
import { displayName, STANDARD_STREAM } from "../files/paths.js";
import { listPaths, type Paths, type TreebankOptions } from "../files/treebank.js";
import { otherMarkedFormatOf } from "../markup/marker-signs.js";
import { openSource, type Source, type SourceOptions } from "../markup/source.js";
import type { Options } from "../options/option.js";
import { tidy } from "../text/tidy.js";
import { toSentence } from "./conllu.js";
import {
  CLDF_METADATA,
  expectedFormatOf,
  INTERLINEAR_FILES,
  type InterlinearFormat,
  startAsText,
} from "./detection.js";
import type { Example, ExampleReader } from "./example.js";
import { readCldf } from "./formats/cldf.js";
import { readElan } from "./formats/elan.js";
import { readFlextext } from "./formats/flextext.js";
import { readLatex } from "./formats/latex.js";
import { readPlain } from "./formats/plain.js";
import { readToolbox } from "./formats/toolbox.js";
import { parseTiers, type TIER_OPTIONS } from "./options.js";

export interface InterlinearOptions extends TreebankOptions, SourceOptions, Options<typeof TIER_OPTIONS> {
  from?: InterlinearFormat;
}

const READERS: Record<InterlinearFormat, ExampleReader> = {
  flextext: readFlextext,
  toolbox: readToolbox,
  elan: readElan,
  cldf: readCldf,
  latex: readLatex,
  plain: readPlain,
};

const MOST_NAMED_MISMATCHES = 100;

/** A folder with CLDF metadata is one dataset, whose other files repeat or accompany its examples. */
async function filesOf(paths: Paths, { from, onWarning }: InterlinearOptions): Promise<string[]> {
  const files: string[][] = [];
  for (const path of listPaths(paths)) {
    const isDataset =
      (from ?? "cldf") === "cldf" && (await isFolder(path)) && (await hasFiles(path, CLDF_METADATA));
    const format = from === "plain" ? { ...INTERLINEAR_FILES, extension: /\.te?xt$/i } : INTERLINEAR_FILES;
    files.push(await (isDataset ? listFiles(path, CLDF_METADATA) : listFiles(path, format, onWarning)));
  }
  return files.flat();
}

function formatOf({ start, path, file }: Source, { from, tiers }: InterlinearOptions): InterlinearFormat {
  if (from) return from;
  const text = startAsText(start);
  const other = tiers ? undefined : otherMarkedFormatOf(text);
  if (other) throw InputError.at({ file }, other);
  return expectedFormatOf(text, path) ?? "plain";
}

/** Gives each sentence the id that its source has, and keeps the ids apart across texts and files. */
class SentenceIds {
  private readonly counts = new Map<string, number>();

  next({ id = "", document = "" }: Example, stem: string, number: number): string {
    const own = tidy(id) || String(number);
    // A bare number recurs in every text.
    const full = /\p{L}{2}|^\p{L}/u.test(own) ? own : `${tidy(document) || stem}-${own.replace(/^\./, "")}`;
    const base = full.replace(/[\s/]+/g, "_");
    let unique = base;
    while (this.counts.has(unique)) {
      const count = (this.counts.get(base) as number) + 1;
      this.counts.set(base, count);
      unique = `${base}~${count}`;
    }
    this.counts.set(unique, 1);
    return unique;
  }
}

function nameOf(path: string): string {
  return path === STANDARD_STREAM ? "stdin" : tidy(basename(path).replace(/\.gz$/i, ""));
}

/** A sentence whose glosses do not match its words is named in a warning, and keeps its words. */
export async function* readInterlinear(
  paths: Paths,
  options: InterlinearOptions = {},
): AsyncGenerator<Sentence> {
  const { maxWords = DEFAULT_MAX_WORDS, onInvalid, onWarning } = options;
  const named = parseTiers(options.tiers);
  const ids = new SentenceIds();
  const files = await filesOf(paths, options);
  let [total, mismatches] = [0, 0];
  for (const path of files) {
    const source = await openSource(path, options);
    const format = formatOf(source, options);
    let [count, hasGlosses] = [0, false];
    for await (const example of READERS[format](source, { ...options, named })) {
      const [file, name] = [displayName(example.path ?? path), nameOf(example.path ?? path)];
      const place = { file, line: example.line };
      // The first test spares the work on a sentence that is far too long.
      const sentence = example.words.length > 2 * maxWords ? undefined : toSentence(example);
      if (!sentence || sentence.words.length > maxWords) {
        const error = InputError.at(
          place,
          msg`the sentence has over ${maxWords} words; raise ${flag("maxWords")}`,
        );
        if (!onInvalid) throw error;
        onInvalid(error.faults);
        continue;
      }
      for (const { line, message } of example.mismatches)
        if (++mismatches <= MOST_NAMED_MISMATCHES) onWarning?.(`${file}:${line}: ${message}`);
      // Transcriptions also have entries for pauses, with only a mark or a duration.
      if (!sentence.words.some(({ form, misc }) => /\p{L}/u.test(form) || misc.startsWith("Gloss=")))
        continue;
      hasGlosses ||=
        example.mismatches.length > 0 || sentence.words.some(({ misc }) => misc.startsWith("Gloss="));
      const id = ids.next(example, name.replace(/(?<=.)\.\w+$/, ""), ++count);
      yield {
        ...sentence,
        place,
        comments: [`# sent_id = ${id}`, `# source = ${name}:${example.line}`, ...sentence.comments],
      };
    }
    total += count;
    const empty = `found no sentences in the format ${format}`;
    if (count === 0 && path === files.at(-1) && total === 0)
      throw InputError.at({ file: source.file }, `${empty}; is this the right file?`);
    if (count === 0) onWarning?.(`${source.file}: ${empty}`);
    else if (!hasGlosses)
      sendWarning(
        onWarning,
        msg`${source.file}: found no glosses; if it has any, name their tier with ${flag("tiers", "gloss=NAME")}`,
      );
  }
  if (mismatches > MOST_NAMED_MISMATCHES)
    onWarning?.(
      `${mismatches - MOST_NAMED_MISMATCHES} more lines do not match their words; the comments \`# unaligned_gloss\` mark those that are not used`,
    );
}
