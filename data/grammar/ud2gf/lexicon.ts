/** Lexical annotation, which finds the grammar's leaves that a UD word may stand for. */
import type { Word } from "../../conll/sentence.js";
import type { Converter } from "../gf2ud/converter.js";
import { firstWord } from "../gf2ud/pieces.js";
import { validTag } from "../gf2ud/universal.js";
import type { Abstract } from "../pgf/pgf.js";
import type { Probabilities } from "../trees/probabilities.js";
import type { GfTree } from "../trees/tree.js";
import { scoreOf } from "./combinators.js";

export interface Leaf {
  category: string;
  tree: GfTree;
  score: number;
  /** A word of a helper category leaves no trace in the tree, so it counts only once a helper function takes it. */
  isHelper?: true;
}

export class Lexicon {
  private readonly byLemma = new Map<string, Leaf[]>();
  private readonly byTag = new Map<string, Leaf[]>();

  constructor(
    { categories }: Abstract,
    { configuration, morphology, linearizer }: Converter,
    probabilities: Probabilities,
  ) {
    const silencesOf = (name: string): number =>
      linearizer.paradigm(name).filter((tokens) => firstWord(tokens) === "").length;
    for (const [category, functions] of categories) {
      const leaves = functions
        .filter(
          ({ name, args }) =>
            args.length === 0 && !configuration.disabled.has(name) && morphology.lemmaOf(name) !== "",
        )
        .map(({ name }) => ({ category, tree: { name, args: [] }, score: scoreOf(name, probabilities) }))
        .map((leaf) => ({ ...leaf, silences: silencesOf(leaf.tree.name) }))
        .sort((a, b) => a.silences - b.silences || b.score - a.score);
      for (const leaf of leaves)
        this.add(configuration.tags.get(category), morphology.lemmaOf(leaf.tree.name), leaf);
    }
    for (const { lemma, helperCategory: category } of [...configuration.concreteRules.values()].flat()) {
      if (lemma === undefined || category === undefined || !configuration.helperTags.has(category)) continue;
      this.add(configuration.helperTags.get(category), lemma, {
        category,
        tree: { name: lemma, args: [] },
        score: 0,
        isHelper: true,
      });
    }
  }

  /**
   * For delexicalized input, one word stands for its whole category: the likeliest of those with the fewest empty
   * forms.
   */
  private add(tag: string | undefined, lemma: string, leaf: Leaf): void {
    const upos = validTag(tag);
    const key = `${upos} ${lemma.toLowerCase()}`;
    const ofTag = this.byTag.get(upos) ?? [];
    this.byLemma.set(key, [...(this.byLemma.get(key) ?? []), leaf]);
    if (!ofTag.some(({ category }) => category === leaf.category))
      this.byTag.set(upos, [...ofTag, { ...leaf, score: 0 }]);
  }

  leavesOf({ upos, lemma, form }: Word, isDelexicalized: boolean): Leaf[] {
    if (isDelexicalized) return this.byTag.get(upos) ?? [];
    const lookUp = (text: string): Leaf[] | undefined =>
      this.byLemma.get(`${upos} ${text.normalize().toLowerCase()}`);
    return lookUp(lemma) ?? lookUp(form) ?? [];
  }
}
