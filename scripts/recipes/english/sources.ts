/** The data that the English models learn from, with its licences and credits. */
import type { Source } from "../../../parser/shared/contract/manifest.js";

export const SOURCES: Source[] = [
  {
    treebank: "UD_English-EWT",
    release: "2.16",
    licence: "CC BY-SA 4.0",
    credit:
      "Natalia Silveira, Timothy Dozat, Christopher Manning, Sebastian Schuster, Nathan Schneider et al.",
  },
  {
    treebank: "UD_English-GUM",
    release: "11.1",
    licence: "CC BY 4.0, on texts under CC BY or CC BY-SA",
    credit: "Amir Zeldes and the annotators of GUM",
  },
  {
    treebank: "English Wikipedia, as plain text",
    licence: "CC BY-SA 3.0",
    credit: "Wikipedia contributors",
  },
  {
    treebank: "Open American National Corpus, as plain text",
    licence: "free to use and redistribute",
    credit: "Nancy Ide, Keith Suderman and the ANC project",
  },
  {
    treebank: "Tatoeba, its English sentences",
    licence: "CC BY 2.0 FR",
    credit: "the contributors of tatoeba.org",
  },
  {
    treebank: "NTREX, its English side",
    licence: "CC BY-SA 4.0",
    credit: "Christian Federmann, Tom Kocmi, Ying Xin",
  },
  {
    treebank: "FLORES-200, its English side",
    licence: "CC BY-SA 4.0",
    credit: "the NLLB team",
  },
  {
    treebank: "UD_English-Atis, as plain text",
    release: "2.17",
    licence: "CC BY-SA 4.0",
    credit: "Aslı Kuzgun, Neslihan Cesur, Olcay Taner Yıldız",
  },
  {
    treebank: "UD_English-CHILDES, as plain text",
    release: "2.16",
    licence: "CC BY-SA 4.0",
    credit: "Xiulin Yang, Zhuoxuan Ju, Lanni Bu et al.",
  },
  {
    treebank: "UD_English-CTeTex, as plain text",
    release: "2.16",
    licence: "CC BY-SA 4.0",
    credit: "Naïma Hassert, Pierre André Ménard, Edith Galy",
  },
  {
    treebank: "UD_English-ESLSpok, as plain text",
    release: "2.17",
    licence: "CC BY-SA 4.0",
    credit: "Kris Kyle, Masaki Eguchi, Aaron Miller et al.",
  },
  {
    treebank: "RoBERTa base, the teacher's encoder",
    licence: "MIT",
    credit: "Yinhan Liu, Myle Ott, Naman Goyal et al.",
  },
];
