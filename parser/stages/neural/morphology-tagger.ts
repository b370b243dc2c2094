/** Writes the tags and lemmas that a network predicts by itself. */
import type { NetworkOutput } from "../../../models/neural/graph.js";
import { PREDICTED_TAGS, TAG_LEXICON } from "../../shared/attributes/tags.js";
import type { ModelView } from "../../shared/contract/stage.js";
import type { TagChoices } from "../../shared/decoding/constraints.js";
import type { Instance } from "../../shared/instance/instance.js";
import { TagChooser } from "../../shared/parsing/tag-choices.js";
import { TagReviser } from "../../shared/parsing/tag-reviser.js";
import { mainColumn } from "../../shared/tags/columns.js";
import { fillColumn, openCells } from "../../shared/tags/tagging.js";
import { JointTags } from "./joint-tags.js";
import type { Morphology } from "./morphology.js";
import { MorphologyCells } from "./morphology-cells.js";

/**
 * Where a tag and a label break a rule together, the label is more often right. On the dev sets of 15 languages, three
 * times this weight cost a point of LAS and of UPOS in Hungarian, and gained at most 0.2 in the means of the others.
 */
const OWN_TAG_WEIGHT = 0.15;

export class MorphologyTagger {
  private readonly morphology: Morphology;
  private readonly tags: JointTags;
  private readonly chooser: TagChooser;
  private readonly cells: MorphologyCells;
  /** In an ensemble, a linear tagger proposes tags first. */
  private readonly reviser: TagReviser | undefined;

  constructor(morphology: Morphology, model: ModelView) {
    this.morphology = morphology;
    this.tags = new JointTags(morphology.tags);
    this.chooser = new TagChooser(morphology.tags);
    this.cells = new MorphologyCells(morphology, model);
    this.reviser = TAG_LEXICON.of(model) && new TagReviser(model);
  }

  /** Tags the words that have no tag, or with `overwrites` all words. Returns the other tags that they could take. */
  tag(instance: Instance, output: NetworkOutput, overwrites: boolean): TagChoices {
    const { columns } = this.morphology;
    const { words } = instance.sentence;
    const main = mainColumn(columns);
    const hasProposals = PREDICTED_TAGS.of(instance) !== undefined;
    const proposals = hasProposals
      ? this.tags.idsOf(words).subarray(1)
      : new Int32Array(words.length).fill(-1);
    const chosen = this.tags.choose(output, proposals);
    if (hasProposals) this.reviser?.clear(instance);
    const [cellOf, open] = [this.cells.of(instance, output), overwrites ? undefined : openCells(words, main)];
    for (const column of columns) fillColumn(words, column, open, (i) => cellOf(i, chosen[i], column));
    const scoresOf = (i: number): Float32Array => this.tags.scoresOf(output, proposals, i);
    return this.chooser.choices(words, {
      tags: chosen,
      scoresOf,
      weight: OWN_TAG_WEIGHT,
      columns,
      open,
      cellOf,
    });
  }
}
