/**
 * How a language uses each function, learnt from a sample of the grammar's own output: on which side of the head each
 * argument falls, when it is silent, and which features go with it. Labels alone cannot tell such things, and ud2gf ranks by them.
 */
import { itemsOf } from "../../conll/attributes.js";
import { universalLabel, type Word } from "../../conll/sentence.js";
import type { Derivation } from "../derivation.js";
import type { Conversion } from "../gf2ud/converter.js";
import { formatTree, type GfTree } from "../trees/tree.js";

export type Side = "left" | "right" | "silent";

const AUXILIARY_LABELS = new Set(["aux", "cop"]);

/** A word's features, and those of its auxiliaries, which carry its tense. */
export function featuresOf(word: Word, words: readonly Word[]): string[] {
  const auxiliaries = words.filter(
    ({ head, deprel }) => head === word.id && AUXILIARY_LABELS.has(universalLabel(deprel)),
  );
  const of = ({ feats }: Word, prefix: string): string[] => itemsOf(feats).map((feature) => prefix + feature);
  return [...new Set([...of(word, ""), ...auxiliaries.flatMap((auxiliary) => of(auxiliary, "aux "))])];
}

class Counts {
  private readonly counts = new Map<string, number>();

  add(...key: unknown[]): void {
    this.counts.set(key.join("\t"), this.of(...key) + 1);
  }

  of(...key: unknown[]): number {
    return this.counts.get(key.join("\t")) ?? 0;
  }
}

/** The smoothing count for each side on which an argument may fall. */
const PRIOR = 0.1;
/** The weight, in observations, of a category's feature rate as the prior for a function's. */
const FEATURE_PRIOR = 2;

export class UsageStatistics {
  private readonly counts = new Counts();
  /** For each function and argument, the trees that had no words there. */
  private readonly silent = new Map<string, Map<string, GfTree>>();

  observe(conversion: Conversion, node: Derivation = conversion.root): void {
    const word = conversion.wordOf(node);
    if (!word || node.isMissing) return;
    const { name } = node.tree;
    for (const feature of ["", ...featuresOf(word, conversion.words)]) {
      this.counts.add("function", name, feature);
      this.counts.add("category", node.category, feature);
    }
    node.args.forEach((arg, i) => {
      const own = conversion.wordOf(arg);
      if (own) this.counts.add(own.id < word.id ? "left" : "right", name, i);
      else this.observeSilence(name, i, arg.tree, word);
      this.observe(conversion, arg);
    });
  }

  private observeSilence(name: string, place: number, tree: GfTree, { feats }: Word): void {
    const trees = this.silent.get(`${name} ${place}`) ?? new Map();
    const text = formatTree(tree);
    this.silent.set(`${name} ${place}`, trees.set(text, tree));
    this.counts.add("silent", name, place);
    this.counts.add("filler", name, place, text);
    this.counts.add("filler", name, place, text, feats);
  }

  /** The log probability that a function's argument falls on this side. */
  sideScore(name: string, place: number, side: Side): number {
    return Math.log(
      (this.counts.of(side, name, place) + PRIOR) / (this.counts.of("function", name, "") + 3 * PRIOR),
    );
  }

  /** The log of how much likelier these features are with the function than with its category as a whole. */
  featureScore(name: string, category: string, features: readonly string[]): number {
    const { counts } = this;
    let score = 0;
    for (const feature of features) {
      const usual = counts.of("category", category, feature) / counts.of("category", category, "");
      if (usual > 0)
        score += Math.log(
          (counts.of("function", name, feature) + FEATURE_PRIOR * usual) /
            (counts.of("function", name, "") + FEATURE_PRIOR) /
            usual,
        );
    }
    return score;
  }

  /** The likeliest tree for an argument that has no word, such as a preposition that Finnish expresses by a case. */
  filler(name: string, place: number, { feats }: Word): GfTree | undefined {
    let best: { tree?: GfTree; weight: number } = { weight: 0 };
    for (const [text, tree] of this.silent.get(`${name} ${place}`) ?? []) {
      const weight =
        this.counts.of("filler", name, place, text, feats) +
        1e-6 * this.counts.of("filler", name, place, text);
      if (weight > best.weight) best = { tree, weight };
    }
    return best.tree;
  }
}
