/** A specialized feature model, made ready to run. */

import { WordEncoder } from "../words/word-encoder.js";
import { createExtractor, type Extractor } from "./extractor.js";
import type { FeatureModel } from "./feature-model.js";
import { lower, RowLayout } from "./program.js";

export interface SectionFeatures {
  /** The names of the nodes that `extract` expects, in order. */
  anchors: readonly string[];
  maxFeatures: number;
  extract: Extractor;
}

export class FeatureSet {
  /** One encoding of a sentence serves all the sections. */
  readonly encoder: WordEncoder;
  private readonly sections = new Map<string, SectionFeatures>();

  constructor(model: FeatureModel, sections: readonly string[]) {
    const layout = new RowLayout(model);
    const programs = sections.map((section) => lower(model.sections.get(section) ?? [], layout));
    programs.forEach((program, i) => {
      const { anchors, maxFeatures } = program;
      this.sections.set(sections[i], {
        anchors,
        maxFeatures,
        extract: createExtractor(program, layout.stride),
      });
    });
    this.encoder = new WordEncoder(layout.plans, layout.stride);
  }

  section(name: string): SectionFeatures {
    const section = this.sections.get(name);
    if (!section) throw new Error(`the section ${name} was not compiled`);
    return section;
  }
}
