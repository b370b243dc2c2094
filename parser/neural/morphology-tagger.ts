/** Writes the tags and lemmas of a network that has its own. */

import type { NetworkOutput } from "../../models/neural/graph.js";
import { rowAt } from "../../models/neural/matrix.js";
import { formsOf, type Instance } from "../pipeline/instance.js";
import { mainColumn } from "../tagger/tagger.js";
import { openWords, Tagging } from "../tagger/tagging.js";
import { JointTags } from "./joint-tags.js";
import { LemmaRules } from "./lemma-rules.js";
import type { Morphology } from "./morphology.js";

export class MorphologyTagger {
  private readonly morphology: Morphology;
  private readonly tags: JointTags;
  private readonly rules: LemmaRules;

  constructor(morphology: Morphology) {
    this.morphology = morphology;
    this.tags = new JointTags(morphology.tags);
    this.rules = new LemmaRules(morphology);
  }

  /** Of the words that have no tag, or with `overwrites` of all. */
  tag(instance: Instance, output: NetworkOutput, overwrites: boolean): void {
    const { columns, tags } = this.morphology;
    const { words } = instance.sentence;
    const main = mainColumn(columns);
    const chosen = this.tags.choose(output, new Int32Array(words.length).fill(-1));
    const tagging = new Tagging(words, formsOf(instance), chosen, openWords(words, main, overwrites));
    for (const column of columns) {
      tagging.fill(column, (form, tag, i) =>
        column === "lemma"
          ? this.rules.choose(form, tags[tag][main], rowAt(output.lemma_rules, i + 1))
          : tags[tag][column],
      );
    }
  }
}
