/** Maps a configuration's labels, tags and features to valid ones of UD v2. */
import { BLANK, universalLabel } from "../../conll/sentence.js";
import { UNIVERSAL_LABELS, UNIVERSAL_TAGS } from "../../conll/universal.js";
import { UNLABELLED } from "../labels/configuration.js";

function tableOf(text: string): Map<string, string> {
  return new Map(
    text
      .trim()
      .split(/\s+/)
      .map((pair) => pair.split(">") as [string, string]),
  );
}

const RENAMED = tableOf(`
  neg>advmod dobj>obj nsubjpass>nsubj:pass csubjpass>csubj:pass auxpass>aux:pass mwe>fixed name>flat
  foreign>flat:foreign remnant>orphan root>dep`);

export function validLabel(label: string): string {
  const renamed = RENAMED.get(label) ?? label;
  if (UNIVERSAL_LABELS.has(renamed)) return renamed;
  const main = universalLabel(renamed);
  if (main === renamed) return UNLABELLED;
  return UNIVERSAL_LABELS.has(main) && main !== "root" && /^[a-z]+:[a-z]+$/.test(renamed)
    ? renamed
    : validLabel(main);
}

export function validTag(tag: string | undefined): string {
  if (tag === "CONJ") return "CCONJ";
  return tag !== undefined && UNIVERSAL_TAGS.has(tag) ? tag : "X";
}

const USUAL_TAGS = tableOf(
  "cop>AUX aux>AUX case>ADP mark>SCONJ det>DET cc>CCONJ expl>PRON punct>PUNCT advmod>ADV",
);

/** Guesses the tag of a word whose rule gives none. */
export function guessTag(form: string, label: string): string {
  if (/^\p{P}+$/u.test(form)) return "PUNCT";
  return label === "neg" ? "PART" : (USUAL_TAGS.get(universalLabel(validLabel(label))) ?? "X");
}

const FEATURE = /^([A-Z][A-Za-z\d]*(?:\[[a-z\d]+\])?)=([A-Z\d][A-Za-z\d]*(?:,[A-Z\d][A-Za-z\d]*)*)$/;
const inAnyCase = (a: string, b: string): number => (a.toLowerCase() < b.toLowerCase() ? -1 : 1);

/** Merges and sorts feature lists, and drops malformed entries. If a feature has two values, the later one is kept. */
export function validFeatures(...lists: string[]): string {
  const values = new Map<string, string>();
  for (const feature of lists.flatMap((list) => list.split("|"))) {
    const [, name, value] = FEATURE.exec(feature) ?? [];
    if (name !== undefined) values.set(name, [...new Set(value.split(","))].sort(inAnyCase).join());
  }
  return (
    [...values]
      .map(([name, value]) => `${name}=${value}`)
      .sort(inAnyCase)
      .join("|") || BLANK
  );
}

const NOMINAL = tableOf(`
  Sg>Number=Sing Pl>Number=Plur Nom>Case=Nom Gen>Case=Gen Acc>Case=Acc Dat>Case=Dat Abl>Case=Abl Voc>Case=Voc
  Loc>Case=Loc Instr>Case=Ins Part>Case=Par Iness>Case=Ine Elat>Case=Ela Illat>Case=Ill Adess>Case=Ade Ablat>Case=Abl
  Allat>Case=All Ess>Case=Ess Transl>Case=Tra Abess>Case=Abe Masc>Gender=Masc Fem>Gender=Fem Neutr>Gender=Neut
  Utr>Gender=Com Def>Definite=Def Indef>Definite=Ind Posit>Degree=Pos Compar>Degree=Cmp Comp>Degree=Cmp
  Superl>Degree=Sup Poss>Poss=Yes Neg>Polarity=Neg`);

const VERBAL = tableOf(`
  P1>Person=1 P2>Person=2 P3>Person=3 Pres>Tense=Pres Presn>Tense=Pres Past>Tense=Past Pret>Tense=Past Impf>Tense=Past
  Fut>Tense=Fut Cond>Mood=Cnd Condit>Mood=Cnd Imper>Mood=Imp Inf>VerbForm=Inf Infin>VerbForm=Inf Part>VerbForm=Part
  Pt>VerbForm=Part Supin>VerbForm=Sup Act>Voice=Act Pass>Voice=Pass Conneg>Connegative=Yes`);

/** Derives features from the names that GF grammars commonly give their forms, such as `s Sg Nom` or `s VPresPart`. */
export function featuresInName(name: string, upos: string): string {
  const isVerb = upos === "VERB" || upos === "AUX";
  const found = (name.match(/[A-Z](?:[a-z]+|\d)/g) ?? []).flatMap(
    (word) => (isVerb && VERBAL.get(word)) || NOMINAL.get(word) || [],
  );
  const isTensed = found.some((feature) => /^(Tense|Mood)=/.test(feature));
  return validFeatures(isTensed ? "VerbForm=Fin" : "", ...found);
}
