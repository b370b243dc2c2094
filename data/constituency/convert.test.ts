import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { crossingArcs, isTree } from "../../testing/all-trees.js";
import { arcsOf } from "../../testing/arcs.js";
import { scratchFolder } from "../../testing/command-line.js";
import { fuzz } from "../../testing/fuzz.js";
import { hasRealData, realData } from "../../testing/real-data.js";
import { collectSentences } from "../conll/sentence.js";
import { convert } from "../conversion/convert.js";
import { readTreebank } from "../files/treebank.js";
import { headsOf } from "../tree/heads.js";
import { readNegra } from "./negra.js";
import { readPenn } from "./penn.js";
import { readTiger } from "./tiger.js";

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

  it("may stand on one line of any length", async () => {
    const corpus = TIGER.replace(/^.*\n/, "")
      .replaceAll("\n", " ")
      .replace("<graph", `${" ".repeat(200_000)}<graph`);
    expect(await converted(corpus.repeat(8), { from: "tiger" })).toHaveLength(8);
  });

  it.each([
    ["tiger", TIGER.replace("ISO-8859-1", "x"), /trees:1: the encoding x is unknown/],
    ["tiger", TIGER.replace('word="er"', ""), /trees:3: the terminal has no word/],
    ["negra", NEGRA.replace("SB\t501", "SB\t502"), /trees:4: .*no node 502/],
    ["negra", NEGRA.replace("--\t--\t0\n#EOS", "--\t--\t500\n#EOS"), /trees:1: .*cycle/],
    ["negra", NEGRA.replace("#EOS 7", ""), /no #EOS/],
    ["tiger", TIGER.replace("</terminals>", ""), /not well-formed/],
    ["tiger", NEGRA, /check `from`/],
  ])("name a fault in %s (%#)", async (from, text, message) => {
    await expect(converted(text, { from })).rejects.toThrow(message);
  });
});

describe("dialects of brackets", () => {
  const columns = async (text, ...names) =>
    (await converted(text))
      .flatMap(({ words }) => words.map((word) => names.map((name) => word[name]).join("/")))
      .join(" ");

  it.each([
    "(S (NP (NP (NN 0=sailor)) (PP (IN 2=with) (NP (NN 3=x=y)))) (VP (VBD 1=came)))",
    "(S (NP (NP (NN 1=sailor)) (PP (IN 3=with) (NP (NN 4=x=y)))) (VP (VBD 2=came)))\ta comment",
    "(S (NP (NP (NN 0)) (PP (IN 2) (NP (NN 3)))) (VP (VBD 1)))\tsailor came with x=y",
  ])("put the words of %j in the order of their indices", async (text) => {
    expect((await converted(text)).map(arcsOf)).toEqual([
      "sailor<nsubj<came came<root with<case<x=y x=y<nmod<sailor",
    ]);
  });

  it.each([
    ["(S (da La el) (n cabra cabra) (v durmió dormir))", "La/el cabra/cabra durmió/dormir"],
    ["(S (N Geitin-geit) (V át-éta) (N a-b-a-b) (, ---) (. .-.))", "Geitin/geit át/éta a-b/a-b -/- ./."],
    ["(S (N Ziegen/Ziege) (V fraßen/fressen))", "Ziegen/Ziege fraßen/fressen"],
    ["(S (V##lem=laver|m=ind## lave) (P##lem=-LRB-## -LRB-))", "lave/laver (/("],
    // These only look alike.
    ["(S (N học sinh) (V làm việc))", "học sinh/_ làm việc/_"],
    ["(S (JJ well-known) (NN tie-in))", "well-known/_ tie-in/_"],
    ["(S (UH bye-bye) (. .))", "bye-bye/_ ./_"],
    ["(S (NN 1=1) (VBZ holds))", "1=1/_ holds/_"],
    ["(S (SYM *) (CD 0) (ID card))", "*/_ 0/_ card/_"],
  ])("part the forms and lemmas of %s", async (text, expected) => {
    expect(await columns(text, "form", "lemma")).toBe(expected);
  });

  it("keep the features between ##, whose signs are no function tags", async () => {
    const text = "(S (NN##lem=x-y|n=s|case=nom|g=_##-SB a) (V-HD##sg|ter## b))";
    expect(await columns(text, "xpos", "feats", "misc", "head")).toBe(
      "NN/case=nom|n=s|Number=Sing/_/2 V/_/Morph=sg,ter/0",
    );
  });

  it("drop the notes and traces of a historical corpus, and take its ids", async () => {
    const [sentence, ...others] = await converted(`( (CODE <P_1>))
      ( (IP-MAT (CODE {COM:x}) (NP-SBJ *con*) (C 0) (VBD át) (NP (N-A reip$) (D-A $ið) (NP *ICH*-1)) (NUM 0)) (ID SAGA,.1))`);
    expect([sentence.comments, others]).toEqual([["# sent_id = SAGA,.1", "# text = át reipið 0"], []]);
    expect(sentence.words.map(({ xpos }) => xpos)).toEqual(["VBD", "N-A", "D-A", "NUM"]);
  });

  it.each([
    ["(S (N 0=a) (N 0=b))", '"0=b" needs an index of its own'],
    ["(S (N 0=a) (N 1=b) (N c))", '"c" needs an index of its own'],
    ["(S (N a))\tb", '"b" stands outside any tree'],
  ])("do not include %j", async (text, message) => {
    await expect(converted(text)).rejects.toThrow(message);
  });
});

