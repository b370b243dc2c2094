import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { crossingArcs, isTree } from "../../testing/all-trees.js";
import { arcsOf } from "../../testing/arcs.js";
import { scratchFolder } from "../../testing/command-line.js";
import { hasRealData, realData } from "../../testing/real-data.js";
import { collectSentences } from "../conll/sentence.js";
import { readTreebank } from "../files/treebank.js";
import { headsOf } from "../tree/heads.js";
import { convert } from "./convert.js";

const folder = scratchFolder();
function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const converted = (text, options?) => collectSentences(convert(file("trees", text), options));

describe("Penn trees", () => {
  it("become UD, without their traces", async () => {
    const [sentence] = await converted(`( (S (NP-SBJ-1 (DT The) (NN bridge))
      (VP (VBD was) (VP (VBN built) (NP (-NONE- *-1))
        (PP (IN by) (NP-LGS (NNS monks) (CC and) (NNS
          masons))))) (. .)) )`);
    expect(arcsOf(sentence)).toBe(
      "The<det<bridge bridge<nsubj:pass<built was<aux:pass<built built<root by<case<monks monks<obl:agent<built and<cc<masons masons<conj<monks .<punct<built",
    );
    expect(sentence.words.map(({ upos }) => upos).join(" ")).toBe(
      "DET NOUN AUX VERB ADP NOUN CCONJ NOUN PUNCT",
    );
  });

  it("hang a clause from its predicative, and unescape brackets", async () => {
    const [sentence] = await converted(
      "(S (NP-SBJ (PRP It)) (VP (VBZ is) (ADJP-PRD (-LRB- -LRB-) (JJ old) (-RRB- -RRB-))))",
    );
    expect(arcsOf(sentence)).toBe("It<nsubj<old is<cop<old (<punct<old old<root )<punct<old");
  });

  it.each([
    [
      "(VP (VBD said) (SBAR (IN that) (S (NP-SBJ (PRP she)) (VP (VBZ is) (ADJP-PRD (JJ ill))))))",
      "ill<ccomp<said",
    ],
    [
      "(NP (NP (NNS men)) (SBAR (WHNP (WP who)) (S (VP (VBP are) (PP-PRD (IN in) (NP (NN bed)))))))",
      "who<nsubj<bed are<cop<bed in<case<bed bed<acl:relcl<men",
    ],
    [
      "(S (NP-TTL-SBJ (NNP Jaws)) (VP (VBD came) (ADVP|PRT (RB back))))",
      "Jaws<nsubj<came came<root back<advmod<came",
    ],
    [
      "(S (S-TPC-1 (NP-SBJ (PRP It)) (VP (VBD fell))) (NP-SBJ (PRP he)) (VP (VBD noted) (S (-NONE- *T*-1))))",
      "fell<ccomp<noted",
    ],
  ])("label %s", async (tree, arcs) => {
    expect((await converted(tree)).map(arcsOf).join()).toContain(arcs);
  });

  it("leave no pieces of a tree that has a bracket too many", async () => {
    const text = "(S (NN a))\n(S (NP (NN dog)))\n  (VP (VBZ barks))\n  (. .))\n(S (NN b))";
    expect((await converted(text, { onInvalid() {} })).map(arcsOf)).toEqual(["a<root", "b<root"]);
  });

  it("take a marked head before the table's", async () => {
    const rules = file("heads.rules", "heads { * = right N; }");
    const trees = await converted("(P (N a) (N b) (V c))\n(P (N a) (N b) (V-HD c))", { rules });
    expect(trees.map(arcsOf)).toEqual(["a<dep<b b<root c<dep<b", "a<dep<c b<dep<c c<root"]);
  });

  it("are refused with every fault's line, or skipped on request", async () => {
    const text = "(ROOT (NP (NN a))\n(ROOT (NN b))\n(ROOT (NP c (NN d)))";
    await expect(converted(text)).rejects.toThrow(
      /trees:1: .*lacks 1 closing bracket.*trees:3: "c" has no tag/s,
    );
    expect((await converted(text, { onInvalid() {} })).map(arcsOf)).toEqual(["b<root"]);
  });

  it("may not nest without end", async () => {
    await expect(converted(`${"(X ".repeat(50_000)}a${")".repeat(50_000)}`)).rejects.toThrow(
      "nests over 1000 deep",
    );
  });
});

