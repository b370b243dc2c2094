/** Gives a translation the trees of its source, by weighted projection and induction (Wróblewska 2014, chapter 5). */

import { BLANK, type Sentence } from "../conll/sentence.js";
import { UsageError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { sendWarning } from "../errors/warnings.js";
import { type Options, option, type ResolvedOptions } from "../options/option.js";
import { resolveOptions } from "../options/values.js";
import { scramble } from "../random/random.js";
import { Pacer } from "../scheduling/pacer.js";
import { createFilter, TREE_FILTER_OPTIONS } from "../transform/filter.js";
import type { RuleCount } from "../transform/rewrite/rewriter.js";
import { ADAPTATION_OPTIONS, loadAdaptation } from "./adaptation.js";
import { directionsOf, LINK_OPTIONS, type LinkOptions } from "./alignment/align.js";
import { shared, symmetrize } from "./alignment/links.js";
import { type AnnotationOptions, prepare } from "./annotation.js";
import { ARC_FEATURES, arcTyper } from "./arc-types.js";
import { HeadSides } from "./head-sides.js";
import { INDUCTION_OPTIONS, Induction } from "./induction.js";
import { bestTree, bestTrees } from "./k-best.js";
import { type ProjectedArc, projectArcs, projectDirectly, type SourceTree } from "./multigraph.js";
import { type LinkedPair, PairStore } from "./pair-store.js";
import type { SentencePair, SentencePairs } from "./parallel-text.js";
import { evenSample } from "./sampling.js";
import { SCHEMES } from "./schemes.js";
import { MOST_TAGGED_PAIRS, ProjectedTagger, type VotedSentence } from "./tags/tagger.js";
import { votesOf } from "./tags/votes.js";

const STAGES = ["direct", "initial", "weighted", "labelled", "corrected"] as const;

const PROJECTION_OPTIONS = {
  stage: option.choice(STAGES, "the last step of projection to run", { default: "corrected" }),
  projectTags: option.boolean(
    "project the source's UPOS onto the target, and drop the target's own tags and lemmas",
    {
      defaultText: "on if the target has no UPOS",
      negation: "project no tags, even if the target has none",
    },
  ),
  reparse: option.boolean(
    "train a parser on the most confident projected arcs, and parse the target with it",
    {
      defaultText: "on if tags are projected and all steps run",
      negation: "keep the trees as they were projected",
    },
  ),
  ...LINK_OPTIONS,
  ...INDUCTION_OPTIONS,
  ...ADAPTATION_OPTIONS,
  ...TREE_FILTER_OPTIONS,
};

/** The options on the command line and in specs, where models are given as files. */
export const WRITTEN_PROJECTION_OPTIONS = {
  sourceModel: option.file("a model that parses the source, and tags it if needed", { placeholder: "model" }),
  targetModel: option.file("a model that tags the target", { placeholder: "model" }),
  tokenized: option.boolean("plain text is already split into words by spaces"),
  ...PROJECTION_OPTIONS,
};

/** The options of `project`. */
export interface ProjectionOptions
  extends Options<typeof PROJECTION_OPTIONS>,
    LinkOptions,
    AnnotationOptions {
  /** Called at the end with what each rule changed. `onSummary` gets the numbers of pairs and trees. */
  onExplain?: (counts: readonly RuleCount[]) => void;
  onSummary?: (summary: { pairs: number; trees: number }) => void;
}

export interface ProjectedTree {
  sentence: Sentence;
  /** For each word, whether its arc is the source's arc between words that both directions link. */
  isSure: boolean[];
}

/** Fewer pairs than this have too few words twice for the statistical aligner. */
const LEAST_PAIRS = 50;

/** The size of the sample for induction, if arc types use only tags. Such types are few, so more pairs add nothing. */
const MOST_INDUCED_PAIRS = 5000;

/** The cost of an arc's length, per word. It only breaks ties, since it stays below any difference of initial weights. */
const LENGTH_COST = 2 ** -16;

/**
 * The projected arcs, where ties go to the shorter arc. Arcs of weight 0 between neighbours make sure that a tree
 * exists even if nothing is linked.
 */
function graphOf({ tree, target, directions }: LinkedPair): ProjectedArc[][] {
  const { length } = target.words;
  const incoming = projectArcs(tree, length, [
    directions.forward,
    directions.reverse,
    symmetrize(directions, "grow-diag-final-and"),
  ]);
  incoming.forEach((arcs, i) => {
    for (const arc of arcs)
      arc.weight -= LENGTH_COST * Math.min(2 ** 10, arc.head === 0 ? length : Math.abs(arc.head - i - 1));
    for (const head of i + 1 < length ? [i, i + 2] : [i])
      arcs.push({ head, weight: 0, label: "dep", dependentLink: 0, governorLink: 0, frequency: 1 });
  });
  return incoming;
}

/** The target with this tree. Only the root gets the label `root`. */
function withTree(target: Sentence, { heads, labels }: SourceTree): Sentence {
  const labelOf = (i: number): string =>
    heads[i] === 0
      ? "root"
      : /^root\b/i.test(labels[i]) || (heads[i] !== null && labels[i] === BLANK)
        ? "dep"
        : labels[i];
  return {
    ...target,
    words: target.words.map((word, i) => ({ ...word, head: heads[i], deprel: labelOf(i) })),
  };
}

function areSure({ tree, directions }: LinkedPair, { words }: Sentence): boolean[] {
  const links = shared(directions.forward, directions.reverse);
  const sources = new Map([[0, 0], ...links.map(([source, target]) => [target + 1, source + 1] as const)]);
  return words.map(({ id, head }) => {
    const [dependent, governor] = [sources.get(id), sources.get(head ?? -1)];
    return dependent !== undefined && tree.heads[dependent - 1] === governor;
  });
}

function voted({ classes, target: { words }, directions }: LinkedPair): VotedSentence {
  return { words, votes: votesOf(classes, words, directions) };
}

function checked(options: ProjectionOptions): ResolvedOptions<typeof PROJECTION_OPTIONS> {
  const resolved = resolveOptions(PROJECTION_OPTIONS, options);
  const { stage, arcFeatures } = resolved;
  const hasRules = stage === "labelled" || stage === "corrected";
  if (
    (options.correctionRules && stage !== "corrected") ||
    (!hasRules && (options.labelRules || options.valency))
  )
    throw new UsageError(
      `the stage ${stage} ends before the given rules or valency dictionary would be used; leave one out`,
    );
  if (resolved.projectTags && SCHEMES[resolved.scheme].tagColumn !== "upos")
    throw new UsageError(
      msg`the scheme ${resolved.scheme} needs the target's own XPOS; leave out ${flag("projectTags")}`,
    );
  if (resolved.projectTags && options.targetModel)
    throw new UsageError(msg`${flag("targetModel")} does nothing with ${flag("projectTags")}; leave one out`);
  if (arcFeatures.length === 0)
    throw new UsageError(`arcFeatures is empty; name some of ${ARC_FEATURES.join(", ")}`);
  return resolved;
}

/** `reparse` needs a parser, so a higher layer passes it in. */
export async function* project(
  pairs: SentencePairs,
  options: ProjectionOptions = {},
  reparse?: (trees: AsyncIterable<ProjectedTree>) => AsyncIterable<Sentence>,
): AsyncGenerator<Sentence> {
  const resolved = checked(options);
  const { stage, scheme, k, arcFeatures } = resolved;
  const reaches = (step: typeof stage): boolean => STAGES.indexOf(stage) >= STAGES.indexOf(step);
  const keeps = createFilter(options);
  const adaptation = reaches("labelled") ? await loadAdaptation(resolved, reaches("corrected")) : undefined;
  const [store, induction, sides, pacer] = [new PairStore(), new Induction(), new HeadSides(), new Pacer()];
  /** Aligning, inducing and writing each count as a third of the work. */
  const report = (phase: number, done: number): void => options.onProgress?.((phase + done) / 3);

  const { tagColumn } = SCHEMES[scheme];
  const hasTags = { source: false, target: false };
  let tagger: ProjectedTagger | undefined;
  let usesStatisticsAlone = !options.alignments?.length;

  async function* stored(): AsyncGenerator<SentencePair> {
    for await (const pair of prepare(pairs, options)) {
      store.add(pair);
      usesStatisticsAlone &&= !pair.similarities;
      for (const side of ["source", "target"] as const)
        hasTags[side] ||= pair[side].words.some((word) => word[tagColumn] !== BLANK);
      yield pair;
    }
  }

  async function trainTagger(): Promise<ProjectedTagger | undefined> {
    if (hasTags.target || store.length === 0) return undefined;
    if (resolved.projectTags !== false && tagColumn === "upos" && hasTags.source)
      return ProjectedTagger.train(evenSample(store, store.length, MOST_TAGGED_PAIRS).map(voted));
    if (adaptation)
      sendWarning(
        options.onWarning,
        msg`the target has no ${tagColumn.toUpperCase()}, which the rules need; tag it, or give ${flag("targetModel")}`,
      );
    return undefined;
  }

  /** Yields about one pair in `interval`, and reports progress. */
  async function* paced(phase: number, interval = 1): AsyncGenerator<LinkedPair> {
    // Sample by hash, since the text may itself be periodic.
    for (const pair of store.select((index) => scramble(index) % interval === 0)) {
      yield tagger ? { ...pair, target: { ...pair.target, words: tagger.tag(voted(pair)) } } : pair;
      if (!pacer.isDue()) continue;
      report(phase, pair.index / store.length);
      await pacer.pause();
    }
  }

  function treeOf(pair: LinkedPair): Sentence {
    const { tree, target, directions } = pair;
    if (stage === "direct")
      return withTree(
        target,
        projectDirectly(tree, target.words.length, symmetrize(directions, "intersection")),
      );
    const incoming = graphOf(pair);
    if (reaches("weighted")) induction.reweigh(incoming, arcTyper(target.words, arcFeatures));
    const arcs = bestTree(incoming);
    const sentence = withTree(target, {
      heads: arcs.map(({ head }) => head),
      labels: arcs.map(({ label }) => label),
    });
    const notes = arcs.map(({ label, dependentLink, governorLink }, i) => ({
      source: label,
      links: `${dependentLink}${governorLink}`,
      side: sides.of(target.words[i]),
    }));
    return adaptation?.adapt(sentence, notes) ?? sentence;
  }

  async function* projected(): AsyncGenerator<ProjectedTree> {
    for await (const pair of paced(2)) {
      const sentence = treeOf(pair);
      yield { sentence, isSure: areSure(pair, sentence) };
    }
  }

  async function* finished(): AsyncGenerator<Sentence> {
    if (reparse && (resolved.reparse ?? (tagger && reaches("corrected")))) yield* reparse(projected());
    else for await (const pair of paced(2)) yield treeOf(pair);
  }

  try {
    for await (const directions of directionsOf(stored(), {
      ...options,
      onProgress: (done) => report(0, done),
    }))
      store.links.add(directions);
    if (store.length > 0 && store.length < LEAST_PAIRS && usesStatisticsAlone)
      sendWarning(
        options.onWarning,
        msg`${store.length === 1 ? "1 pair is" : `${store.length} pairs are`} too few to learn which words translate each other, so most arcs will be wrong; give a thousand or more, or ${flag("encoder")} or ${flag("alignments")}`,
      );
    tagger = await trainTagger();
    if (reaches("weighted")) {
      const goesByTags =
        (hasTags.target || tagger) && !arcFeatures.some((name) => name === "form" || name === "lemma");
      for await (const pair of paced(1, goesByTags ? Math.ceil(store.length / MOST_INDUCED_PAIRS) : 1)) {
        const trees = bestTrees(graphOf(pair), k);
        induction.add(trees, arcTyper(pair.target.words, arcFeatures));
        sides.add(pair.target.words, trees[0]);
      }
      await induction.estimate(resolved);
    }
    let trees = 0;
    for await (const sentence of finished()) {
      if (!keeps(sentence)) continue;
      trees++;
      yield sentence;
    }
    options.onExplain?.(adaptation?.counts ?? []);
    options.onSummary?.({ pairs: store.length, trees });
  } finally {
    store.close();
    induction.close();
  }
}
