/** Adapts induced trees to a scheme: corrects their arcs, and labels them (Wróblewska 2014, section 5.3). */

import type { Sentence } from "../conll/sentence.js";
import { displayName } from "../files/input.js";
import { readText } from "../files/text.js";
import { option, type ResolvedOptions } from "../options/option.js";
import type { Notes } from "../transform/rewrite/graph.js";
import { loadRules, rulesOption } from "../transform/rewrite/load-rules.js";
import type { RuleCount } from "../transform/rewrite/rewriter.js";
import { SCHEME_NAMES, SCHEMES } from "./schemes.js";
import { labelArguments, parseDictionary } from "./valency.js";

export const ADAPTATION_OPTIONS = {
  scheme: option.choice(
    SCHEME_NAMES,
    "the annotation scheme, whose bundled rules correct and label the arcs",
    { default: "ud" },
  ),
  correctionRules: rulesOption("the rules that correct arcs", "the scheme's"),
  labelRules: rulesOption("the rules that label arcs", "the scheme's"),
  valency: option.file("a valency dictionary, for labelling arguments"),
};

export interface Adaptation {
  adapt(sentence: Sentence, notes: readonly Notes[]): Sentence;
  counts: readonly RuleCount[];
}

export async function loadAdaptation(
  options: ResolvedOptions<typeof ADAPTATION_OPTIONS>,
  corrects: boolean,
): Promise<Adaptation> {
  const { scheme: name, valency } = options;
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
