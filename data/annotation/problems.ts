/** What is wrong with a tree by UD's rules, in plain words. */
import { AnnotatedTree } from "../conll/guidelines/annotated-tree.js";
import { findViolations, GUIDELINES } from "../conll/guidelines/guidelines.js";
import { BLANK, type Sentence, universalLabel } from "../conll/sentence.js";
import { UNIVERSAL_LABELS, UNIVERSAL_TAGS } from "../conll/universal.js";
import { FEATURE, LABEL } from "../conll/validation/annotation.js";
import { treeOf } from "../tree/tree.js";

export interface Problem {
  word: number;
  reason: string;
}

/** The annotation scheme, as far as the model and the file show it. */
export interface Scheme {
  /** The names of the rules that parsers can be held to, and that this scheme breaks on purpose. */
  ignoredRules: readonly string[];
  /** The tags, features and labels that are in use. */
  upos: readonly string[];
  feats: readonly string[];
  deprel: readonly string[];
}

export function problemsIn(sentence: Sentence, scheme: Scheme): Problem[] {
  const { words } = sentence;
  const rules = GUIDELINES.filter(
    ({ name, isWarning, needsFeatures }) =>
      !isWarning && !needsFeatures && !scheme.ignoredRules.includes(name),
  );
  const violations = findViolations(new AnnotatedTree(words, treeOf(sentence)), rules);
  const root = words.find(({ head }) => head === 0);
  const ofWords = words.flatMap(({ id, upos, feats, head, deprel }) =>
    [
      head === null && "it has no head",
      head === 0 && id !== root?.id && `a sentence has one root, and word ${root?.id} is one already`,
      upos !== BLANK &&
        !UNIVERSAL_TAGS.has(upos) &&
        !scheme.upos.includes(upos) &&
        `${upos} is not a tag of UD`,
      deprel !== BLANK &&
        !(UNIVERSAL_LABELS.has(universalLabel(deprel)) && LABEL.test(deprel)) &&
        !scheme.deprel.includes(deprel) &&
        `${deprel} is not a label of UD`,
      ...feats
        .split("|")
        .map(
          (feature) =>
            feature !== BLANK &&
            !FEATURE.test(feature) &&
            !scheme.feats.includes(feature) &&
            `${feature} is not written as UD's features are, such as Case=Nom`,
        ),
    ].flatMap((reason) => (reason ? { word: id, reason } : [])),
  );
  return [...ofWords, ...violations.map(({ word, reason }) => ({ word, reason }))].sort(
    (a, b) => a.word - b.word,
  );
}
