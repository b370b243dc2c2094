/** The examples of Wróblewska (2014), section 5.3 and appendices A to C. Induced trees are as her text describes them. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { arcsOf, polishSentenceOf, sentenceOf } from "../../testing/arcs.js";
import { scratchFolder } from "../../testing/command-line.js";
import { loadAdaptation } from "./adaptation.js";
import { parseDictionary } from "./valency.js";

const [labelling, correcting] = await Promise.all(
  [false, true].map((corrects) => loadAdaptation({ scheme: "polish" }, corrects)),
);
const adapted = (adaptation, words) => arcsOf(adaptation.adapt(polishSentenceOf(words), []));

describe("the Polish labelling rules", () => {
  it.each([
    [
      "A1, A7",
      "jaśniejszy/adj/0/root/Degree=Cmp niż/prep/1/MOD słońce/subst/2/MOD",
      "niż<comp<jaśniejszy słońce<comp<niż",
    ],
    ["A2", "3/ign/0/root drzewa/subst/1/MOD", "drzewa<comp<3"],
    ["A3", "2/ign/0/root tysiące=tysiąc/subst/1/MOD", "tysiące<mwe<2"],
    ["A4", "troje/num/0/root dzieci/subst/1/MOD", "dzieci<comp<troje"],
    ["A5", "dwa/num/0/root tysiące=tysiąc/subst/1/MOD", "tysiące<mwe<dwa"],
    ["A6", "dwie=dwa/num/0/root trzecie=trzeci/adj/1/MOD", "trzecie<mwe<dwie"],
    ["A8", "mądry/adj/0/root jak/adv/1/ADJUNCT on/ppron3/2/OBJ", "on<comp<jak"],
    ["A9", "w/prep/0/root domu/subst/1/MOD", "domu<comp<w"],
    ["A10", "przeze/prep/0/root ń/ppron3/1/SUBJ", "ń<comp<przeze"],
    ["A11", "po/prep/0/root prostu/adjp/1/OBJ", "prostu<mwe<po"],
    ["A12", "Płacze/fin/0/root choć/comp/1/ADJUNCT wygrał/praet/2/OBJ", "wygrał<comp_fin<choć"],
    ["A13", "bardzo/adv/2/OBJ zły/adj/0/root", "bardzo<adjunct<zły"],
    ["A14", "dobry/adj/2/OBJ ojciec/subst/0/root", "dobry<adjunct<ojciec"],
    ["A15", "przestępstwo/subst/0/root popełnione/ppas/1/XCOMP", "popełnione<adjunct<przestępstwo"],
    ["A16", "plama/subst/0/root na/prep/1/OBL", "na<adjunct<plama"],
    ["A17", "emisja/subst/0/root CO2/ign/1/OBJ", "CO2<adjunct<emisja"],
    ["A18", "księga/subst/0/root mądrości/subst/1/OBJ/Case=Gen", "mądrości<adjunct<księga"],
    ["A19", "Ispra/ign/0/root Włochy/subst/1/OBJ", "Włochy<adjunct<Ispra"],
    ["A20", "Stój/impt/0/root !/interp/1/OBJ", "Stój<pred !<punct<Stój"],
    ["A21", "będę=być/bedzie/2/SUBJ płakać/inf/0/root", "będę<aux<płakać"],
    [
      "A22, A31",
      "Powiedział/praet/0/root że/comp/3/SUBJ przyjdzie/fin/1/COMP",
      "że<complm<przyjdzie przyjdzie<comp_fin<Powiedział",
    ],
    ["A23", "mógł/praet/0/root by/qub/1/AUX", "by<cond<mógł"],
    ["A24", "Niech/qub/2/SUBJ idzie/fin/0/root", "Niech<imp<idzie"],
    ["A25", "zrobili/praet/0/root/Number=Plur śmy/aglt/1/SUBJ/Number=Plur", "śmy<aglt<zrobili"],
    ["A26", "nie/qub/2/ADJUNCT powinni/winien/0/root", "nie<neg<powinni"],
    ["A27", "to/pred/0/root nie/qub/1/ADJUNCT", "nie<neg<to"],
    ["A28", "czy/qub/2/AUX płacze/fin/0/root", "czy<adjunct<płacze"],
    ["A29", "bojąc/pcon/0/root się/qub/1/OBJ", "się<refl<bojąc"],
    ["A30", "mówił/praet/0/root głośno/adv/1/PART", "głośno<adjunct<mówił"],
    ["A31", "Chcę/fin/0/root pomóc/inf/1/XCOMP", "pomóc<comp_inf<Chcę"],
    ["B1", "fakt/subst/0/root że/comp/3/COMP-FORM zmieniają/fin/1/COMP", "zmieniają<comp_fin<fakt"],
    ["B2", "intensyfikować/inf/0/root aktywność/subst/1/OBJ", "aktywność<obj<intensyfikować"],
    ["B3", "podatny/adj/0/root na/prep/1/OBL", "na<comp<podatny"],
    ["B4", "wdychane/ppas/0/root przez/prep/1/OBL-AG", "przez<comp_ag<wdychane"],
    ["B5", "starsza/adj/0/root od/prep/1/OBL-COMPAR", "od<comp<starsza"],
    ["B7", "mózg/subst/2/SUBJ/Number=Sing przetwarza/fin/0/root/Number=Sing", "mózg<subj<przetwarza"],
    [
      "B7, in disagreement",
      "mózgi/subst/2/SUBJ/Number=Plur przetwarza/fin/0/root/Number=Sing",
      "mózgi<dep<przetwarza",
    ],
    ["B10", "Skacz/impt/0/root krzyknął/praet/1/ADJUNCT-QT", "krzyknął<adjunct_qt<Skacz"],
    ["B11", "dobór/subst/0/root zbóż/subst/1/MOD", "zbóż<adjunct<dobór"],
    [
      "B13",
      "zarówno/conj/4/PRECOORD wytrzymałe/adj/4/CONJUNCT jak/adv/4/PRECOORD i/conj/0/root",
      "zarówno<pre_coord<i wytrzymałe<conjunct<i jak<mwe<i",
    ],
    ["B14", "zachowanie/subst/0/root podoba/fin/1/TOPIC-CLEFT", "podoba<adjunct<zachowanie"],
  ])("label the example of %s", (_, words, expected) => {
    expect(adapted(labelling, words)).toContain(expected);
  });

  it("take projected UD, and give function words the lead", () => {
    const words =
      "Jan/subst/4/nsubj i/conj/3/cc Ewa/subst/1/conj śpią/fin/0/root w/prep/6/case domu/subst/4/obl";
    expect(adapted(labelling, words)).toMatch(
      /^Jan<conjunct<i i<\w+<śpią Ewa<conjunct<i śpią<pred w<adjunct<śpią domu<comp<w$/,
    );
  });
});

describe("the Polish correction rules", () => {
  const [NOM, ACC, GEN] = ["Nom", "Acc", "Gen"].map((name) => `Case=${name}|Number=Sing`);
  it.each([
    [
      "C.1",
      "Rany/subst/4/SUBJ nie/qub/4/ADJUNCT wygoiły/praet/4/XCOMP by/qub/0/root się/qub/4/OBJ",
      "Rany<subj<wygoiły nie<neg<wygoiły wygoiły<pred by<cond<wygoiły się<refl<wygoiły",
    ],
    ["C.2", `mają/fin/0/root kodon/subst/1/OBJ/${ACC} kodujący/pact/1/OBJ/${ACC}`, "kodujący<adjunct<kodon"],
    [
      "C.3",
      `profil/subst/0/root/${NOM} społeczno/adja/4/MOD -/interp/1/MOD demograficzny/adj/1/ADJUNCT/${NOM}`,
      "społeczno<adjunct<profil -<mwe<społeczno demograficzny<mwe<-",
    ],
    [
      "C.4",
      "Preparat/subst/3/SUBJ Abilify/ign/3/SUBJ jest/fin/0/root",
      "Preparat<subj<jest Abilify<app<Preparat",
    ],
    [
      "C.5",
      "Dane/subst/4/SUBJ rozpowszechniane/ppas/3/CONJUNCT i/conj/0/root wprowadzane/ppas/3/CONJUNCT",
      /^Dane<\w+<i /,
    ],
    [
      "C.6",
      `Pełny/adj/0/root/${NOM} wykaz/subst/1/MOD/${NOM} działań/subst/1/ADJUNCT/${GEN}`,
      "Pełny<adjunct<wykaz wykaz<pred działań<adjunct<wykaz",
    ],
    ["C.7", "jednym/adj/0/root z/prep/1/PART badań/subst/1/OBL-PART/Case=Gen", "badań<comp<z"],
    [
      "C.8",
      "mająca/pact/0/root na/prep/4/PART celu/subst/4/PART opracowanie/ger/1/OBJ",
      /na<comp<mająca celu<comp<na opracowanie<\w+<celu/,
    ],
    [
      "C.9",
      "wytwarzane/ppas/0/root przez/prep/1/PFORM drzewa/subst/1/OBL-AG/Case=Acc",
      "przez<comp_ag<wytwarzane drzewa<comp<przez",
    ],
    [
      "C.10",
      "Działania/subst/5/SUBJ były=być/praet/3/AUX zgłaszane/ppas/5/XCOMP bardzo/adv/5/ADJUNCT rzadko/adv/0/root",
      "Działania<subj<zgłaszane były<aux<zgłaszane zgłaszane<pred",
    ],
    [
      "C.11",
      "Co/subst/3/XCOMP-PRED to/pred/3/SUBJ jest=być/fin/0/root Abilify/ign/3/SUBJ",
      /^Co<\w+<to to<pred jest<aux<to Abilify<\w+<to$/,
    ],
    ["rule 5", "dwoje/num/2/ADJUNCT/Case=Nom dzieci/subst/0/root/Case=Gen", "dwoje<pred dzieci<comp<dwoje"],
    [
      "rule 11",
      "będę=być/bedzie/0/root dziś/adv/1/ADJUNCT płakać/inf/1/XCOMP",
      "będę<aux<płakać dziś<adjunct<płakać płakać<pred",
    ],
  ])("fix the tree of %s", (_, words, expected) => {
    expect(adapted(correcting, words)).toMatch(expected);
  });
});

describe("a valency dictionary", () => {
  const valency = join(scratchFolder(), "verbs.txt");
  writeFileSync(
    valency,
    `% Frames
analizować: imperf: subj{np(str)} + obj{cp(int)}
analizować: imperf: subj{np(str)} + obj{np(str)}
być: imperf: subj,controller{np(str)} + controllee{np(inst)}
dać: pewny: _: : perf: subj{np(str)} + obj{np(str);ncp(str,że)} + {np(dat)}
czekać: imperf: subj{np(str)} + {prepnp(na,acc)}`,
  );

  it.each([
    [
      "5.13",
      "Dał=dać/praet/0/root jej/ppron3/1/OBJ/Case=Dat kwiatki/subst/1/OBJ-TH/Case=Acc",
      "Dał<pred jej<obj_th<Dał kwiatki<obj<Dał",
    ],
    [
      "5.14",
      "Policjant/subst/2/SUBJ/Case=Nom analizuje=analizować/fin/0/root dowody/subst/2/OBJ/Case=Acc",
      "Policjant<subj<analizuje analizuje<pred dowody<obj<analizuje",
    ],
    [
      "5.15",
      "problemem/subst/2/SUBJ/Case=Ins jest=być/fin/0/root nieobecność/subst/2/XCOMP-PRED/Case=Nom kobiet/subst/2/MISC/Case=Gen",
      "problemem<pd<jest jest<pred nieobecność<subj<jest kobiet<dep<jest",
    ],
  ])("labels the arguments of Figure %s", async (_, words, expected) => {
    expect(adapted(await loadAdaptation({ scheme: "polish", valency }, false), words)).toBe(expected);
  });

  it("gives UD's labels in the default scheme", async () => {
    const adaptation = await loadAdaptation({ scheme: "ud", valency }, false);
    const sentence = sentenceOf("dać/VERB/0/root jej/PRON/1/obj/Case=Dat kwiatki/NOUN/1/obl/Case=Acc");
    expect(arcsOf(adaptation.adapt(sentence, []))).toBe("dać<root jej<iobj<dać kwiatki<obj<dać");
  });

  it("keeps a subtype, and does not take a noun for its verb", async () => {
    const adaptation = await loadAdaptation({ scheme: "ud", valency }, false);
    for (const words of ["on/PRON/2/nsubj:pass dać/VERB/0/root", "jej/NOUN/2/nmod dać/NOUN/0/root"]) {
      expect(arcsOf(adaptation.adapt(sentenceOf(words), []))).toBe(arcsOf(sentenceOf(words)));
    }
  });

  it("names the line of a mistake", () => {
    expect(() => parseDictionary("\nspać: subj{np(str)} + np(acc)", "v.txt")).toThrow(
      /v.txt:2: "np\(acc\)" is not an argument/,
    );
  });
});
