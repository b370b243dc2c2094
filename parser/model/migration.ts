import type { ModelInfo } from "./stages.js";

/** The manifests of release 0.1.0 do not list their stages, so those follow from the other keys. */
export function impliedStages(info: ModelInfo): string[] {
  const present = {
    tokenizer: info.tokenizer,
    clusters: info.clusters,
    oov: true,
    tagger: info.tagger,
    lemmatizer: info.tagger?.columns.includes("lemma"),
    delex: info.delex,
    "function-heads": info.functionHeads,
    [info.parsers.length > 1 ? "ensemble" : info.parsers[0].design.parser]: true,
  };
  return Object.keys(present).filter((name) => present[name]);
}
