/** The sources of a spec whose trees are made: from a grammar, by conversion, by projection or by a model. */

import { existsSync } from "node:fs";
import type { Sentence } from "../../data/conll/sentence.js";
import { CONVERSION_OPTIONS, convert } from "../../data/conversion/convert.js";
import { BUNDLED, loadGrammar, PLACEHOLDER, SYNTHESIS_OPTIONS } from "../../data/grammar/load-grammar.js";
import { GENERATION_OPTIONS } from "../../data/grammar/trees/generation.js";
import { mapFiles } from "../../data/options/files.js";
import { pickOptions } from "../../data/options/values.js";
import { readParallel } from "../../data/projection/parallel-text.js";
import { Teacher } from "../../parser/engine/distillation/teacher.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import { project, WRITTEN_PROJECTION_OPTIONS } from "../../parser/engine/projection/with-models.js";
import type { SpecPath } from "../spec/load-spec.js";
import type { Conversion, Parsing, Projection, Synth } from "../spec/schema.js";
import type { Dataset, Inputs, SourceContext } from "./inputs.js";

export function synthesized(inputs: Inputs, at: SpecPath, synth: Synth): Promise<Dataset> {
  return inputs.made(
    at,
    `${synth.grammar ?? BUNDLED}, ${synth.lang}`,
    async ({ find, locate, onWarning }) => {
      const options = mapFiles(SYNTHESIS_OPTIONS, synth, (key, file) =>
        (file.includes(PLACEHOLDER) ? locate : find)(key, file),
      );
      const grammar = await loadGrammar(options.grammar, { ...options, onWarning });
      return grammar.synthesize({ ...pickOptions(GENERATION_OPTIONS, options), lang: options.lang });
    },
  );
}

export function converted(inputs: Inputs, at: SpecPath, conversion: Conversion): Promise<Dataset> {
  const files = [conversion.files].flat();
  return inputs.made(at, `${files.join(", ")}, converted`, ({ find, reading, onWarning }) =>
    convert(
      files.map((file) => find("files", file)),
      { ...reading, onWarning, ...mapFiles(CONVERSION_OPTIONS, conversion, find) },
    ),
  );
}

export function parsed(
  inputs: Inputs,
  at: SpecPath,
  { model, files, ...options }: Parsing,
): Promise<Dataset> {
  const names = [files].flat();
  async function* trees({ find, reading, onWarning }: SourceContext): AsyncGenerator<Sentence> {
    const paths = names.map((file) => find("files", file));
    const teacher = new Teacher(await loadModel(find("model", model)), { ...reading, ...options, onWarning });
    yield* teacher.annotate(paths);
  }
  return inputs.made(at, `${names.join(", ")}, parsed by ${model}`, trees);
}

export function projected(inputs: Inputs, at: SpecPath, projection: Projection): Promise<Dataset> {
  const { source, target, stage = WRITTEN_PROJECTION_OPTIONS.stage.default } = projection;
  return inputs.made(
    at,
    `${target ?? source}, projected, ${stage}`,
    async ({ find, locate, reading, onWarning }) => {
      const paths = [find("source", source), ...(target === undefined ? [] : [find("target", target)])];
      const options = mapFiles(WRITTEN_PROJECTION_OPTIONS, projection, find);
      const [sourceModel, targetModel] = await Promise.all(
        [options.sourceModel, options.targetModel].map((path) =>
          path === undefined ? undefined : loadModel(path),
        ),
      );
      const { encoding, maxWords } = reading;
      const folder = options.encoder && locate("encoder", options.encoder);
      const { tokenized = options.alignments !== undefined } = options;
      return project(
        readParallel(paths, {
          encoding,
          maxWords,
          tokenized,
          onWarning,
          forgiveHeads: sourceModel !== undefined,
        }),
        {
          ...options,
          encoder: folder && existsSync(folder) ? folder : options.encoder,
          onWarning,
          sourceModel,
          targetModel,
        },
      );
    },
  );
}
