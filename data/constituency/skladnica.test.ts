/** The sentences are those of the figures in Wróblewska (2014), chapter 4, with phrases and arcs as its text describes them. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { isTree } from "../../testing/all-trees.js";
import { arcsOf } from "../../testing/arcs.js";
import { scratchFolder } from "../../testing/command-line.js";
import { fuzz } from "../../testing/fuzz.js";
import { collectSentences } from "../conll/sentence.js";
import { convert } from "../conversion/convert.js";
import { headsOf } from "../tree/heads.js";

const path = join(scratchFolder(), "forest.xml");

/** A forest from brackets. `*` marks a head, `fw-subj` a subject, and a word is `form/lemma/tag`. */
function forestOf(brackets) {
  const tokens = brackets.match(/[()]|[^\s()]+/g);
  const nodes = [
    '<node nid="99" from="0" chosen="false"><nonterminal><category>fno</category></nonterminal></node>',
  ];
  let words = 0;
  function node() {
    const isPhrase = tokens[0] === "(" && tokens.shift();
    const [, mark, name] = /^(\*?)(.*)/.exec(tokens.shift());
    const from = words;
    let body = "";
    if (isPhrase) {
      const [category, kind] = name.split("-");
      while (tokens[0] !== ")") body += node();
      tokens.shift();
      body = `<nonterminal><category>${category}</category>${kind ? `<f type="tfw">${kind}(np(mian))</f>` : ""}</nonterminal>
        <children rule="other"><child nid="99"/></children><children rule="r" chosen="true">${body}</children>`;
    } else {
      const [form, lemma, tag] = name.split("/");
      body = `<terminal><orth>${form}</orth><base>${lemma}</base><f type="tag">${tag}</f></terminal>`;
      words++;
    }
    nodes.push(`<node nid="${nodes.length}" from="${from}" chosen="true">${body}</node>`);
    return `<child nid="${nodes.length - 1}" head="${mark === "*"}"/>`;
  }
  node();
  return `<?xml version="1.0" encoding="UTF-8"?>\n<forest sent_id="s">${nodes.join("\n")}</forest>`;
}

