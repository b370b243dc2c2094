import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyTree } from "../../testing/random-trees.js";
import { WordEncoder } from "../words/word-encoder.js";
import { compile, interpret } from "./extractor.js";
import { parseFeatureModel } from "./feature-file.js";
import { OPERATIONS, STEPS } from "./operations.js";
import { PartialTree } from "./partial-tree.js";
import { lower, RowLayout } from "./program.js";

const SCOPES = { arc: { anchors: /^[hd]$/, described: "h and d" } };

function prepare(templates, run = compile) {
  const model = parseFeatureModel(`[arc]\n${templates}`, SCOPES, "test");
  const layout = new RowLayout(model);
  const program = lower(model.sections.get("arc"), layout);
  const extract = run(program, layout.stride);
  const encoder = new WordEncoder(layout.plans, layout.stride);
  return (words, heads, nodes) => {
    const tree = new PartialTree();
    tree.reset(words.length + 1);
    for (let word = words.length; word > 0; word--) {
      if (!(heads[word] >= 0)) continue;
      tree.attach(heads[word], word);
      tree.setLabel(word, word % 3);
    }
    const out = new Int32Array(program.maxFeatures);
    const anchors = Int32Array.from(program.anchors, (name) => nodes[name]);
    return [...out.subarray(0, extract(encoder.encode(words), tree.cells, anchors, out))];
  };
}

const word = (columns) => ({ form: "w", lemma: "_", upos: "X", xpos: "_", feats: "_", ...columns });

const anyCase = anyTree(9).chain((heads) =>
  fc.record({
    heads: fc.constant(heads),
    words: fc.array(
      fc
        .record({
          upos: fc.constantFrom("A", "B", "C"),
          feats: fc.constantFrom("_", "Case=Nom", "Case=Acc|Number=Plur"),
        })
        .map(word),
      { minLength: heads.length - 1, maxLength: heads.length - 1 },
    ),
    h: fc.integer({ min: 0, max: heads.length - 1 }),
    d: fc.integer({ min: 1, max: heads.length - 1 }),
  }),
);

/** A template must tell two cases apart exactly when the plain definition does. */
function expectToMean(template, define) {
  const extract = prepare(`x: ${template}`);
  const meanings = new Map();
  const features = new Map();
  for (const sample of fc.sample(anyCase, 600).filter(({ h, d }) => h !== d)) {
    const feature = extract(sample.words, sample.heads, sample).sort().join();
    const meaning = JSON.stringify(define(sample));
    expect(meanings.get(feature) ?? meaning).toBe(meaning);
    expect(features.get(meaning) ?? feature).toBe(feature);
    meanings.set(feature, meaning);
    features.set(meaning, feature);
  }
  expect(meanings.size).toBeGreaterThan(2);
}

const tagOf = (words, node) => (node === 0 ? "root" : (words[node - 1]?.upos ?? "none"));
const dependents = (heads, node) => [...heads.keys()].filter((other) => heads[other] === node);
const between = ({ words, h, d }) => words.slice(Math.min(h, d), Math.max(h, d) - 1);

describe("templates", () => {
  it.each([
    ["h.upos + d.next.upos", ({ words, h, d }) => [tagOf(words, h), tagOf(words, d + 1)]],
    ["d.head.upos", ({ words, heads, d }) => tagOf(words, heads[d])],
    [
      "d.ldep.upos",
      ({ words, heads, d }) =>
        tagOf(
          words,
          dependents(heads, d).find((node) => node < d),
        ),
    ],
    [
      "d.rdep.upos",
      ({ words, heads, d }) =>
        tagOf(
          words,
          dependents(heads, d).findLast((node) => node > d),
        ),
    ],
    [
      "d.rsib.upos",
      ({ words, heads, d }) =>
        tagOf(
          words,
          dependents(heads, heads[d]).find((node) => node > d && node < heads[d] === d < heads[d]),
        ),
    ],
    ["d.deps", ({ heads, d }) => Math.min(3, dependents(heads, d).length)],
    ["d.labels", ({ heads, d }) => [...new Set(dependents(heads, d).map((node) => node % 3))].sort()],
    ["distance[0,2,4](h,d)", ({ h, d }) => Math.min(2, Math.floor(Math.abs(h - d) / 2))],
    ["arc(h,d)", ({ heads, h, d }) => [heads[d] === h, heads[h] === d]],
    [
      "count(h,d).upos[A]",
      (sample) => Math.min(3, between(sample).filter(({ upos }) => upos === "A").length),
    ],
    ["between(h,d).upos", (sample) => [...new Set(between(sample).map(({ upos }) => upos))].sort()],
    [
      "rivals(h,d).upos",
      (sample) =>
        Math.min(3, between(sample).filter(({ upos }) => upos === tagOf(sample.words, sample.h)).length),
    ],
    [
      "agree(h,d).feats[Case]",
      ({ words, h, d }) => {
        const [a, b] = [h, d].map((node) => /Case=\w+/.exec(words[node - 1]?.feats)?.[0]);
        return a && b ? a === b : "unknown";
      },
    ],
    ["d.feat", ({ words, d }) => words[d - 1].feats],
  ])("%s means what the manual says", expectToMean);

  it("compile to what the interpreter does, for every step and operation", () => {
    const operations = [...OPERATIONS].map(([name, { arity, readsAttribute }]) =>
      arity === 1 ? `h.${name}` : `${name}(h,d)${readsAttribute ? ".upos" : ""}`,
    );
    const atoms = [...operations, ...[...STEPS.keys()].map((step) => `h.${step}.${step}.feats`)];
    const text = atoms.map((atom) => `x: d.upos + ${atom}`).join("\n");
    const [fast, slow] = [prepare(text), prepare(text, interpret)];
    fc.assert(
      fc.property(anyCase, (sample) => {
        expect(fast(sample.words, sample.heads, sample)).toEqual(slow(sample.words, sample.heads, sample));
      }),
    );
  });

  it.each(["form", "lemma", "upos", "xpos", "feats", "cluster"])("read %s, and no other column", (column) => {
    const columns = { form: "a", lemma: "a", upos: "a", xpos: "a", feats: "a", cluster: "a" };
    const feature = (change) => prepare(`x: d.${column}`)([{ ...columns, ...change }], [], { d: 1 }).join();
    expect(Object.keys(columns).filter((other) => feature({ [other]: "b" }) !== feature({}))).toEqual([
      column,
    ]);
  });

  it("see no difference of case, digits or composition, and read FORM where LEMMA is blank", () => {
    const extract = prepare("x: d.lemma");
    const feature = (columns) => extract([word(columns)], [], { d: 1 });
    expect(feature({ form: "E\u0301te\u0301 12" })).toEqual(feature({ lemma: "été 97" }));
    expect(feature({ form: "__proto__" })).not.toEqual(feature({ form: "constructor" }));
  });
});
