import { expect, it } from "vitest";
import { splitGloss } from "./gloss-parts.js";

// The first nine are from the Leipzig Glossing Rules.
it.each([
  ["stay-FUT-NEG", "stay", "FUT NEG"],
  ["come.out-INF", "come out", "INF"],
  ["come_out-INF", "come out", "INF"],
  ["priest=and", "priest and", ""],
  ["father\\PL-DAT.PL", "father", "PL DAT PL"],
  ["2DU>3SG-FUT-poke", "poke", "2 DU 3 SG FUT"],
  ["boy[NOM.SG]", "boy", "NOM SG"],
  ["IPFV~buy", "buy", "IPFV"],
  ["<ACTFOC>buy", "buy", "ACTFOC"],
  ["1sg.abs-loc-нести", "нести", "1 SG ABS LOC"],
  ["ST-рассказывать-ST.3SG", "рассказывать", "ST ST 3 SG"],
  ["=1PL.GEN", "", "1 PL GEN"],
  ["7.virus", "virus", "7"],
  ["pass-PST", "pass", "PST"],
  ["hit-pass", "hit", "PASS"],
  ["3SG-pass-PST", "pass", "3 SG PST"],
  ["I.DAT", "I", "DAT"],
  ["I-see-PST", "see", "I PST"],
  ["Peter", "Peter", ""],
  ["Ben", "Ben", ""],
  ["20", "20", ""],
  ["s'assoir", "s'assoir", ""],
  ["at all", "at all", ""],
  ["a-lot", "a lot", ""],
  ["?", "", ""],
])("splits %s", (gloss, lexical, grammatical) => {
  const parts = splitGloss(gloss);
  expect([parts.lexical.join(" "), parts.grammatical.join(" ")]).toEqual([lexical, grammatical]);
});
