/** Maps the parts of speech of dictionaries and glossed texts to UD's tags. */

/** The usual names in English, French, Spanish, Portuguese and Russian. They match from the start, in lower case. */
const NAMES: [upos: string, pattern: RegExp][] = [
  ["PROPN", /^(nprop|n\.? ?prop|propn|proper|nom propre|nombre propio|nome próprio|name$)/],
  ["PRON", /^(pro(n|$|[. ])|pers|pn$|мест)/],
  ["NUM", /^(num|card|числ)/],
  ["AUX", /^(aux|cop|vaux)/],
  ["ADJ", /^(adj|прил)/],
  ["ADV", /^(adv|нареч)/],
  ["ADP", /^(adp|prep|prép|post|posp|pp$|предл|послел)/],
  ["SCONJ", /^(sconj|subord|comp$|complementizer)/],
  ["CCONJ", /^(cconj|conj|conn|coord|союз)/],
  ["DET", /^(det|dét|dem|dém|art|quant)/],
  ["INTJ", /^(intj|interj|межд)/],
  ["PART", /^(part($|\.|icle|icule|[ií]cula)|prt|ptcl|частица)/],
  ["VERB", /^(v($|[. :]|[tib]r?\b|intr|erb)|(in|di)?transitive v|глаг|гл\.)/],
  ["NOUN", /^(n($|[. :]|[mfn]\b|oun|om$|om |ome|ombre)|s($|\.|ubst|ust)|сущ)/],
];

/** The parts of speech may be those of a word's morphemes, as in `v-v:Any`. The first that is no affix's counts. */
export function universalTagOf(partOfSpeech: string): string | undefined {
  const morphemes = partOfSpeech.toLowerCase().split(/[-=]/);
  // FLEx writes an affix's slot as `v:Any`, and a derivation as `v>n`.
  for (const name of morphemes.filter((name) => !/[:>]/.test(name))) {
    const [upos] = NAMES.find(([, pattern]) => pattern.test(name.trim())) ?? [];
    if (upos) return upos;
  }
  return undefined;
}
