/** The sources of a spec whose trees are made: from a grammar, by conversion or by projection. */
import { convert } from "../../data/constituency/convert.js";
import { BUNDLED, loadGrammar } from "../../data/grammar/load-grammar.js";
import { readParallel } from "../../data/projection/parallel-text.js";
import { project } from "../../data/projection/project.js";
import { bundledRules } from "../../data/transform/rewrite/load-rules.js";
import type { Model } from "../../parser/model/model.js";
import { loadModel } from "../../parser/model/storage.js";
import type { SpecPath } from "../spec/load-spec.js";
import type { Conversion, Projection, Synth } from "../spec/schema.js";
import type { Dataset, Inputs, Surroundings } from "./inputs.js";

function findRules({ find }: Surroundings, key: string, name: string | undefined): string | undefined {
  return name === undefined || bundledRules().includes(name) ? name : find(key, name);
}

export function synthesized(inputs: Inputs, at: SpecPath, synth: Synth): Promise<Dataset> {
  const { grammar = BUNDLED, labels, probs, lang } = synth;
  return inputs.made(at, `${grammar}, ${lang}`, async ({ find, locate }) => {
    const options = {
      labels: labels?.map((file) => locate("labels", file)),
      probs: probs && find("probs", probs),
    };
    return (await loadGrammar(grammar === BUNDLED ? grammar : find("grammar", grammar), options)).synthesize(
      synth,
    );
  });
}

export function converted(
  inputs: Inputs,
  at: SpecPath,
  { files, from, rules }: Conversion,
): Promise<Dataset> {
  return inputs.made(at, `${[files].flat().join(", ")}, converted`, (surroundings) => {
    const paths = [files].flat().map((file) => surroundings.find("files", file));
    return convert(paths, { ...surroundings.reading, from, rules: findRules(surroundings, "rules", rules) });
  });
}

export function projected(inputs: Inputs, at: SpecPath, projection: Projection): Promise<Dataset> {
  const { source, target, stage = "corrected" } = projection;
  return inputs.made(at, `${target ?? source}, projected, ${stage}`, async (surroundings) => {
    const pathsOf = (
      key: "source" | "target" | "alignments" | "valency" | "sourceModel" | "targetModel",
    ): string[] => [projection[key] ?? []].flat().map((file) => surroundings.find(key, file));
    const modelOf = ([path]: string[]): Promise<Model> | undefined =>
      path === undefined ? undefined : loadModel(path);
    const { encoding, maxWords } = surroundings.reading;
    const { tokenized = projection.alignments !== undefined } = projection;
    return project(
      readParallel([...pathsOf("source"), ...pathsOf("target")], { encoding, maxWords, tokenized }),
      {
        ...projection,
        alignments: pathsOf("alignments"),
        valency: pathsOf("valency")[0],
        sourceModel: await modelOf(pathsOf("sourceModel")),
        targetModel: await modelOf(pathsOf("targetModel")),
        correctionRules: findRules(surroundings, "correctionRules", projection.correctionRules),
        labelRules: findRules(surroundings, "labelRules", projection.labelRules),
      },
    );
  });
}
