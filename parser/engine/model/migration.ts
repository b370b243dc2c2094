/** The manifests of release 0.1.0 do not list their stages, so those follow from the other keys. */
import type { ModelInfo } from "./stages.js";

/** Each stage of that release, in order, and whether the manifest describes it. */
function described({
  tokenizer,
  clusters,
  tagger,
  delex,
  functionHeads,
  parsers,
}: ModelInfo): [string, boolean][] {
  const parser = parsers.length > 1 ? "ensemble" : parsers[0].design.parser;
  const lemmatizer = tagger?.columns.includes("lemma");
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
