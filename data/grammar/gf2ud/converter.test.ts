import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../../testing/command-line.js";
import { arcsOf, findingsIn } from "../../../testing/grammars.js";
import { loadGrammar } from "../load-grammar.js";

const scratch = scratchFolder();
const TRAPS = fileURLToPath(new URL("../fixtures/Traps.pgf", import.meta.url));

function configured(path, ...texts) {
  const labels = texts.map((_, i) => join(scratch, `${i}.labels`));
  for (const [i, text] of texts.entries()) writeFileSync(labels[i], text);
  return loadGrammar(path, { labels });
}

const convert = (grammar, text, lang = "Eng") => grammar.toUd(grammar.parseTree(text), { lang });

describe("the bundled grammar", async () => {
  const grammar = await loadGrammar();
  const text =
    "Sentence (UttS (UseCl (Predicate (NPSubj (UseTerm (DetCN theSg_Det (UseKernel (Compound book_N (UseN house_N)))))) " +
    "(Negate (PastPass (PPPass (UsePass paint_V2) (PrepName in_Prep (UsePN oslo_PN)))))))) period_Stop";

  it.each([
    [
      "Eng",
      "The>3:det book>3:compound house>6:nsubj:pass was>6:aux:pass not>6:advmod painted>0:root in>8:case Oslo>6:obl .>6:punct",
    ],
    ["Swe", "Bokhuset>2:nsubj:pass målades>0:root inte>2:advmod i>5:case Oslo>2:obl .>2:punct"],
    ["Fin", "Kirjatalo>3:obj ei>3:aux maalattu>0:root Oslossa>3:obl .>3:punct"],
  ])("follows UD's guidelines in %s", (lang, arcs) =>
    expect(arcsOf(convert(grammar, text, lang))).toBe(arcs),
  );

  it("gives lemmas, features and the text", () => {
    const { words, comments } = convert(grammar, text, "Swe");
    expect(words[0]).toMatchObject({ lemma: "bokhus", upos: "NOUN", feats: "Definite=Def|Number=Sing" });
    expect(words[1]).toMatchObject({ lemma: "måla", feats: "Tense=Past|VerbForm=Fin|Voice=Pass" });
    expect(comments).toEqual(["# sent_id = 1", "# text = Bokhuset målades inte i Oslo.", `# tree = ${text}`]);
  });

  it("gives the abstract dependency tree without a language", () => {
    expect(arcsOf(grammar.toUd(grammar.parseTree(text)))).toBe(
      "theSg_Det>3:det book_N>3:compound house_N>4:nsubj:pass paint_V2>0:root in_Prep>6:case oslo_PN>4:obl period_Stop>4:punct",
    );
  });

  it("makes a valid parallel treebank, with every word tagged and labelled", async () => {
    const sentences = [...grammar.synthesize({ lang: ["Eng", "Swe", "Fin"], n: 1500 })];
    expect(await findingsIn(sentences, join(scratch, "all.conllu"))).toEqual([]);
    expect(
      sentences.flatMap(({ words }) => words.filter(({ upos, deprel }) => upos === "X" || deprel === "dep")),
    ).toEqual([]);
    expect(new Set(sentences.slice(3, 6).map(({ comments }) => comments[2])).size).toBe(1);
  });
});

