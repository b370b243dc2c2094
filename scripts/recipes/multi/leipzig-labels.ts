/** The abbreviations with which a linguist might gloss a word of a treebank. */
import { attributeOf } from "../../../data/conll/attributes.js";
import { BLANK, universalLabel, type Word } from "../../../data/conll/sentence.js";
import type { Random } from "../../../data/random/random.js";

/** The features that glosses show, in their usual order. */
const FEATURES =
  "Polarity Voice Aspect Tense Evident Mood VerbForm Person Clusivity Gender Number Person[obj] Number[obj] Person[psor] Number[psor] Definite Case";

/** The abbreviations that are not a feature's value in capitals. An empty one is left unmarked. */
const VALUES: Record<string, string> = {
  "Polarity=Pos": "",
  "Voice=Act": "",
  "Voice=Cau": "CAUS",
  "Voice=Rcp": "RECP",
  "Aspect=Perf": "PFV",
  "Aspect=Imp": "IPFV",
  "Evident=Fh": "",
  "Evident=Nfh": "EVID",
  "Mood=Ind": "",
  "Mood=Sub": "SBJV",
  "Mood=Cnd": "COND",
  "VerbForm=Fin": "",
  "VerbForm=Part": "PTCP",
  "VerbForm=Ger": "NMLZ",
  "VerbForm=Vnoun": "NMLZ",
  "Clusivity=In": "INCL",
  "Clusivity=Ex": "EXCL",
  "Gender=Com": "",
  "Definite=Ind": "",
  "Definite=Cons": "CONSTR",
};

/** The abbreviations that stand for English function words, by the relation or the tag that the word has. */
const FUNCTION_WORDS: Record<string, Record<string, string>> = {
  case: {
    of: "GEN POSS ASSOC LNK",
    "'s": "GEN POSS",
    in: "LOC LOC INE",
    at: "LOC",
    on: "LOC SUPER",
    to: "DAT ALL DIR",
    with: "COM INS",
    by: "INS ERG",
    from: "ABL",
    for: "BEN DAT PURP",
    like: "SIM",
    as: "SIM ESS",
  },
  mark: {
    that: "COMP COMP REL SUB QUOT NMLZ",
    to: "INF PURP SBJV",
    if: "COND",
    because: "CAUS REAS",
    when: "TEMP SIM SEQ CVB",
    while: "SIM CVB",
  },
  cc: { and: "CONJ ADD SEQ", or: "DISJ", but: "ADVS CONTR" },
  det: { the: "DEF ART DET", a: "INDF", this: "DEM PROX DEM.PROX", that: "DEM DIST DEM.DIST" },
  PRON: { this: "DEM DEM.PROX", that: "DEM DEM.DIST REL", which: "REL", who: "REL", there: "EXIST" },
  advmod: {
    not: "NEG",
    also: "ADD",
    even: "EMPH FOC",
    just: "EMPH RESTR",
    there: "DIST.LOC",
    here: "PROX.LOC",
  },
};

/** The abbreviations for any word of a relation. */
const RELATIONS: Record<string, string> = {
  aux: "PFV IPFV PST PRS FUT PROG HAB IRR SBJV PRF PFV.NEG IPFV.NEG NEG AUX AOR COND OPT PROH INF POT",
  cop: "COP COP COP.NEG EQU COP.PRS COP.PST",
  case: "LOC DAT GEN OBL POSTP PREP ABL COM TOP FOC ACC ERG",
  mark: "SUB COMP REL NMLZ CVB SS DS",
  discourse: "PTCL EMPH FOC TOP INTJ HES Q EVID EXCLAM DM",
  clf: "CLF",
  expl: "REFL 3SG EXPL",
};
const PARTICLES = "PTCL EMPH FOC TOP Q EVID ADD";

function labelOf(feature: string, value: string): string {
  const label = VALUES[`${feature}=${value}`] ?? value.split(",")[0].toUpperCase();
  if (feature === "Person[psor]") return `POSS.${label}`;
  return feature === "Person[obj]" ? `OBJ.${label}` : label;
}

export function labelsOfFeatures(feats: string): string[] {
  return FEATURES.split(" ").flatMap((feature) => {
    const value = attributeOf(feats, feature);
    return (value && labelOf(feature, value)) || [];
  });
}

/** Returns agreement and tense for a verb whose treebank has no features. */
export function inventedVerbLabels(random: Random): string[] {
  const person = `${random.choice([..."112333"])}${random.choice(["SG", "SG", "PL"])}`;
  return [person, random.choice(["PST", "PST", "PRS", "FUT", "PFV", "IPFV"])];
}

/** Returns a gloss of abbreviations alone, if the word might get one. `english` is an English word with the same role. */
export function grammaticalGloss(word: Word, english: Word, random: Random): string | undefined {
  const { upos, feats } = word;
  const relation = universalLabel(word.deprel);
  const isNegative = attributeOf(feats, "Polarity") === "Neg";
  if (isNegative && (upos === "PART" || upos === "ADV")) return "NEG";
  const own = feats === BLANK ? english.feats : feats;
  if (upos !== "VERB" && upos !== "AUX" && attributeOf(own, "Person") && ["PRON", "DET"].includes(upos))
    return [
      ...labelsOfFeatures(own),
      ...(attributeOf(own, "Poss") && random.fraction() < 0.5 ? ["POSS"] : []),
    ].join(".");
  if (["NOUN", "PROPN", "VERB", "ADJ", "NUM"].includes(upos) && relation !== "clf") return undefined;
  const choices =
    FUNCTION_WORDS[upos === "PRON" ? upos : relation]?.[english.lemma.toLowerCase()] ??
    RELATIONS[relation] ??
    (upos === "PART" ? PARTICLES : undefined);
  return choices && random.choice(choices.split(" "));
}
