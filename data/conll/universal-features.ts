/** The features of Universal Dependencies v2, and their values. */
import { type OtherValue, setOf, type WordOf } from "./universal.js";

const FEATURE_VALUES = {
  Abbr: "Yes",
  Animacy: "Anim Hum Inan Nhum",
  Aspect: "Hab Imp Iter Perf Prog Prosp",
  Case: "Abe Abl Abs Acc Add Ade All Ben Cau Cmp Cns Com Dat Del Dis Ela Equ Erg Ess Gen Ill Ine Ins Lat Loc Nom Par Per Sbe Sbl Spl Sub Sup Tem Ter Tra Voc",
  Clusivity: "Ex In",
  Definite: "Com Cons Def Ind Spec",
  Degree: "Abs Aug Cmp Dim Equ Pos Sup",
  Deixis: "Abv Bel Even Med Nvis Prox Remt",
  Evident: "Fh Nfh",
  ExtPos: "ADJ ADP ADV AUX CCONJ DET INTJ PRON PROPN SCONJ",
  Foreign: "Yes",
  Gender: "Com Fem Masc Neut",
  Mood: "Adm Cnd Des Imp Ind Int Irr Jus Nec Opt Pot Prp Qot Sub",
  Number: "Coll Count Dual Grpa Grpl Inv Pauc Plur Ptan Sing Tri",
  NumType: "Card Dist Frac Mult Ord Range Sets",
  Person: "0 1 2 3 4",
  Polarity: "Neg Pos",
  Polite: "Elev Form Humb Infm",
  Poss: "Yes",
  PronType: "Art Dem Emp Exc Ind Int Neg Prs Rcp Rel Tot",
  Reflex: "Yes",
  Tense: "Fut Imp Past Pqp Pres",
  Typo: "Yes",
  VerbForm: "Conv Fin Gdv Ger Inf Part Sup Vnoun",
  Voice: "Act Antip Bfoc Cau Dir Inv Lfoc Mid Pass Rcp",
} as const;

type UniversalFeature = keyof typeof FEATURE_VALUES;

export type FeatureName = UniversalFeature | OtherValue;

export type FeatureValue<Name> =
  (Name extends UniversalFeature ? WordOf<(typeof FEATURE_VALUES)[Name]> : never) | OtherValue;

/** A word's features. An editor completes the names and values of UD, and any others are allowed. */
export type Features = { [Name in UniversalFeature]?: FeatureValue<Name> } & Record<
  string,
  string | undefined
>;

/** The universal features with each of their values, such as `Case=Nom`. */
export const UNIVERSAL_FEATURE_VALUES: readonly string[] = Object.entries(FEATURE_VALUES).flatMap(
  ([name, values]) => Array.from(setOf(values), (value) => `${name}=${value}`),
);
