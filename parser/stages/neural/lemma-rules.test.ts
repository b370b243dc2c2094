import { expect, it } from "vitest";
import { LemmaLexicon } from "../../shared/lemmas/lemma-lexicon.js";
import { LemmaRules } from "./lemma-rules.js";
import { fitMorphology } from "./morphology.js";

const words = "dogs/dog cats/cat boxes/box foxes/fox bus/bus horse/horse mice/mouse axes/axe axes/axis a/a"
  .split(" ")
  .map((pair) => {
    const [form, lemma] = pair.split("/");
    return { form, lemma, upos: "NOUN", xpos: "_", feats: "_" };
  });
const morphology = fitMorphology(() => words, ["lemma", "upos"]);
const rules = new LemmaRules(morphology);
const endings = morphology.rules.map((rule) => rule[3]);
const favouring = (ending) => Float32Array.from(endings, (other) => Number(other === ending));

it.each([
  ["the best rule that fits", "wishes", "es", "wish"],
  ["the best rule that fits", "wishes", "s", "wishe"],
  ["a known lemma over a slightly better rule", "horses", "es", "horse"],
  ["the lexicon over any rule", "bus", "s", "bus"],
  ["the lexicon for an irregular word with a capital", "Mice", "", "mouse"],
  ["one of the lemmas that it had", "axes", "es", "axe"],
  ["itself where a rule would leave nothing", "s", "s", "s"],
])("a word gets %s: %s", (_, form, ending, lemma) =>
  expect(rules.choose(form, "NOUN", favouring(ending), [new LemmaLexicon(morphology.lexicon)])).toBe(lemma),
);

it("only the rules that a language's lexicon follows compete in it", () => {
  const lexicons = [new LemmaLexicon([["pins", "NOUN", "pin"]])];
  expect(rules.choose("wishes", "NOUN", favouring("es"), lexicons, rules.attestedIn(lexicons))).toBe("wishe");
});

it("no rule brings in letters of another script", () => {
  const mixed = new LemmaRules({
    rules: [
      ["lower", "", "", "", "n"],
      ["lower", "", "", "", ""],
    ],
  });
  const lemmaOf = (form) => mixed.choose(form, "VERB", Float32Array.of(1, 0), []);
  expect(["Άφησα", "!", "sage"].map(lemmaOf)).toEqual(["άφησα", "!", "sagen"]);
});

it("a target has the right rule first, and none that gives the same lemma", () => {
  expect([...rules.target("boxes", "box")].map((id) => endings[id]).join()).toMatch(/^es,(?!.*es)/);
  expect([...rules.target("cat", "cat")]).toHaveLength(1);
  expect([...rules.target("mice", "mouse"), ...rules.target("dogs", "_")]).toEqual([]);
});

it("fine-tuning leaves tags, parts and rules in their places", () => {
  const verbs = ["walked", "jumped"].map((form) => ({
    form,
    lemma: form.slice(0, -2),
    upos: "VERB",
    xpos: "_",
    feats: "Tense=Past",
  }));
  const grown = fitMorphology(() => verbs, ["lemma", "upos", "feats"], morphology);
  for (const list of ["tags", "parts", "rules"]) {
    expect(grown[list].slice(0, morphology[list].length)).toEqual(morphology[list]);
    expect(grown[list].length).toBeGreaterThan(morphology[list].length);
  }
});
