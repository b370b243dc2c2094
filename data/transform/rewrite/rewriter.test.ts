import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isTree } from "../../../testing/all-trees.js";
import { arcsOf, sentenceOf } from "../../../testing/arcs.js";
import { anyTree } from "../../../testing/random-trees.js";
import { createSentence } from "../../conll/sentence.js";
import { headsOf } from "../../tree/heads.js";
import { bundledRules, loadRules } from "./load-rules.js";
import { Rewriter } from "./rewriter.js";
import { parseRules } from "./rule-parser.js";

const rewriterOf = (text) => new Rewriter(parseRules(text, "my.rules").rules);
const rewritten = (rules, words) => arcsOf(rewriterOf(rules).rewrite(sentenceOf(words)));
const fromHeads = (heads) =>
  createSentence(
    [...heads]
      .slice(1)
      .map((head, i) => ({ form: "ab"[(i + head) % 2], head, deprel: head ? "dep" : "root" })),
  );

const HOUSE = "sat/VERB/0/root in/ADP/4/case old/ADJ/1/advmod/Case=Loc house/NOUN/1/obl:loc/Case=Loc";

describe("rewrite rules", () => {
  it("reattach by order and agreement", () => {
    const rule =
      "rule r { pattern { A[upos=ADJ] < N[upos=NOUN|PROPN]; A.Case = N.Case } commands { attach A to N as amod } }";
    expect(rewritten(rule, HOUSE)).toContain("old<amod<house");
    expect(rewritten(rule, HOUSE.replace("Loc", "Nom"))).toContain("old<advmod<sat");
  });

  it("swap a head and its dependent, and take a label to cover its subtypes", () => {
    const rule = "rule r { pattern { * -[obl]-> N -[case]-> P } commands { swap P as pobj } }";
    expect(rewritten(rule, HOUSE)).toBe("sat<root in<obl:loc<sat old<advmod<sat house<pobj<in");
  });

  it("move the root with a swap, and the dependents that shift_out names", () => {
    const rule =
      "rule r { pattern { V[head=0] -[obl]-> N } commands { swap N as cop; shift_out V =[^punct]=> N } }";
    expect(rewritten(rule, `${HOUSE} ./PUNCT/1/punct`)).toBe(
      "sat<cop<house in<case<house old<advmod<house house<root .<punct<sat",
    );
  });

  it("write features in order, and leave the original alone", () => {
    const sentence = sentenceOf(HOUSE);
    const rule =
      'set N = re"h.*"\nrule r { pattern { W[form=$N, !Animacy] } commands { W.Animacy = Inan; W.xpos = W.upos } }';
    expect(rewriterOf(rule).rewrite(sentence).words[3]).toMatchObject({
      feats: "Animacy=Inan|Case=Loc",
      xpos: "NOUN",
    });
    expect(sentence).toEqual(sentenceOf(HOUSE));
  });

  it("read features with layers and with several values, and write MISC where it belongs", () => {
    const rule =
      'rule r { pattern { A[Case=Nom, "Number[psor]"=Sing] < B; A.Case = B.Case } commands { A.form = x; A.SpaceAfter = No } }';
    const sentence = {
      ...sentenceOf("a/X/0/root/Case=Acc,Nom|Number[psor]=Sing b/X/1/dep/Case=Nom"),
      comments: ["# text = a b"],
    };
    const { comments, words } = rewriterOf(rule).rewrite(sentence);
    expect([comments, words[0].misc]).toEqual([["# text = xb"], "SpaceAfter=No"]);
  });

  it("run as they did in version 1, and refuse a later version", async () => {
    const rewriter = await loadRules(fileURLToPath(new URL("./fixtures/v1.rules", import.meta.url)));
    expect(arcsOf(rewriter.rewrite(sentenceOf(HOUSE)))).toBe(
      "sat<root in<prep<sat old<amod<house house<pobj<in",
    );
    expect(() => rewriterOf("version 2")).toThrow("upgrade");
  });

  it("count changes, and those held back for making a cycle", () => {
    const rewriter = rewriterOf("rule down { pattern { A < B } commands { attach A to B } }");
    rewriter.rewrite(sentenceOf(HOUSE));
    expect(rewriter.counts).toEqual([{ rule: "down", changes: 2, heldBack: 1 }]);
  });

  const descends = (heads, word, top) =>
    word > 0 && (heads[word] === top || descends(heads, heads[word], top));
  const RELATIONS = {
    "% -> %": (heads, a, b) => heads[b] === a,
    "% ->> %": (heads, a, b) => descends(heads, b, a),
    "% < %": (_, a, b) => a + 1 === b,
    "% >> %": (_, a, b) => a > b,
    "length(%,%) <= 2": (_, a, b) => Math.abs(a - b) <= 2,
    "%.form <> %.form": (heads, a, b) => (a + heads[a]) % 2 !== (b + heads[b]) % 2,
  };
  const relation = (names) =>
    fc.tuple(
      fc.constantFrom(...Object.keys(RELATIONS)),
      fc.shuffledSubarray(names, { minLength: 2, maxLength: 2 }),
    );
  const written = (relations) =>
    relations.map(([text, [a, b]]) => text.replace("%", a).replace("%", b)).join("; ");

  it("match the words that a search of all assignments finds", () => {
    const relations = (names) => fc.array(relation(names), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(
        anyTree(7),
        relations(["A", "B", "C"]),
        relations(["A", "B", "D"]),
        (heads, pattern, without) => {
          const rule = `rule r { pattern { A[]; B[]; C[]; ${written(pattern)} } without { D[]; ${written(without)} } commands { A.xpos = hit } }`;
          const ids = [...heads.keys()].slice(1);
          const holds = (list, at) =>
            new Set(Object.values(at)).size === Object.keys(at).length &&
            list.every(([text, [a, b]]) => RELATIONS[text](heads, at[a], at[b]));
          const matches = (A) =>
            ids.some((B) =>
              ids.some(
                (C) => holds(pattern, { A, B, C }) && !ids.some((D) => holds(without, { A, B, C, D })),
              ),
            );
          expect(
            rewriterOf(rule)
              .rewrite(fromHeads(heads))
              .words.map(({ xpos }) => xpos === "hit"),
          ).toEqual(ids.map(matches));
        },
      ),
      { numRuns: 500 },
    );
  });

  it("keep a tree a tree, with the root's label in its place", () => {
    const command = fc.constantFrom(
      "attach A to B",
      "attach B to A as x",
      "swap A",
      "swap B as y",
      "shift_out A ==> B",
      "B.deprel = A.deprel",
    );
    const rule = fc.tuple(relation(["A", "B"]), fc.array(command, { minLength: 1, maxLength: 3 }));
    fc.assert(
      fc.property(anyTree(9), fc.array(rule, { minLength: 1, maxLength: 4 }), (heads, rules) => {
        const text = rules.map(
          ([pattern, commands], i) =>
            `rule r${i} { pattern { A[]; B[]; ${written([pattern])} } commands { ${commands.join("; ")} } }`,
        );
        const result = rewriterOf(text.join("\n")).rewrite(fromHeads(heads));
        expect(isTree(headsOf(result))).toBe(true);
        expect(result.words.filter(({ head, deprel }) => deprel === "root" && head !== 0)).toEqual([]);
      }),
      { numRuns: 500 },
    );
  });

  it.each([
    ["pattern { A[upso=X] } commands { A.deprel = x }", /my.rules:3: .*upso.*upos/],
    ["pattern { A[upos=$N] } commands { A.deprel = x }", /my.rules:3: no set \$N/],
    ["pattern { A[] } commands { attach A to B }", /my.rules:3: .*B/],
    ['pattern { A[form=re"("] } commands { A.deprel = x }', /my.rules:3: .*not a regular expression/],
    ["pattern { A[] } commands { A.head = 0 }", /my.rules:3: head cannot be assigned/],
    ["pattern { A[UPOS=X] } commands { A.deprel = x }", /my.rules:3: .*did you mean upos/],
    ['pattern { A[] } commands { A.deprel = "a b" }', /my.rules:3: "a b" cannot be a value of deprel/],
    ["pattern { A[] }", /my.rules:4: expected "without" or "commands"/],
  ])("name the line of a mistake in %s", (body, message) => {
    expect(() => rewriterOf(`% A comment.\nrule r {\n${body}\n}`)).toThrow(message);
  });

  it.each(bundledRules())("bundle %s, which leaves any tree a tree", async (name) => {
    const rewriter = await loadRules(name);
    expect(rewriter.counts.length).toBeGreaterThan(0);
    fc.assert(fc.property(anyTree(), (heads) => isTree(headsOf(rewriter.rewrite(fromHeads(heads))))));
  });
});
