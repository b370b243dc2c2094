import { describe, expect, it } from "vitest";
import { examples } from "../../../testing/examples.js";
import { arcsOf } from "../../../testing/grammars.js";
import { createSentence } from "../../conll/sentence.js";
import { loadGrammar } from "../load-grammar.js";
import { formatTree } from "../trees/tree.js";

const grammar = await loadGrammar();

function sentence(text) {
  const words = text.split(" ").map((word) => word.split("/"));
  return createSentence(
    words.map(([form, upos, head, deprel, feats]) => ({ form, upos, head: Number(head), deprel, feats })),
  );
}

function interpret(text, options) {
  const { tree, ...counts } = grammar.fromUd(sentence(text), { lang: "Eng", ...options });
  return { tree: formatTree(tree), ...counts };
}

describe("ud2gf", () => {
  it("takes modifiers before it closes a phrase, and a copula by a helper function", () => {
    const text =
      "this/DET/3/det big/ADJ/3/amod dog/NOUN/5/nsubj/Number=Sing be/AUX/5/cop/Tense=Past old/ADJ/0/root";
    expect(interpret(text)).toEqual({
      tree: "Heading (UttS (UseCl (Predicate (NPSubj (UseTerm (DetCN this_Det (AdjCN (AttrA big_A) (UseKernel (UseN dog_N)))))) (Affirm (SimplePast (CompAP (UseA old_A)))))))",
      ...{ words: 5, covered: 5, interpreted: 5 },
    });
  });

  it("tells functions with the same labels apart by word order", () => {
    expect(interpret("now/ADV/3/advmod we/PRON/3/nsubj sing/VERB/0/root").tree).toMatch(
      /FrontAdv \(UseAdv now_Adv\)/,
    );
    expect(interpret("we/PRON/2/nsubj sing/VERB/0/root now/ADV/2/advmod").tree).toMatch(
      /AdvVP \(UseV sing_V\) \(UseAdv now_Adv\)/,
    );
  });

  it("finds a preposition that Finnish says by a case", () => {
    const text = "minä/PRON/2/nsubj asua/VERB/0/root talo/NOUN/2/obl/Case=Ine|Number=Sing";
    expect(interpret(text, { lang: "Fin" }).tree).toContain("PrepNP in_Prep");
  });

  it("keeps what it cannot place in backups, and an unknown word as a string", () => {
    const text = "we/PRON/2/nsubj sing/VERB/0/root very/ADV/4/advmod zany/ADJ/2/orphan";
    expect(interpret(text)).toMatchObject({
      tree: expect.stringMatching(
        /^AddBackupTop \(ConsBackup \(StringBackup \(AddBackupString \(ConsBackup \(AdABackup very_AdA\) BaseBackup\) "zany"\)\) BaseBackup\) \(Heading/,
      ),
      ...{ covered: 3, interpreted: 2 },
    });
    expect(interpret(text, { delex: true })).toMatchObject({ covered: 4, interpreted: 2 });
  });

  it("gives well-typed trees without backups", () => {
    for (const real of examples("train")) {
      const { tree } = grammar.fromUd(real, { lang: "Eng", delex: true, backups: false });
      expect(grammar.parseTree(formatTree(tree))).toEqual(tree);
    }
  });

  it.each(["Eng", "Swe", "Fin"])("brings short %s sentences back to trees that give them again", (lang) => {
    const sentences = [...grammar.synthesize({ lang, n: 200, seed: 9 })].filter(
      ({ words }) => words.length <= 8,
    );
    const shapeOf = (one) => arcsOf(one).replace(/\S+>/g, "");
    const back = sentences.filter(
      (one) =>
        shapeOf(grammar.toUd(grammar.fromUd(one, { lang, delex: true, backups: false }).tree, { lang })) ===
        shapeOf(one),
    );
    expect(back.length / sentences.length).toBeGreaterThan(0.9);
  });

  it("refuses a sentence without heads, or one that would nest too deep", () => {
    expect(() => grammar.fromUd(createSentence([{ form: "a" }]), { lang: "Eng" })).toThrow(
      "needs a head for every word",
    );
    const chain = Array.from({ length: 2000 }, (_, head) => ({
      form: "dog",
      upos: "NOUN",
      head,
      deprel: "nmod",
    }));
    expect(() => grammar.fromUd(createSentence(chain), { lang: "Eng" })).toThrow("would nest over 1000 deep");
  });
});
