import { describe, expect, it } from "vitest";
import { formatFeatureModel } from "../../../features/templates/feature-model.js";
import { parseMaltFeatures } from "./malt-features.js";

function xml(...features) {
  const lines = features.map((feature) => `<feature>${feature}</feature>`);
  return [
    '<?xml version="1.0"?>',
    '<featuremodels><featuremodel name="m">',
    ...lines,
    "</featuremodel></featuremodels>",
  ].join("\n");
}

function translate(text) {
  const lines = formatFeatureModel(parseMaltFeatures(text, "m.xml")).split("\n");
  return lines.slice(lines.indexOf("[move]") + 1, lines.indexOf("[label]") - 1).map((line) => line.slice(6));
}

describe("MaltParser's feature models", () => {
  it.each([
    ["InputColumn(POSTAG, Stack[0])", "s0.postag"],
    ["InputColumn(CPOSTAG, pred(Input[1]))", "b1.prev.upos"],
    ["OutputColumn(DEPREL, rsib(ldep(Left[0])))", "s0.ldep.rsib.deprel"],
    ["Merge(InputColumn(FORM, Right[0]),\n InputColumn(LEMMA, LeftContext[0]))", "b0.form + lpassed0.lemma"],
    ["Split(InputColumn(FEATS, Stack[1]), \\|)", "s1.feat"],
    ["<![CDATA[Suffix(InputColumn(FORM, Stack[0]), 4)]]>", "s0.suffix[4,form]"],
    ["Distance(Stack[0], Input[0], 0|1|2|5)", "distance[0,1,2,5](s0,b0)"],
    ["NumOf(Stack[0], ldeps, 0|1|3)", "s0.lcount[0,1,3]"],
    ["Exists(head(Stack[0]))", "s0.head.exists"],
    ["OutputArc(HEAD, Stack[0], Input[0])", "arc(s0,b0)"],
  ])("translates %s", (feature, template) => {
    expect(translate(xml(feature))).toEqual([template]);
  });

  it("takes Input for the swapped words where there is a Lookahead", () => {
    expect(translate(xml("InputColumn(FORM, Input[0])", "InputColumn(FORM, Lookahead[0])"))).toEqual([
      "swapped0.form",
      "unread0.form",
    ]);
  });

  it("reports what it cannot translate, each with its line", () => {
    const text = xml(
      "InputColumn(FORM, Stack[0])",
      "InputColumn(GENDER, Stack[0])",
      "InputArc(PHEAD, Stack[0], Input[0])",
    );
    expect(() => translate(text)).toThrow(/m.xml:4: .*column "GENDER".*\nm.xml:5: .*InputArc/);
    expect(() => translate(xml("Distance(Stack[0], Input[0], 5|1)"))).toThrow("m.xml:3: bins are rising");
  });

  it("reports broken and foreign XML", () => {
    expect(() => translate("<featuremodels>\n<feature>x</featuremodels>")).toThrow(
      "m.xml:2: the XML is broken",
    );
    expect(() => translate("<html/>")).toThrow("found no <feature>");
  });
});
