/** Converts between the files of earlier releases and the current format. */
import { strFromU8 } from "fflate";
import { EntryWriter } from "../../shared/contract/entries.js";
import { splitLemmatizer } from "./public-info.js";
import type { ModelInfo } from "./stages.js";

/**
 * In version 1, the lemmatizer lay in the tagger's entries and in its part of the manifest, and the tokenizer took its
 * typography from the list of all words. This gives the name that each of those entries had then.
 */
const VERSION_1_NAMES = {
  "lemmatizer/rules.json": "tagger/lexicon.json",
  "lemmatizer/lemma.int8": "tagger/lemma.int8",
  "tokenizer/typography.tsv": "words.tsv",
};

/** Upgrades the manifest and the entries in place. The new entries share their bytes with the old ones. */
export function fromVersion1(info: ModelInfo, entries: Map<string, Uint8Array>): void {
  for (const [name, old] of Object.entries(VERSION_1_NAMES)) {
    const bytes = entries.get(old);
    if (bytes) entries.set(name, bytes);
  }
  if (info.tagger?.columns.includes("lemma")) Object.assign(info, splitLemmatizer(info.tagger));
}

/**
 * A model that was read in version 1 is written in it again, so that its bytes stay the same. A teacher's annotations and
 * the checkpoints of fine-tuning are named by those bytes.
 */
export function toVersion1(entries: ReadonlyMap<string, Uint8Array>): Map<string, Uint8Array> {
  const {
    "tokenizer/typography.tsv": _,
    "lemmatizer/rules.json": rules,
    ...kept
  } = Object.fromEntries(entries);
  const writer = new EntryWriter();
  for (const [name, bytes] of Object.entries(kept))
    writer.bytes(VERSION_1_NAMES[name as keyof typeof VERSION_1_NAMES] ?? name, bytes);
  const lexicon = VERSION_1_NAMES["lemmatizer/rules.json"];
  if (entries.has(lexicon)) writer.json(lexicon, rules ? JSON.parse(strFromU8(rules)) : { rules: [] });
  return writer.entries;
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
