/** Adapts induced trees to a scheme: corrects their arcs, and labels them (Wróblewska 2014, section 5.3). */
import type { Sentence } from "../conll/sentence.js";
import { displayName } from "../files/input.js";
import { readText } from "../files/text.js";
import type { Notes } from "../transform/rewrite/graph.js";
import { loadRules } from "../transform/rewrite/load-rules.js";
import type { RuleCount } from "../transform/rewrite/rewriter.js";
import { type SCHEME_NAMES, SCHEMES } from "./schemes.js";
import { labelArguments, parseDictionary } from "./valency.js";

export interface AdaptationOptions {
  /** `ud` by default. */
  scheme?: (typeof SCHEME_NAMES)[number];
  /** Paths of rules to use in place of the scheme's. */
  correctionRules?: string;
  labelRules?: string;
  /** The path of a valency dictionary. */
  valency?: string;
}

export interface Adaptation {
  adapt(sentence: Sentence, notes: readonly Notes[]): Sentence;
  counts: readonly RuleCount[];
}

export async function loadAdaptation(options: AdaptationOptions, corrects: boolean): Promise<Adaptation> {
  const { scheme: name = "ud", valency } = options;
  const scheme = SCHEMES[name];
  const early = [scheme.preparation, corrects ? (options.correctionRules ?? scheme.corrections) : undefined];
  const reshapers = await Promise.all(
    early.flatMap((rules) => (rules === undefined ? [] : loadRules(rules))),
  );
  const labeller = await loadRules(options.labelRules ?? scheme.labels);
  const dictionary =
    valency === undefined ? undefined : parseDictionary(await readText(valency), displayName(valency));
  return {
    counts: [...reshapers, labeller].flatMap(({ counts }) => counts),
    adapt(induced: Sentence, notes: readonly Notes[]): Sentence {
      const sentence = reshapers.reduce((tree, rewriter) => rewriter.rewriteWith(tree, notes), induced);
      if (!dictionary) return labeller.rewriteWith(sentence, notes);
      const labels = labelArguments(sentence.words, dictionary, scheme.arguments);
      const withArguments = (tree: Sentence): Sentence => ({
        ...tree,
        words: tree.words.map((word) =>
          word.head === 0 ? word : { ...word, deprel: labels.get(word.id) ?? word.deprel },
        ),
      });
      // The rules see the dictionary's labels, and cannot overrule them.
      return withArguments(labeller.rewriteWith(withArguments(sentence), notes));
    },
  };
}
