/** Converts treebanks of other kinds into dependency trees. */

import { DEFAULT_MAX_WORDS } from "../conll/blocks.js";
import { encodingName } from "../conll/encoding.js";
import { FaultLog } from "../conll/faults.js";
import type { Sentence } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { sendWarning } from "../errors/warnings.js";
import { type FileFormat, listFiles } from "../files/folders.js";
import { displayName, openBytes, peek } from "../files/input.js";
import { numberedLines } from "../files/lines.js";
import { type Paths, readTreebank, type TreebankOptions } from "../files/treebank.js";
import { type Options, option } from "../options/option.js";
import { resolveOptions } from "../options/values.js";
import { withTextOfForms } from "../transform/forms.js";
import { readRuleSet, rulesOption } from "../transform/rewrite/load-rules.js";
import { Rewriter, type RuleCount } from "../transform/rewrite/rewriter.js";
import { emptyRuleSet } from "../transform/rewrite/rule.js";
import { toDependencies } from "./dependencies.js";
import { TreeTooLarge } from "./limits.js";
import { readNegra } from "./negra.js";
import { readPenn } from "./penn.js";
import type { PhraseTree, TreeReader } from "./phrase.js";
import { readSkladnica } from "./skladnica.js";
import { TagSetCheck } from "./tag-set.js";
import { readTiger } from "./tiger.js";

const SOURCE_FORMATS = ["ptb", "tiger", "negra", "skladnica", "conllx", "conll09"] as const;
type Format = (typeof SOURCE_FORMATS)[number];

interface PhraseFormat {
  read: TreeReader;
  rules: string;
  sign: string;
  files: FileFormat;
}

const PHRASE_FORMATS: Partial<Record<Format, PhraseFormat>> = {
  ptb: {
    read: readPenn,
    rules: "english-ud",
    sign: "(",
    files: { name: "bracketed", extension: /\.(mrg|ptb|psd|penn|trees?)$/i, start: /^\W*\([^\s()]*\s*\(/ },
  },
  tiger: {
    read: readTiger,
    rules: "tiger",
    sign: "<s>",
    files: { name: "TIGER-XML", extension: /\.(xml|tig|tiger)$/i, start: /<terminals>/ },
  },
  negra: {
    read: readNegra,
    rules: "tiger",
    sign: "#BOS",
    files: { name: "NEGRA export", extension: /\.(export|negra)$/i, start: /^#(BOS|BOT|FORMAT) /m },
  },
  skladnica: {
    read: readSkladnica,
    rules: "skladnica",
    sign: "<forest>",
    files: { name: "Składnica", extension: /\.xml$/i, start: /<forest\b/ },
  },
};

export const CONVERSION_OPTIONS = {
  from: option.choice(SOURCE_FORMATS, "the treebanks' format", { default: "ptb", placeholder: "format" }),
  rules: rulesOption("the conversion rules: english-ud, tiger, skladnica or a file", "by the format"),
};

/** The options of `convert`. */
export interface ConversionOptions extends TreebankOptions, Options<typeof CONVERSION_OPTIONS> {
  /** Called with what each rule changed, once all is converted. */
  onExplain?: (counts: readonly RuleCount[]) => void;
  onWarning?: (message: string) => void;
}

/** Uses the encoding that an XML file declares, as older treebanks do, unless the user names one. */
async function linesOfFile(path: string, given?: string): Promise<AsyncGenerator<[string, number]>> {
  const [start, bytes] = await peek(openBytes(path));
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(start.toString("latin1", 0, 200))?.[1];
  const file = displayName(path);
  try {
    if (declared && !given) encodingName(declared);
  } catch {
    throw InputError.at(
      { file, line: 1 },
      msg`the encoding ${declared} is unknown; name another with ${flag("encoding")}`,
    );
  }
  // Some programs write a whole corpus on one line, which may be cut at any space.
  const isProse = start.length >= 2 ** 16 && start.lastIndexOf("\n") < 1000;
  return numberedLines(bytes, file, { encoding: given ?? declared, isProse });
}

/** Reports the faults of all sentences together, at the end. */
async function* phraseTrees(
  paths: Paths,
  from: Format,
  options: ConversionOptions,
): AsyncGenerator<PhraseTree> {
  const { maxWords = DEFAULT_MAX_WORDS, encoding, onInvalid, onWarning } = options;
  const { read, sign, files } = PHRASE_FORMATS[from] as PhraseFormat;
  const log = new FaultLog();
  let wordless = 0;
  for (const path of await listFiles(paths, files, onWarning)) {
    let found = 0;
    for await (const tree of read(await linesOfFile(path, encoding), displayName(path))) {
      found++;
      if (tree instanceof TreeTooLarge && !onInvalid) throw tree;
      if (tree instanceof InputError || tree.words.length > maxWords) {
        const { faults } =
          tree instanceof InputError
            ? tree
            : InputError.at(
                tree.place,
                msg`the sentence has over ${maxWords} words; raise ${flag("maxWords")}`,
              );
        if (onInvalid) onInvalid(faults);
        else log.addSentence(faults.map((fault) => ({ ...fault, kind: "columns" })));
      } else if (tree.words.length === 0) wordless++;
      else if (log.isEmpty) yield tree;
    }
    if (found === 0)
      throw InputError.at(
        { file: displayName(path) },
        msg`found no ${sign}, so no trees in the format ${from}; check ${flag("from")}`,
      );
  }
  if (!log.isEmpty) throw log.toError();
  if (wordless > 0)
    onWarning?.(`left out ${wordless} of the sentences, which have no words or no chosen tree`);
}

/** Reads constituency trees, and yields their dependency trees. */
export async function* convert(paths: Paths, options: ConversionOptions = {}): AsyncGenerator<Sentence> {
  const { from } = resolveOptions(CONVERSION_OPTIONS, options);
  const name = options.rules ?? PHRASE_FORMATS[from]?.rules;
  const { rules, heads, tagSet } = name === undefined ? emptyRuleSet() : await readRuleSet(name);
  const [rewriter, check] = [new Rewriter(rules), new TagSetCheck(tagSet)];
  let count = 0;
  if (from in PHRASE_FORMATS) {
    for await (const tree of phraseTrees(paths, from, options)) {
      check.addTree(tree);
      const { sentence, notes } = toDependencies(tree, heads);
      count++;
      const comments = [`# sent_id = ${tree.id?.replace(/[\s/]+/g, "_") ?? count}`, "# text ="];
      yield withTextOfForms(rewriter.rewriteWith({ ...sentence, comments }, notes));
    }
  } else {
    for await (const sentence of readTreebank(paths, options)) {
      count++;
      for (const { xpos } of sentence.words) check.add("tags", xpos.split(/(?<=.):/)[0]);
      const { comments } = sentence;
      yield rewriter.rewrite(
        comments.length > 0
          ? sentence
          : withTextOfForms({ ...sentence, comments: [`# sent_id = ${count}`, "# text ="] }),
      );
    }
  }
  const warning = check.warning(displayName(name ?? ""));
  if (warning) sendWarning(options.onWarning, warning);
  options.onExplain?.(rewriter.counts);
}
