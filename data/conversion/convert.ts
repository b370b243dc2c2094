/** Converts files of other kinds into CoNLL-U: treebanks by rules, and interlinear text as it stands. */
import type { Sentence } from "../conll/sentence.js";
import {
  BRACKETED_FILES,
  convertTreebank,
  TREEBANK_FORMATS,
  type TreebankConversionOptions,
} from "../constituency/convert.js";
import { UsageError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { hasFiles, isFolder } from "../files/folders.js";
import { listPaths, type Paths, type TreebankOptions } from "../files/treebank.js";
import {
  expectedFormatOf,
  INTERLINEAR_FILES,
  INTERLINEAR_FORMATS,
  type InterlinearFormat,
  interlinearFormatOf,
  startAsText,
} from "../interlinear/detection.js";
import { TIER_OPTIONS } from "../interlinear/options.js";
import { readInterlinear } from "../interlinear/read.js";
import { openSource, type SourceOptions } from "../markup/source.js";
import { type Options, option } from "../options/option.js";
import { resolveOptions } from "../options/values.js";
import { rulesOption } from "../transform/rewrite/load-rules.js";

export const CONVERSION_OPTIONS = {
  from: option.choice([...TREEBANK_FORMATS, ...INTERLINEAR_FORMATS], "the input's format", {
    defaultText: "ptb, unless the input is interlinear text",
    placeholder: "format",
  }),
  rules: rulesOption("the conversion rules: english-ud, tiger, skladnica or a file", "by the format"),
  ...TIER_OPTIONS,
};

/** The options of `convert`. */
export interface ConversionOptions
  extends TreebankOptions,
    Options<typeof CONVERSION_OPTIONS>,
    Pick<TreebankConversionOptions, "onExplain"> {}

function isInterlinear(format: string): format is InterlinearFormat {
  return (INTERLINEAR_FORMATS as readonly string[]).includes(format);
}

/** Matches a line that opens a phrase, and the signs of the other treebanks, whose format must be named. */
const TREEBANK =
  /^[ \t\uFEFF\uFFFD]*(\((?!\d+[a-z]?\))([^\s()]*\s*\(|[A-Z][A-Z$-]* [^\s()]+\)\s*$)|<\?xml|<corpus|#BOS|#FORMAT|# ?sent_id|1(\t[^\t\n]*){5})/m;

/** Looks at the first input. A pipe cannot be read twice, so that input is returned already opened. */
async function inspect(
  path: string,
  options: ConversionOptions,
): Promise<{ isText: boolean } & Pick<SourceOptions, "opened">> {
  if (BRACKETED_FILES.extension.test(path.replace(/\.gz$/i, ""))) return { isText: false };
  if (await isFolder(path))
    return { isText: !(await hasFiles(path, BRACKETED_FILES)) && (await hasFiles(path, INTERLINEAR_FILES)) };
  const source = await openSource(path, options);
  const start = startAsText(source.start);
  const isTreebank = TREEBANK.test(start);
  const format = (isTreebank ? interlinearFormatOf : expectedFormatOf)(start, path);
  return { isText: format !== undefined && !(isTreebank && format === "plain"), opened: [source] };
}

/** Yields the dependency trees of a treebank of another kind, or the glossed sentences of interlinear text. */
export async function* convert(paths: Paths, options: ConversionOptions = {}): AsyncGenerator<Sentence> {
  const { from, rules, tiers } = resolveOptions(CONVERSION_OPTIONS, options);
  const isOpen = from === undefined && rules === undefined && tiers === undefined;
  const { isText, opened } = isOpen
    ? await inspect(listPaths(paths)[0], options)
    : { isText: tiers !== undefined };
  if (from === undefined ? !isText : !isInterlinear(from)) {
    if (tiers) throw new UsageError(msg`${flag("tiers")} is for interlinear text, and not for treebanks`);
    return yield* convertTreebank(paths, (from ?? "ptb") as (typeof TREEBANK_FORMATS)[number], {
      ...options,
      opened,
    });
  }
  if (rules) throw new UsageError(msg`${flag("rules")} is for treebanks, and interlinear text has no trees`);
  yield* readInterlinear(paths, { ...options, from: from as InterlinearFormat | undefined, opened });
}
