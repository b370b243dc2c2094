import { expect, test } from "vitest";
import { parseFeatureModel } from "../../../features/templates/feature-file.js";
import { formatFeatureModel } from "../../../features/templates/feature-model.js";
import { fuzz } from "../../../testing/fuzz.js";
import { TRANSITION_SCOPES } from "./anchors.js";
import { defaultTransitionFeatures } from "./feature-models.js";
import { parseMaltFeatures } from "./malt-features.js";

const MALT = `<featuremodels><featuremodel name="m">
<feature>InputColumn(POSTAG, pred(Stack[0]))</feature>
<feature>Split(InputColumn(FEATS, Input[0]),\\|)</feature>
<feature>Merge(Suffix(InputColumn(FORM, Input[1]), 3), OutputColumn(DEPREL, ldep(Stack[0])))</feature>
</featuremodel></featuremodels>`;

test("a feature file gives templates or an InputError", () =>
  fuzz(
    [
      defaultTransitionFeatures({ system: "arc-eager" }),
      "[attributes]\npos = upos + feats[Case] | xpos\n[move]\na: {s0,b0}.pos + b0.head.suffix[2]\n",
    ],
    (bytes) => formatFeatureModel(parseFeatureModel(String(bytes), TRANSITION_SCOPES, "f")),
    { tokens: ["[move]\n", "s0", ".head", ".form", "distance[1,2](s0,b0)", "+", " = ", "pos"] },
  ));

test.each([
  [`a: ${"{s0,s1}.form+".repeat(9)}b0.form\n`.repeat(5000), "at most 1000 templates"],
  [`a: ${"{s0,s1}.form+".repeat(9)}${"b0.form+".repeat(9000)}b0.form`, "over 10,000 characters"],
])("a feature file past a limit is refused once (%#)", (lines, message) => {
  const faults = [expect.objectContaining({ message: expect.stringContaining(message) })];
  expect(() => parseFeatureModel(`[move]\n${lines}`, TRANSITION_SCOPES, "f")).toThrow(
    expect.objectContaining({ faults }),
  );
});

test("MaltParser's feature model gives templates or an InputError", () =>
  fuzz([MALT], (bytes) => formatFeatureModel(parseMaltFeatures(String(bytes), "f")), {
    tokens: ["Merge3(", "Merge(", "Distance(", "NumOf(", "head(", "Stack[0]", "<feature>", "</feature>"],
  }));