const NEGRA = `#BOS 7 0 0 0
Darüber	PROAV	--	MO	500
muss	VMFIN	3.Sg	HD	501
er	PPER	Nom	SB	501
nachdenken	VVINF	--	HD	500
.	$.	--	--	0
#500	VP	--	OC	501
#501	S	--	--	0
#EOS 7`;

const TIGER = `<?xml version="1.0" encoding="ISO-8859-1"?>
<corpus><body><s id="7"><graph root="r"><terminals>
<t id="1" word="Darüber" pos="PROAV"/><t id="2" word="muss" pos="VMFIN" morph="3.Sg"/><t id="3" word="er" pos="PPER" morph="Nom"/>
<t id="4" word="nachdenken" pos="VVINF"/><t id="5" word="." pos="$."/></terminals><nonterminals>
<nt id="vp" cat="VP"><edge label="MO" idref="1"/><edge label="HD" idref="4"/><secedge label="SB" idref="3"/></nt>
<nt id="s" cat="S"><edge label="OC" idref="vp"/><edge label="HD" idref="2"/><edge label="SB" idref="3"/></nt>
<nt id="r" cat="VROOT"><edge label="--" idref="s"/><edge label="--" idref="5"/></nt>
</nonterminals></graph></s></body></corpus>`;

describe("German trees", () => {
  it("give a crossing arc for a discontinuous phrase, alike from both formats", async () => {
    const [negra] = await converted(NEGRA, { from: "negra" });
    const [tiger] = await converted(Buffer.from(TIGER, "latin1"), { from: "tiger" });
    expect(arcsOf(negra)).toBe("Darüber<MO<nachdenken muss<root er<SB<muss nachdenken<OC<muss .<punct<muss");
    expect(crossingArcs(headsOf(negra))).toEqual([1]);
    expect([tiger.comments, tiger.words]).toEqual([negra.comments, negra.words]);
  });

  it.each([
    ["negra", NEGRA.replace("SB\t501", "SB\t502"), /trees:4: .*no node 502/],
    ["negra", NEGRA.replace("--\t--\t0\n#EOS", "--\t--\t500\n#EOS"), /trees:1: .*cycle/],
    ["negra", NEGRA.replace("#EOS 7", ""), /no #EOS/],
    ["tiger", TIGER.replace("</terminals>", ""), /not well-formed/],
    ["tiger", NEGRA, /check --from/],
  ])("name a fault in %s (%#)", async (from, text, message) => {
    await expect(converted(text, { from })).rejects.toThrow(message);
  });
});

describe.skipIf(!hasRealData)("real phrase-structure trees", () => {
  it("of GUM come close to its gold dependencies", async () => {
    const wordsOf = async (sentences) => (await collectSentences(sentences)).flatMap(({ words }) => words);
    const [ours, gold] = [
      await wordsOf(convert(realData("constituency/gum/dev.ptb.gz"))),
      await wordsOf(readTreebank(realData("constituency/gum/dev.conllu.gz"))),
    ];
    const attached = gold.filter(({ head }, i) => head === ours[i].head);
    const labelled = gold.filter(
      ({ head, deprel }, i) => head === ours[i].head && deprel.split(":")[0] === ours[i].deprel.split(":")[0],
    );
    expect(attached.length / gold.length).toBeGreaterThan(0.84);
    expect(labelled.length / gold.length).toBeGreaterThan(0.78);
  });

  it.each([
    ["tiger", "constituency/pcc-tiger-xml/maz-00001.xml.gz"],
    ["negra", "constituency/negra-export/alpinosample.export.gz"],
  ])("in the format %s become trees", async (from, path) => {
    const trees = (await collectSentences(convert(realData(path), { from }))).map(headsOf);
    expect(trees.length).toBeGreaterThan(2);
    expect(trees.filter((heads) => !isTree(heads))).toEqual([]);
  });
});