async function warningsOf(path, options?) {
  const warnings = [];
  await collectSentences(convert(path, { ...options, onWarning: (message) => warnings.push(message) }));
  return warnings;
}

describe("a corpus that the rules do not know", () => {
  it.each([
    [
      "ptb",
      "(S (sn (nc cabra)) (VP (VBD ate)))\n".repeat(3),
      /50% of the tags \("nc"\) and 33% of the categories \("sn"\)/,
    ],
    ["negra", NEGRA.replace("VP", "VXINF"), /know 50% of the categories \("VXINF"\), so/],
    ["tiger", TIGER.replace('"MO"', '"OO"'), /know 20% of the labels \("OO"\), so/],
  ])("is named once, in the format %s", async (from, text, message) => {
    const [warning, ...others] = await warningsOf(file("trees", text), { from });
    expect([warning, warning, others]).toEqual([
      expect.stringMatching(message),
      expect.stringContaining("`rules`"),
      [],
    ]);
  });

  it("is not one with a rare odd tag, nor one with rules of its own", async () => {
    expect(await warningsOf(file("trees", `${"(NP (NN a))\n".repeat(20)}(NP (ZZ a))`))).toEqual([]);
    const rules = file("own.rules", 'tagset { tags = re"n.*" } heads { * = right nc }');
    expect(await warningsOf(file("trees", "(sn (nc cabra))"), { rules })).toEqual([]);
  });
});

describe("a tree past a limit", () => {
  const KILOBYTE = "x".repeat(1000);
  it.each([
    [readPenn, "", "(X (X", "nests over 1000 deep"],
    [readPenn, "(S", " (N a)", "over 100000 nodes"],
    [readPenn, "(S", ` (N ${KILOBYTE})`, "longer than 16 MB"],
    [readNegra, "#BOS 1", "a N -- -- 0", "over 100000 nodes"],
    [readNegra, "#BOS 1", KILOBYTE, "longer than 16 MB"],
    [readTiger, "", "<a>", "nests over 1000 deep"],
    [readTiger, "<s>", "<t/>", "over 100000 nodes"],
    [readTiger, "<s>", `<t word="${KILOBYTE}"/>`, "longer than 16 MB"],
    [readTiger, "<!--", KILOBYTE, "longer than 16 MB"],
  ])("is refused before the end of an endless file (%#)", async (read, first, line, message) => {
    async function* lines() {
      yield [first, 1];
      for (let number = 2; number < 200_000; number++) yield [line, number];
      throw new Error("it read on");
    }
    const error = await read(lines(), "file")
      .next()
      .then(
        ({ value }) => value,
        (thrown) => thrown,
      );
    expect(error.message).toContain(message);
  });

  it("can be skipped", async () => {
    const text = `${"(X ".repeat(2000)}a${")".repeat(2000)}\n(S (NN b))`;
    expect((await converted(text, { onInvalid() {} })).map(arcsOf)).toEqual(["b<root"]);
  });
});

it.each([
  [
    "ptb",
    [
      "( (S (NP-SBJ (DT 0=The) (NN##lem=a|b=c## 1=b))\n (VP (VBD 2=was) (-NONE- *))) (ID 1))",
      "(S (N a-a) (CODE x) (V b$-b) (D $c-c))",
    ],
    ["ID", "CODE", "##", "0="],
  ],
  ["negra", [NEGRA], ["#BOS", "#EOS", "#500", "500", "501", "--", "%%"]],
  ["tiger", [TIGER], ["<s>", "</s>", "<t/>", "vp", "s", "r", "VROOT", "&amp;"]],
])("damaged %s gives trees or an InputError", (from, samples, tokens) =>
  fuzz(
    samples,
    async (bytes) => {
      for (const sentence of await converted(bytes, { from })) {
        expect(isTree(headsOf(sentence))).toBe(true);
        expect(sentence.words.flatMap(Object.values).filter((cell) => /^$|[\t\n]/.test(cell))).toEqual([]);
      }
    },
    { tokens, runs: 100 },
  ),
);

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
    expect([trees.length > 2, await warningsOf(realData(path), { from })]).toEqual([true, []]);
    expect(trees.filter((heads) => !isTree(heads))).toEqual([]);
  });
});