describe("rules", () => {
  const BASE = "Predicate nsubj head\nComplVV head xcomp\nComplV2 head dobj\nPron PRON\n";
  const COPULAR = "Predicate (PronSubj i_Pron) (Negate (SimplePresent (CompAP (UseA old_A))))";
  const WANTING =
    "Predicate (PronSubj i_Pron) (Affirm (Perfect (ComplVV want_VV (ToVP (ComplV2 buy_V2 (PronObj it_Pron))))))";

  it.each([
    [
      "local abstract, with UD v1's labels",
      "",
      WANTING,
      "I>3:nsubj have>3:dep wanted>0:root to>5:dep buy>3:xcomp it>5:obj",
    ],
    [
      "non-local abstract, down the heads",
      "(Predicate ? CompAP) nsubj:cop head",
      COPULAR,
      "I>4:nsubj:cop am>4:dep not>4:dep old>0:root",
    ],
    [
      "non-local abstract, not off them",
      "(Predicate ? ComplV2) obl head",
      WANTING,
      "I>3:nsubj have>3:dep wanted>0:root to>5:dep buy>3:xcomp it>5:obj",
    ],
    [
      "gf-ud's non-local, on the argument itself",
      "#fun Predicate _ CompAP > obl head\n#fun Predicate _ Negate > expl head",
      COPULAR,
      "I>4:expl am>4:dep not>4:dep old>0:root",
    ],
    [
      "vd's concrete",
      'CompNP,CompAP {"is","am"} AUX cop head\n* {"not"} PART neg head',
      COPULAR,
      "I>4:nsubj am>4:cop not>4:advmod old>0:root",
    ],
    [
      "gf-ud's concrete",
      "#word am be _\n#lemma DEFAULT_ be Cop aux head\n#lemma CompAP be Cop cop head",
      COPULAR,
      "I>4:nsubj am>4:cop not>4:dep old>0:root",
    ],
    [
      "the thesis's concrete",
      'ComplVV xcomp {"to"} mark head; head {"x"} cop head\nPredicate head {*} aux xcomp',
      WANTING,
      "I>3:nsubj have>5:aux wanted>0:root to>5:mark buy>3:xcomp it>5:obj",
    ],
    [
      "non-local concrete",
      '(Predicate ? Negate) head {"not"} neg head\n(Predicate ? Affirm) head {"am"} cop head',
      COPULAR,
      "I>4:nsubj am>4:dep not>4:advmod old>0:root",
    ],
    ["a field's words", "Negate head .v cop head", COPULAR, "I>4:nsubj am>4:cop not>4:dep old>0:root"],
    [
      "#change",
      "#change xcomp > ccomp above obj\n#change nsubj > iobj features Case=Acc",
      WANTING,
      "I>3:nsubj have>3:dep wanted>0:root to>5:dep buy>3:ccomp it>5:obj",
    ],
  ])("%s", async (_, rules, tree, arcs) => {
    expect(arcsOf(convert(await configured("bundled", BASE, `A ADJ\n${rules}`), tree))).toBe(arcs);
  });

  it.each([
    ['F {"is" cop head', "a bracket that closes"],
    ["PredVP : NP -> VP -> S ; nsubj head", "in the syntax of gf-ud or of GF's vd"],
  ])("are not %j", async (text, message) => {
    const grammar = await configured(TRAPS, text);
    expect(() => convert(grammar, "Indef owl")).toThrow(message);
  });
});

describe("no word is lost, and the output is valid", () => {
  it.each([
    ["Glued cat_N", "minicatlet>0:root"],
    ["Shout owl", "OWL>0:root"],
    ["Agree red silent", "rouge>0:root"],
    ["Agree red 'ice cream'", "rouge>3:amod ice>3:compound cream>0:root"],
    ['Named "New  York"', "call>2:dep New>0:root York>2:flat"],
    ["Indef unsaid", "a>2:dep [unsaid]>0:root"],
  ])("in %s", async (tree, arcs) => {
    expect(
      arcsOf(convert(await configured(TRAPS, "#fun Agree amod head\n#multiword N head-last compound"), tree)),
    ).toBe(arcs);
  });

  it("whatever the configuration says", async () => {
    const name = fc.constantFrom(
      "Both",
      "Agree",
      "Indef",
      "Glued",
      "Twice",
      "Any",
      "Soft",
      "Counted",
      "smile",
    );
    const label = fc.constantFrom("head", "root", "obj", "neg", "Bad", "obj:X", "root:a", "case", "punct");
    const word = fc.constantFrom("*", '"and"', '"mini"', '"a"', '"kůň"');
    const rule = fc.oneof(
      fc
        .tuple(name, fc.array(label, { minLength: 2, maxLength: 3 }))
        .map(([fun, labels]) => `${fun} ${labels.join(" ")}`),
      fc
        .tuple(name, fc.option(label, { nil: "" }), word, label, label)
        .map(([fun, under, form, own, target]) => `${fun} ${under} {${form}} ODD ${own} ${target}`),
      fc.constantFrom(
        "N noun2",
        "#morpho N 0 z=1|B=B,A|A=C|A=D",
        "#discont N 0-0,head 1,ADP,case,obj",
        "#change dep > root above dep",
      ),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(rule, { minLength: 1, maxLength: 12 }), fc.nat(), async (rules, seed) => {
        const grammar = await configured(TRAPS, rules.join("\n"));
        const sentences = [...grammar.synthesize({ lang: "Eng", n: 30, seed, minDepth: 3 })];
        expect(await findingsIn(sentences, join(scratch, "any.conllu"))).toEqual([]);
        for (const { words, comments } of sentences) {
          const said = grammar.linearize(grammar.parseTree(comments[2].slice("# tree = ".length)), "Eng");
          expect(
            words
              .map(({ form }) => form)
              .join("")
              .toLowerCase(),
          ).toBe(said.replace(/&[+|]|\s/g, "").toLowerCase());
        }
      }),
      { numRuns: 60 },
    );
  });
});
