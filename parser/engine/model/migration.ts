/** Brings the files of earlier releases to the current format, as they are opened. */

import { splitLemmatizer } from "./public-info.js";
import type { ModelInfo } from "./stages.js";

/**
 * In version 1, the lemmatizer lay in the tagger's entries and in its part of the manifest, and the tokenizer took its
 * typography from the list of all words. The new entries share their bytes with the old ones.
 */
export function migrate(info: ModelInfo, entries: Map<string, Uint8Array>): void {
  if (info.formatVersion > 1) return;
  const aliases = {
    "lemmatizer/rules.json": "tagger/lexicon.json",
    "lemmatizer/lemma.int8": "tagger/lemma.int8",
    "tokenizer/typography.tsv": "words.tsv",
  };
  for (const [name, old] of Object.entries(aliases)) {
    const bytes = entries.get(old);
    if (bytes) entries.set(name, bytes);
  }
  if (info.tagger?.columns.includes("lemma")) Object.assign(info, splitLemmatizer(info.tagger));
}

/** Lists each stage of release 0.1.0 in order, and whether the manifest describes it. That release stored no such list. */
function described({
  tokenizer,
  clusters,
  tagger,
  lemmatizer,
  delex,
  functionHeads,
  parsers,
}: ModelInfo): [string, boolean][] {
  const parser = parsers.length > 1 ? "ensemble" : parsers[0].design.parser;
  const before = {
    tokenizer,
    clusters,
    oov: true,
    tagger,
    lemmatizer,
    delex,
    "function-heads": functionHeads,
  };
  return [
    ...Object.entries(before).map(([name, info]): [string, boolean] => [name, Boolean(info)]),
    ...["transition", "graph", "neural", "ensemble"].map((name): [string, boolean] => [
      name,
      name === parser,
    ]),
  ];
}

export function impliedStages(info: ModelInfo): string[] {
  return described(info).flatMap(([name, isThere]) => (isThere ? name : []));
}

export function agreesWith(info: ModelInfo, names: readonly string[]): boolean {
  const listed = names.filter((name) => described(info).some(([other]) => other === name));
  return String(listed) === String(impliedStages(info));
}
