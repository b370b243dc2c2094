import type { Glossary } from "../../../data/dictionary/glossary.js";
import type { GlossInfo } from "./options.js";

export interface GlossState {
  readsInput: boolean;
  glossary: Glossary;
}

export function glossInfoOf({ readsInput, glossary }: GlossState): GlossInfo {
  return { readsInput, dictionaryForms: glossary.size };
}
