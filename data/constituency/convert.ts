/** Converts treebanks of other kinds into dependency trees. */

import { DEFAULT_MAX_WORDS } from "../conll/blocks.js";
import { FaultLog } from "../conll/faults.js";
import type { Sentence } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { sendWarning } from "../errors/warnings.js";
import { type FileFormat, listFiles } from "../files/folders.js";
import { displayName } from "../files/input.js";
import { type Paths, readTreebank, type TreebankOptions } from "../files/treebank.js";
import { TreeTooLarge } from "../markup/limits.js";
import { openSource, type SourceOptions, xmlLines } from "../markup/source.js";
import { withTextOfForms } from "../transform/forms.js";
import { readRuleSet } from "../transform/rewrite/load-rules.js";
import { Rewriter, type RuleCount } from "../transform/rewrite/rewriter.js";
import { emptyRuleSet } from "../transform/rewrite/rule.js";
import { toDependencies } from "./dependencies.js";
import { readNegra } from "./negra.js";
import { readPenn } from "./penn.js";
import type { PhraseTree, TreeReader } from "./phrase.js";
import { readSkladnica } from "./skladnica.js";
import { TagSetCheck } from "./tag-set.js";
import { readTiger } from "./tiger.js";

export const TREEBANK_FORMATS = ["ptb", "tiger", "negra", "skladnica", "conllx", "conll09"] as const;
type Format = (typeof TREEBANK_FORMATS)[number];

interface PhraseFormat {
  read: TreeReader;
  rules: string;
  sign: string;
  files: FileFormat;
}

export const BRACKETED_FILES: FileFormat = {
  name: "bracketed",
  extension: /\.(mrg|ptb|psd|penn|trees?)$/i,
  start: /^\W*\([^\s()]*\s*\(/,
};

const PHRASE_FORMATS: Partial<Record<Format, PhraseFormat>> = {
  ptb: {
    read: readPenn,
    rules: "english-ud",
    sign: "(",
    files: BRACKETED_FILES,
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

export interface TreebankConversionOptions extends TreebankOptions, SourceOptions {
  rules?: string;
  /** Called with what each rule changed, once all is converted. */
  onExplain?: (counts: readonly RuleCount[]) => void;
}

/** Reports the faults of all sentences together, at the end. */
async function* phraseTrees(
  paths: Paths,
  from: Format,
  options: TreebankConversionOptions,
): AsyncGenerator<PhraseTree> {
  const { maxWords = DEFAULT_MAX_WORDS, onInvalid, onWarning } = options;
  const { read, sign, files } = PHRASE_FORMATS[from] as PhraseFormat;
  const log = new FaultLog();
  let wordless = 0;
  for (const path of await listFiles(paths, files, onWarning)) {
    let found = 0;
    for await (const tree of read(xmlLines(await openSource(path, options), options), displayName(path))) {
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
export async function* convertTreebank(
  paths: Paths,
  from: Format,
  options: TreebankConversionOptions,
): AsyncGenerator<Sentence> {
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
