import { describe, expect, it } from "vitest";
import { parseFeatureModel, withoutQuotes } from "./feature-file.js";
import { formatFeatureModel } from "./feature-model.js";
import { columnsRead, specialize } from "./specialization.js";

const SCOPES = { arc: { anchors: /^[hd]$/, described: "h and d" } };
const read = (text) => parseFeatureModel(text, SCOPES, "my.features");

describe("a feature file", () => {
  it("expands braces, and ignores comments, spaces and CRLF", () => {
    const model = read("# mine\r\n[arc]\r\n pair : {h,d.prev}.{upos, form} + distance[0,2](h, d) # why\r\n");
    expect(formatFeatureModel(model).split("\n")).toEqual([
      "[arc]",
      "pair: h.upos + distance[0,2](h,d)",
      "pair: h.form + distance[0,2](h,d)",
      "pair: d.prev.upos + distance[0,2](h,d)",
      "pair: d.prev.form + distance[0,2](h,d)",
      "",
    ]);
  });

  it("reads its canonical text back unchanged", () => {
    const text =
      "[attributes]\nm = upos + feats[Case] | upos\n\n[arc]\nx: h.m + agree(h,d).m + d.lcount[0,1] + d.feat\n";
    expect(formatFeatureModel(read(text))).toBe(text);
  });

  it.each([
    ["x: s0.upos", 'unknown word "s0"'],
    ["x: h.mother.upos", 'unknown step "mother"'],
    ["x: h.constructor", 'unknown attribute "constructor"'],
    ["x: eval(h,d)", 'unknown function "eval"'],
    ["x: agree(h,d)", "agree(a,b).attribute"],
    ["x: distance[3,1](h,d)", "bins are rising"],
    ["x: distance[1,1](h,d)", "bins are rising"],
    ["x: h.feat + d.feat", "only one feat"],
    ["h.upos", "name: atom + atom"],
    ["[__proto__]", 'no section "__proto__"'],
    [`x: ${"{h,d}.upos + ".repeat(12)}h.form`, "over 1000 templates"],
  ])("reports %s with its line", (line, cause) => {
    expect(() => read(`[arc]\n${line}`)).toThrow("my.features:2: ");
    expect(() => read(`[arc]\n${line}`)).toThrow(cause);
  });

  it("reports all faulty lines at once", () => {
    expect(() => read("[arc]\nx: q.upos\nx: h.upos\nx: h.tag")).toThrow(/:2: .*\n.*:4: /);
  });
});

describe("specialize", () => {
  const model = read(`[attributes]
    morph = upos + feats[Case] | upos + suffix[2]
    [arc]
    a: h.form
    b: h.lemma
    c: d.lemma + h.xpos
    d: d.morph
    e: d.feat`);
  const fit = (columns, featureNames = []) =>
    specialize(model, { columns: new Set(columns), featureNames: new Set(featureNames) });

  it("keeps everything where the data has everything", () => {
    const fitted = fit(["form", "lemma", "upos", "xpos", "feats"], ["case"]);
    expect(fitted.sections.get("arc").map(({ name }) => name)).toEqual(["a", "b", "c", "d", "e"]);
    expect(fitted.attributes.get("morph")).toEqual([["upos", "feats[Case]"]]);
  });

  it("drops empty columns, lets FORM stand in for LEMMA, and falls back on alternatives", () => {
    const fitted = fit(["form", "upos", "xpos"]);
    expect(formatFeatureModel(fitted)).toBe(
      "[attributes]\nmorph = upos + suffix[2]\n\n[arc]\na: h.form\nc: d.form + h.xpos\nd: d.morph\n",
    );
    expect(columnsRead(fitted)).toEqual(["form", "upos", "xpos"]);
  });
});

it("quotes round a value are dropped, and quotation marks stay values", () => {
  expect(withoutQuotes(`a: s0.feats[“Case”, "Number"] + s0.form[",',“,”]`)).toBe(
    `a: s0.feats[Case, Number] + s0.form[",',“,”]`,
  );
});