describe("Składnica's trees", () => {
  it.each([
    [
      "4.3",
      `(*zdanie (*ff *Zdecydował/zdecydować/praet) (fw się/się/qub) (fl wreszcie/wreszcie/qub)
        (fw (*fwe (fw (*fno coś/coś/subst:sg:acc:n)) (*fwe powiedzieć/powiedzieć/inf)))) ././interp`,
      "Zdecydował<pred się<refl<Zdecydował wreszcie<adjunct<Zdecydował coś<obj<powiedzieć powiedzieć<comp_inf<Zdecydował .<punct<Zdecydował",
    ],
    [
      "4.5",
      "(*zdanie (*ff (*formaczas *Walnął/walnąć/praet *by/by/qub *ś/być/aglt)) (fw (*fno go/on/ppron3:sg:acc:m1))) ?/?/interp",
      "Walnął<pred by<cond<Walnął ś<aglt<by go<obj<Walnął ?<punct<Walnął",
    ],
    [
      "4.6",
      "(*zdanie (*ff (*formaczas *Trzeba/trzeba/pred *było/być/praet)) (fw (*fwe spać/spać/inf)))",
      "Trzeba<pred było<aux<Trzeba spać<comp_inf<Trzeba",
    ],
    [
      "4.7",
      "(*zdanie (fl (*fzd (*spójnik *Mimo/mimo/comp *że/że/comp) (zdanie walczył/walczyć/praet))) (*ff przegrał/przegrać/praet))",
      "Mimo<adjunct<przegrał że<mwe<Mimo walczył<comp_fin<Mimo przegrał<pred",
    ],
    [
      "4.8",
      "(*zdanie Płynę/płynąć/fin) (znakkonca *././interp *,/,/interp *!/!/interp)",
      "Płynę<pred .<punct<Płynę ,<punct<. !<punct<,",
    ],
    [
      "4.9",
      "(*zdanie (fw (*fno Wniosków/wniosek/subst:pl:gen:m3)) (*ff jest/być/fin) (fl raptem/raptem/qub) (fw-subj (*fno kilka/kilka/num:pl:nom:m3)))",
      "Wniosków<comp<kilka jest<pred raptem<adjunct<jest kilka<subj<jest",
    ],
    [
      "4.11",
      `(*fno (*fno Sejm/sejm/subst:sg:nom:m3) (fzd (fw-subj (*fno który/który/adj:sg:nom:m3)) (*ff został/zostać/praet)
        (fw (*fpt rozwiązany/rozwiązać/ppas:sg:nom:m3))))`,
      "Sejm<pred który<subj<rozwiązany został<aux<rozwiązany rozwiązany<adjunct<Sejm",
    ],
    [
      "4.12",
      `(*zdanie (spójnik *Gdyby/gdyby/comp m/być/aglt) (zdanie (*ff miał/mieć/praet) (fw (*fno pieniądze/pieniądz/subst:pl:acc:m3)))
        (*spójnik to/to/conj) (zdanie (*formaczas *kupił/kupić/praet *by/by/qub)))`,
      "Gdyby<adjunct<kupił m<aglt<Gdyby miał<comp_fin<Gdyby pieniądze<obj<miał to<adjunct<kupił kupił<pred by<cond<kupił",
    ],
    [
      "4.13",
      `(*zdanie (zdanie (*ff Pragnie/pragnąć/fin) (fw (*fwe pomagać/pomagać/inf))) (*przec ,/,/interp)
        (zdanie (*ff (*fwe myśli/myśleć/fin) (spójnik więc/więc/conj)) (fw (*fpm *o/o/prep:loc (fno zdawaniu/zdawać/ger:sg:loc:n)))))`,
      "Pragnie<conjunct<więc pomagać<comp_inf<Pragnie ,<punct<więc myśli<conjunct<więc więc<coord o<comp<myśli zdawaniu<comp<o",
    ],
    [
      "4.14",
      `(*zdanie (fw (*fzd (korelat *O/o/prep:loc tym/to/subst:sg:loc:n) (*zdanie (fw-subj (*fno co/co/subst:sg:nom:n)) (fw się/się/qub) (*ff działo/dziać/praet))))
        (*ff wiedzieli/wiedzieć/praet) (fw-subj (*fno notabile/notabl/subst:pl:nom:m1)))`,
      "O<comp<wiedzieli tym<comp<O co<subj<działo się<refl<działo działo<comp_fin<tym wiedzieli<pred notabile<subj<wiedzieli",
    ],
  ])("convert as in Figure %s", async (_, brackets, expected) => {
    writeFileSync(path, forestOf(`(wypowiedzenie ${brackets})`));
    expect((await collectSentences(convert(path, { from: "skladnica" }))).map(arcsOf)).toEqual([expected]);
  });

  async function converted(brackets) {
    writeFileSync(path, forestOf(`(wypowiedzenie (*zdanie ${brackets}))`));
    return (await collectSentences(convert(path, { from: "skladnica" })))[0];
  }
  const and = (category, first, second, mark = "i/i/conj") =>
    `(*${category} (${category} ${first}) (*spójnik ${mark}) (${category} ${second}))`;
  const that = (verb) => `(*spójnik że/że/comp) (zdanie ${verb}/${verb}/fin)`;

  it.each([
    ["(*ff ufa/ufać/fin) (fw (*fno komuś/ktoś/psubst:sg:dat:m1))", "komuś<obj_th<ufa"],
    ["(*ff je/jeść/fin) (fw (*fno coś/coś/psubst:sg:nom.acc:n2))", "coś<obj<je"],
    ["(*ff jest/być/fin) (fw (*fno kimś/ktoś/psubst:sg:inst:m1))", "kimś<pd<jest"],
    ["(*ff jest/być/fin) (fw (*fpt taka/taki/padj:sg:nom:f:pos))", "taka<pd<jest"],
    [
      "(*ff śpi/spać/fin) (fl (*fpm (fps gdzieś/gdzieś/padv) *w/w/prep:loc (fno tym/to/psubst:sg:loc:n)))",
      "gdzieś<adjunct<w w<adjunct<śpi tym<comp<w",
    ],
  ])("treat the pronoun in %s as its part of speech", async (brackets, arcs) => {
    expect(arcsOf(await converted(brackets))).toContain(arcs);
  });

  it.each([
    [
      `(*ff wiem/wiedzieć/fin) (fw ${and("fzd", that("śpi"), that("je"))})`,
      "że<complm<śpi śpi<conjunct<i i<comp_fin<wiem że<complm<je je<conjunct<i",
    ],
    [
      `(*ff wiem/wiedzieć/fin) (fw ${and("fzd", that("śpi"), that("je"), ",/,/interp")})`,
      "że<complm<śpi śpi<conjunct<, ,<comp_fin<wiem że<complm<je je<conjunct<,",
    ],
    [
      `(*ff wiem/wiedzieć/fin) (fw (*fzd (*spójnik że/że/comp) ${and("zdanie", "śpi/spać/fin", "je/jeść/fin").replace("*", "")}))`,
      "że<complm<i śpi<conjunct<i i<comp_fin<wiem je<conjunct<i",
    ],
    [
      `${and("ff", "wiem/wiedzieć/fin", "czuję/czuć/fin", "oraz/oraz/conj")} (fw (*fzd ${that("śpi")}))`,
      "że<complm<śpi śpi<comp_fin<oraz",
    ],
    [`(*ff chce/chcieć/fin) (fw ${and("fwe", "spać/spać/inf", "jeść/jeść/inf")})`, "i<comp_inf<chce"],
    [
      `(*ff je/jeść/fin) (fw ${and("fno", "chleb/chleb/subst:sg:acc:m3", "ser/ser/subst:sg:acc:m3")})`,
      "i<obj<je",
    ],
    [
      `(*ff jest/być/fin) (fw ${and("fpt", "mały/mały/adj:sg:nom:m3", "zły/zły/adj:sg:nom:m3")})`,
      "i<pd<jest",
    ],
  ])("give the coordination in %s the function of its conjuncts", async (brackets, arcs) => {
    const sentence = await converted(brackets);
    expect(arcsOf(sentence)).toContain(arcs);
    const uninflected = sentence.words.filter(({ xpos }) => !xpos.includes(":"));
    expect(new Set(uninflected.map(({ feats }) => feats))).toEqual(new Set(["_"]));
  });

  it("are found in a forest of more nodes than a tree may have", async () => {
    const rejected = '<node chosen="false"><a/><b/><c/></node>\n'.repeat(30_000);
    writeFileSync(path, forestOf("(zdanie śpi/spać/fin)").replace("</forest>", `${rejected}</forest>`));
    expect((await collectSentences(convert(path, { from: "skladnica" }))).map(arcsOf)).toEqual(["śpi<pred"]);
  });

  it("give trees or an InputError, however they are damaged", () =>
    fuzz(
      [forestOf(`(*zdanie (*ff wiem/wiedzieć/fin) (fw ${and("fzd", that("śpi"), that("je"))}))`)],
      async (bytes) => {
        writeFileSync(path, bytes);
        for await (const sentence of convert(path, { from: "skladnica" }))
          expect(isTree(headsOf(sentence))).toBe(true);
      },
      { tokens: ["true", "false", "node", "child", "terminal", "3", "7"], runs: 100 },
    ));
});
