/** The one step from a parser's scores to a labelled tree. */
import { AnnotatedTree } from "../../../data/conll/guidelines/annotated-tree.js";
import { BLANK } from "../../../data/conll/sentence.js";
import { forbiddenArcs } from "../../../data/tree/arc-scores.js";
import { chuLiuEdmonds } from "../../../data/tree/chu-liu-edmonds.js";
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import { Analysis } from "./analysis.js";
import {
  type ArcConstraints,
  allowsHead,
  type Constraints,
  type Guidelines,
  givenHead,
  givenLabel,
  type TagChoice,
} from "./constraints.js";
import type { Draft, Parser, SentenceScores } from "./parser.js";
import { obeyRules } from "./rule-search.js";

/** Returns the tree that the parser's own search finds. The constraints steer that search, but may be broken. */
export function propose(parser: Parser, words: readonly InputWord[], constraints?: ArcConstraints): Tree {
  const scores = parser.read(words, constraints);
  const { heads, labels } = scores.search();
  return labels ? { heads, labels } : labelTree(parser, scores, { heads });
}

export interface Decoded extends Tree {
  /** The tags that must replace the tagger's for the tree to obey the guidelines. */
  newTags?: TagChoice[];
}

/** Returns the parser's best tree that has the given arcs, and obeys the guidelines wherever those arcs allow it. */
export function decode(
  parser: Parser,
  words: readonly InputWord[],
  given?: Constraints,
  guidelines?: Guidelines,
): Decoded {
  const { tree, scores } = bestTree(parser, words, given);
  if (!guidelines) return tree;
  const violations = guidelines.rules.violations(
    new AnnotatedTree(guidelines.words, tree, guidelines.miscOf),
  );
  if (violations.length === 0) return tree;
  const analysis = new Analysis(parser, tree, scores.alternatives(tree), given ?? {}, guidelines);
  obeyRules(analysis, guidelines.rules, violations);
  return { heads: analysis.tree.heads, labels: analysis.tree.labels, newTags: analysis.newTags };
}

/** Returns the best tree that has the given arcs, and the scores that it was chosen by. */
function bestTree(
  parser: Parser,
  words: readonly InputWord[],
  given?: Constraints,
): { tree: Tree; scores: SentenceScores } {
  const scores = parser.read(words, given);
  const found = scores.search();
  const labels = given ? found.labels?.map((label, word) => givenLabelOr(given, word, label)) : found.labels;
  if (given && found.heads.some((head, word) => word > 0 && !allowsHead(given, word, head))) {
    // Score the sentence anew, since the first votes were for arcs that the repair has changed.
    const anew = parser.read(words);
    return {
      tree: labelTree(parser, anew, { heads: repairHeads(found.heads, given), labels }, given),
      scores: anew,
    };
  }
  return { tree: labels ? { heads: found.heads, labels } : labelTree(parser, scores, found, given), scores };
}

function givenLabelOr(constraints: Constraints, word: number, label: string): string {
  const given = givenLabel(constraints, word);
  return given === BLANK ? label : given;
}

function withGivenLabels(heads: Heads, constraints?: Constraints): Tree {
  const labels = new Array<string>(heads.length).fill(BLANK);
  for (let word = 1; constraints && word < heads.length; word++) labels[word] = givenLabel(constraints, word);
  return { heads, labels };
}

function labelTree(parser: Parser, sentence: SentenceScores, draft: Draft, constraints?: Constraints): Tree {
  const tree = withGivenLabels(draft.heads, constraints);
  sentence.scoreTree(draft, (word, head, scores) => {
    const best = parser.labels.best(scores, head);
    // A given label goes into the output alone. The parser goes on from its own choice, as it did in training.
    if (tree.labels[word] === BLANK) tree.labels[word] = parser.labelOf(best);
    return best;
  });
  return tree;
}

/** Returns the tree that obeys the constraints, and keeps as many of the predicted arcs as it can. */
function repairHeads(predicted: Heads, constraints: ArcConstraints): Heads {
  const { size, values } = forbiddenArcs(predicted.length);
  const headOf = (word: number): number =>
    givenHead(constraints, word) === NO_HEAD ? predicted[word] : givenHead(constraints, word);
  for (let word = 1, row = size; word < size; word++, row += size) {
    if (givenHead(constraints, word) !== NO_HEAD) {
      values[row + headOf(word)] = 0;
      continue;
    }
    // A word that must give up its head moves to its grandparent, or failing that, to a near word.
    for (let head = 0; head < size; head++) values[row + head] = -Math.abs(head - word) / size ** 2;
    if (predicted[word] > 0) values[row + headOf(predicted[word])] = 0.5;
    values[row + predicted[word]] = 1;
  }
  return chuLiuEdmonds({ size, values });
}
