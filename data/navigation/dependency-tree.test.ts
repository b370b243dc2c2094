import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadModel } from "../../parser/engine/model/storage.js";
import { anyTree } from "../../testing/random-trees.js";
import { createSentence, createToken } from "../conll/sentence.js";
import { compilePattern } from "../search/pattern.js";
import { textOf } from "../text/surface.js";
import { asTree } from "./dependency-tree.js";

/** Each word is written as form/UPOS/head/label, with a `+` before it if no space precedes it. */
function treeFrom(text) {
  const cells = text.split(" ").map((word) => word.split("/"));
  const words = cells.map(([form, upos, head, deprel], i) => ({
    ...{ form: form.replace(/^\+/, ""), upos, head: Number(head), deprel },
    misc: cells[i + 1]?.[0].startsWith("+") ? "SpaceAfter=No" : "_",
  }));
  return asTree(createSentence(words));
}

const ids = (nodes) => nodes.map(({ id }) => id);

it("heads, children, ancestors and subtrees are those that brute force finds", () =>
  fc.assert(
    fc.property(anyTree(), (heads) => {
      const all = [...heads.keys()].slice(1);
      const tree = asTree(createSentence(all.map((id) => ({ form: `w${id}`, head: heads[id] }))));
      const above = (id) => (heads[id] > 0 ? [heads[id], ...above(heads[id])] : []);
      expect(heads[tree.root.id]).toBe(0);
      for (const { id, head, children, ancestors, subtree } of tree.words) {
        const below = all.filter((other) => other === id || above(other).includes(id));
        expect([head?.id ?? 0, ids(children), ids(ancestors), ids(subtree.words)]).toEqual([
          heads[id],
          all.filter((other) => heads[other] === id),
          above(id),
          below,
        ]);
        const pieces = subtree.ranges.map((range) => textOf(tree.sentence).slice(...range));
        expect([subtree.text, pieces.join(" ")]).toEqual(
          Array(2).fill(below.map((own) => `w${own}`).join(" ")),
        );
      }
    }),
  ));

it("a chain of thousands of words needs no recursion", () => {
  const tree = asTree(createSentence(Array.from({ length: 20_000 }, (_, head) => ({ form: "a", head }))));
  expect([tree.root.subtree.words.length, tree.words.at(-1).ancestors.length]).toEqual([20_000, 19_999]);
});

describe("offsets", async () => {
  const model = await loadModel("en-fast");
  const PIECES = [
    "She",
    "doesn't",
    "can’t",
    "sing",
    "👩‍👩‍👧",
    "𝒳",
    "e\u0301",
    ".",
    "!",
    " ",
    "  ",
    "\t",
    "\n",
    "\r\n\r\n",
    "\u00a0",
    "\u200b",
    "|",
    "\\s",
  ];

  it("slice each word out of the text, in any sentence taken alone", () =>
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...PIECES), { maxLength: 40 }),
        fc.constantFrom("text", "lines"),
        (pieces, input) => {
          const text = pieces.join("");
          for (const sentence of model.tokenize(text, { input }).reverse()) {
            const tree = asTree(structuredClone(sentence));
            const isInToken = ({ id }) =>
              sentence.multiwordTokens.some(({ first, last }) => first <= id && id <= last);
            for (const word of tree.words.filter((word) => !isInToken(word)))
              expect(text.slice(word.start, word.end).replace(/\s/g, "")).toBe(word.form.replace(/\s/g, ""));
            expect(tree.text).toBe(text.slice(tree.words[0].start, tree.words.at(-1).end));
          }
        },
      ),
    ));

  it("count UTF-16 units through a long text, while TokenRange counts code points", () => {
    const text = `${" ".repeat(60_000)}${"Birds sing 😀. ".repeat(3000)}She doesn't.`;
    const { words } = asTree(model.tokenize(text, { offsets: true }).at(-1));
    expect(words.slice(-3).map(({ start, end }) => text.slice(start, end))).toEqual(["does", "n't", "."]);
    expect(words.at(-1).misc.TokenRange).toBe(`${text.length - 3001}:${text.length - 3000}`);
  });

  it.each([
    ["Won't", ["wo", "n't"], ["Wo", "n't"]],
    ["du", ["de", "le"], ["du", "du"]],
    ["zum", ["zu", "dem"], ["zu", "m"]],
    ["dámelo", ["da", "me", "lo"], ["dá", "me", "lo"]],
    ["à", ["a", "a"], ["à", "à"]],
    ["no", ["no", "o"], ["no", "no"]],
  ])("share the letters of %s among its words", (token, forms, expected) => {
    const sentence = createSentence(forms.map((form, head) => ({ form, head })));
    const tree = asTree({ ...sentence, multiwordTokens: [createToken(1, forms.length, token, "_")] });
    expect([tree.words.map(({ start, end }) => token.slice(start, end)), tree.text]).toEqual([
      expected,
      token,
    ]);
  });
});

