/** Figures of other parsers and of publications. No suite measures them, so they are not in the results file. */
import type { Figures } from "../results.js";

/** Test LAS, from one run of each peer by the method of docs/benchmarks.md. */
export const PEER_LAS: Figures = {
  sv_lines: { MaltParser: 79.89, UDPipe: 80.39 },
  hu_szeged: { MaltParser: 64.95, UDPipe: 76.81 },
  la_perseus: { MaltParser: 46.73, UDPipe: 60.18 },
  pl_sz: { MaltParser: 80.01, UDPipe: 82.49, Mate: 87.04 },
};

/** On the test sets of XL-WA, from one run. */
export const FAST_ALIGN_AER: Record<string, number> = {
  Bulgarian: 33.8,
  Danish: 24.4,
  Estonian: 46.5,
  Hungarian: 52.6,
  Slovene: 37.7,
};

/** The LAS that UDPipe publishes, by the name of the row that it stands beside: UDPipe 1 on UD 2.5, or UDPipe 2 for a model on an encoder. */
export const UDPIPE_LAS_FROM_WORDS: Record<string, number> = {
  "en_ewt --tagger": 81.1,
  "en_ewt --tokenizer --encoder": 92.4,
  "en_ewt --encoder --epochs 24, large": 92.4,
  "hu_szeged --encoder": 85.0,
  "hu_szeged --encoder --epochs 80, large": 85.0,
  "vi_vtb --encoder": 65.5,
  "la_perseus --preset best --encoder": 72.8,
};

export const UDPIPE_LAS_FROM_TEXT: Record<string, number> = {
  "en_ewt --tokenizer": 77.0,
  "en_ewt --tokenizer --encoder": 89.9,
};

/** Kohita et al. (2017), Table 2: UAS, LAS and CNC with UD's heads and with function heads. They give no CNC for MSTParser. */
export const KOHITA: Record<string, Record<string, [ud: number[], converted: number[]]>> = {
  hu: {
    MSTParser: [
      [79.31, 66.47],
      [79.94, 67.26],
    ],
    RBGParser: [
      [84.53, 79.53, 77.19],
      [84.15, 79.94, 78.06],
    ],
  },
  tr: {
    MSTParser: [
      [79.02, 62.56],
      [78.9, 62.66],
    ],
    RBGParser: [
      [85.1, 75.33, 73.7],
      [85.13, 75.57, 74.19],
    ],
  },
  zh: {
    MSTParser: [
      [79.28, 73.44],
      [79.07, 74.72],
    ],
    RBGParser: [
      [85.75, 80.91, 79.43],
      [85.48, 81.68, 80.45],
    ],
  },
};

/** Wróblewska (2014), section 4.6 and Table 5.5: UAS / LAS, by the name of our row. */
export const WROBLEWSKA: Record<string, string> = {
  "thesis default": "88.2 / 80.4",
  "thesis optimised": "90.5 / 85.4",
  "threshold 0.3": "92.7 / 87.2",
  "transition · trained on gold · gold tags": "90.5 / 85.4",
  "transition · trained on gold · predicted tags": "85.3 / 78.4",
  "transition · trained on predicted · gold tags": "88.4 / 82.9",
  "transition · trained on predicted · predicted tags": "87.8 / 81.6",
  "order 2 · trained on gold · gold tags": "92.7 / 87.2",
  "order 2 · trained on gold · predicted tags": "88.4 / 81.0",
  "order 2 · trained on predicted · gold tags": "91.2 / 85.6",
  "order 2 · trained on predicted · predicted tags": "90.8 / 84.7",
  "weighted · with words": "73.7",
  "labelled · with words": "74.6 / 69.4",
  "corrected · with words": "85.1 / 79.2",
  "filtered · with words": "86.0 / 80.5",
  "supervised · with words": "92.7 / 87.2",
};

/** Kolachina (2019), Tables 5.2 to 5.5, for all words / unknown ones: UPOS, and the LAS of the graph and the transition parser. */
export const KOLACHINA_OOV: Record<string, { upos?: string; graph: string; transition: string }> = {
  baseline: { upos: "93.43 / 75.39", graph: "79.57 / 63.64", transition: "77.26 / 61.84" },
  "oTAG suffix only": { graph: "79.55 / 63.77", transition: "77.15# / 61.67" },
  "oTAG DT sim": { graph: "79.64 / 64.38*", transition: "77.16 / 61.84" },
  "oTAG DT suffix": { graph: "79.54 / 64.20", transition: "77.30 / 62.41" },
  "oTAG SKG sim": { graph: "79.55 / 63.85", transition: "77.10# / 61.49" },
  "oTAG SKG suffix": { graph: "79.58 / 63.99", transition: "77.17 / 62.28" },
  "oTAG CBOW sim": { graph: "79.57 / 64.16", transition: "77.24 / 62.06" },
  "oTAG CBOW suffix": { graph: "79.61 / 64.03", transition: "77.28 / 62.46*" },
  "reTAG suffix only": { upos: "93.09# / 72.03#", graph: "79.24# / 62.37", transition: "76.85# / 60.14#" },
  "reTAG DT sim": { upos: "93.82* / 78.67*", graph: "79.95* / 66.17*", transition: "77.32 / 62.33" },
  "reTAG DT suffix": { upos: "93.61* / 76.75", graph: "79.78* / 65.30*", transition: "77.53* / 63.29*" },
  "reTAG SKG sim": { upos: "93.10# / 72.29#", graph: "78.86# / 59.97#", transition: "76.54# / 57.78#" },
  "reTAG SKG suffix": { upos: "93.57 / 76.31", graph: "79.38 / 62.81", transition: "77.07 / 60.58" },
  "reTAG CBOW sim": { upos: "93.24# / 73.91", graph: "79.64 / 64.12", transition: "77.22 / 61.84" },
  "reTAG CBOW suffix": { upos: "93.52 / 75.70", graph: "79.57 / 64.03", transition: "77.24 / 62.37" },
};

/** Kolachina and Ranta (2019), Table 1: the summed entropy of labels, in bits. */
export const LABEL_ENTROPY: Figures = {
  English: { Real: 50.52, Synthetic: 45.31, "Cross-entropy": 58.17 },
  Swedish: { Real: 35.36, Synthetic: 47.41, "Cross-entropy": 51.39 },
  Finnish: { Real: 47.86, Synthetic: 41.52, "Cross-entropy": 54.39 },
};

/** The published column is Table 2.9 of Kolachina (2019). The others are from one run of gf2ud on GF's resource grammar, which is not bundled. */
export const GF2UD: Figures = {
  English: {
    "Resource grammar, abstract rules": 82.06,
    "Resource grammar, all rules": 90.59,
    Published: 93.13,
  },
  Swedish: {
    "Resource grammar, abstract rules": 78.98,
    "Resource grammar, all rules": 84.38,
    Published: 93.89,
  },
  Finnish: { Published: 91.27 },
};

/** Kolachina (2019), Table 3.1. */
export const UD2GF: Figures = {
  English: { Covered: 94, Interpreted: 72 },
  Swedish: { Covered: 91, Interpreted: 65 },
  Finnish: { Covered: 92, Interpreted: 61 },
};