it.each([
  [
    "In/ADP/6/case the/DET/6/det old/ADJ/6/amod +,/PUNCT/5/punct red/ADJ/6/amod barn/NOUN/9/obl +,/PUNCT/6/punct she/PRON/9/nsubj slept/VERB/0/root",
    ["the old, red barn", "she"],
  ],
  [
    "Ann/PROPN/5/nmod:poss Lee/PROPN/1/flat +'s/PART/1/case chess/NOUN/5/compound book/NOUN/0/root on/ADP/7/case rooks/NOUN/5/nmod and/CCONJ/9/cc pawns/NOUN/7/conj",
    ["Ann Lee's chess book", "rooks", "pawns"],
  ],
  [
    "He/PRON/4/nsubj is/AUX/4/cop a/DET/4/det man/NOUN/0/root proud/ADJ/4/amod of/ADP/7/case it/PRON/5/obl +./PUNCT/4/punct",
    ["He", "a man", "it"],
  ],
  [
    "le/DET/2/det chat/NOUN/0/root très/ADV/4/advmod noir/ADJ/2/amod qui/PRON/6/nsubj dort/VERB/2/acl:relcl",
    ["le chat très noir", "qui"],
  ],
])("the noun phrases of %s", (words, expected) => {
  expect(treeFrom(words).nounPhrases.map(({ text }) => text)).toEqual(expected);
});

it("features, confidence and gloss are values", () => {
  const word = {
    form: "who",
    feats: "Case=Nom|PronType=Int,Rel",
    misc: "Gloss=a=b|Confidence=0.250|__proto__=x",
  };
  const [who, bare] = asTree(createSentence([word, { form: "a" }])).words;
  expect([who.features, who.confidence, who.gloss, who.misc.Gloss]).toEqual([
    { Case: "Nom", PronType: "Int,Rel" },
    0.25,
    "a=b",
    "a=b",
  ]);
  expect([who.has("PronType", "Rel"), who.has("PronType", "Re"), who.has("Number", "Sing")]).toEqual([
    true,
    false,
    false,
  ]);
  expect([bare.features, bare.confidence, bare.gloss, bare.head]).toEqual([
    {},
    undefined,
    undefined,
    undefined,
  ]);
});

it("a pattern binds the tree's own words, and a label covers its subtypes", () => {
  const tree = treeFrom("It/PRON/3/nsubj:pass was/AUX/3/aux:pass seen/VERB/0/root");
  const [subject, , verb] = tree.words;
  for (const pattern of ["V -[nsubj]-> S", compilePattern("V -[nsubj]-> S")]) {
    const [{ V, S }, ...others] = tree.match(pattern);
    expect([V === verb, S === subject, others]).toEqual([true, true, []]);
  }
  expect([verb.child("obj", "nsubj"), verb.child("nsubj:outer"), subject.relation]).toEqual([
    subject,
    undefined,
    "nsubj",
  ]);
  expect(JSON.parse(JSON.stringify(verb.subtree))).toMatchObject({
    text: "It was seen",
    words: [{ form: "It" }, {}, {}],
  });
});

it("mistakes are named", () => {
  const [one, other] = [0, 1].map(() => treeFrom("Go/VERB/0/root"));
  expect(() => one.span(other.words)).toThrow("all from its own tree");
  expect(() => asTree([one.sentence])).toThrow("sentences.map(asTree)");
  expect(() => treeFrom("a/X/2/dep b/X/1/dep")).toThrow("cycle");
});
