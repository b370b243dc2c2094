import type { Sentence } from "../../conll/sentence.js";
import { InputError } from "../../errors/errors.js";
import { type Options, option } from "../../options/option.js";
import { headsOf } from "../../tree/heads.js";
import { breadthFirst, dependentsOf } from "../../tree/traversal.js";
import type { Converter } from "../gf2ud/converter.js";
import type { Abstract } from "../pgf/pgf.js";
import type { Probabilities } from "../trees/probabilities.js";
import { DEEPEST_TREE, type GfTree } from "../trees/tree.js";
import { type Analysis, Chart, type Context, compareAnalyses } from "./chart.js";
import { type Combinator, collectCombinators } from "./combinators.js";
import { Lexicon } from "./lexicon.js";
import { featuresOf, type UsageStatistics } from "./usage.js";

export const INTERPRETATION_OPTIONS = {
  delex: option.boolean("match words by their tags only, and ignore lemmas"),
  backups: option.boolean("leave out what the grammar does not cover, so that the trees are well typed", {
    default: true,
  }),
  category: option.text("the preferred category for the whole tree", {
    defaultText: "the start category",
    placeholder: "name",
  }),
};

/** The options of `Grammar.fromUd`. */
export type InterpretationOptions = Options<typeof INTERPRETATION_OPTIONS>;

/** The GF tree that was found for a sentence, and how much of the sentence it covers. */
export interface Interpretation {
  tree: GfTree;
  words: number;
  /** The number of words that the grammar's functions cover, in the main tree or in a backup. */
  covered: number;
  /** The number of words that the main tree covers. */
  interpreted: number;
}

/** The limit on a dependency tree's depth. Each of its levels takes several levels of an abstract tree. */
const DEEPEST_SENTENCE = DEEPEST_TREE / 10;

const apply = (name: string, ...args: GfTree[]): GfTree => ({ name, args });

function bestOf({ analyses }: Chart, preferred?: string): Analysis | undefined {
  const all = [...analyses.values()].map(([best]) => best).filter(({ origin }) => !("isHelper" in origin));
  const [best] = all.sort(compareAnalyses);
  return all.find(({ category, words }) => category === preferred && words === best.words) ?? best;
}

/** Builds the GF tree from the analyses. Backup functions are named as in gf-ud. */
class TreeBuilder {
  covered = 0;
  private readonly hasBackups: boolean;

  constructor(hasBackups: boolean) {
    this.hasBackups = hasBackups;
  }

  /** A word that the grammar lacks stays as a string. */
  whole(chart: Chart, analysis: Analysis | undefined): GfTree {
    this.covered += analysis?.words ?? 0;
    const tree = analysis
      ? this.build(analysis)
      : { name: chart.word.form, args: [], literal: "String" as const };
    return this.withBackups(tree, analysis?.category ?? "String", this.leftOver(chart, analysis));
  }

  private leftOver({ dependents }: Chart, analysis: Analysis | undefined): Chart[] {
    const left = dependents.filter(({ word }) => !analysis?.taken.includes(word.id));
    // A helper category's word is not in the tree, so its dependents pass to its head.
    for (
      let step = analysis;
      step && "combinator" in step.origin;
      step = step.origin.args[step.origin.combinator.head] as Analysis
    ) {
      for (const arg of step.origin.args)
        if ("origin" in arg && "isHelper" in arg.origin && arg.chart !== step.chart)
          left.push(...arg.chart.dependents);
    }
    return left;
  }

  private build({ origin, chart }: Analysis): GfTree {
    if (!("combinator" in origin)) return origin.tree;
    return origin.combinator.build(
      origin.args.map((arg) => {
        if (!("origin" in arg)) return arg;
        const tree = this.build(arg);
        return arg.chart === chart || "isHelper" in arg.origin
          ? tree
          : this.withBackups(tree, arg.category, this.leftOver(arg.chart, arg));
      }),
    );
  }

  private withBackups(tree: GfTree, category: string, charts: readonly Chart[]): GfTree {
    const backups = charts.map((chart) => {
      const best = bestOf(chart);
      return apply(`${best?.category ?? "String"}Backup`, this.whole(chart, best));
    });
    if (backups.length === 0 || !this.hasBackups) return tree;
    return apply(
      `AddBackup${category}`,
      backups.reduceRight((rest, backup) => apply("ConsBackup", backup, rest), apply("BaseBackup")),
      tree,
    );
  }
}

export class Interpreter {
  private readonly start: string;
  private readonly lexicon: Lexicon;
  private readonly context: Context;

  constructor(
    abstract: Abstract,
    converter: Converter,
    probabilities: Probabilities,
    usage: UsageStatistics,
  ) {
    const combinators = new Map<string, Combinator[]>();
    for (const combinator of collectCombinators(abstract, converter.configuration, probabilities)) {
      const { category } = combinator.slots[combinator.head];
      combinators.set(category, [...(combinators.get(category) ?? []), combinator]);
    }
    this.start = abstract.start;
    this.lexicon = new Lexicon(abstract, converter, probabilities);
    this.context = { combinators, usage };
  }

  interpret(
    sentence: Sentence,
    { delex = false, backups = true, category = this.start }: InterpretationOptions,
  ): Interpretation {
    const { words, place = { file: "input" } } = sentence;
    const dependents = dependentsOf(headsOf(sentence));
    const order = breadthFirst(dependents, 0).filter((id) => id > 0);
    if (words.length === 0 || order.length < words.length)
      throw InputError.at(place, "ud2gf needs a head for every word; parse the sentence first");
    const [charts, heights]: [Chart[], number[]] = [[], []];
    const [root, ...otherRoots] = dependents[0];
    for (const id of [...order.reverse().filter((other) => other !== root), root]) {
      const below = id === root ? [...dependents[id], ...otherRoots].sort((a, b) => a - b) : dependents[id];
      const word = words[id - 1];
      heights[id] = 1 + Math.max(0, ...below.map((other) => heights[other] + below.length / 10));
      if (heights[id] > DEEPEST_SENTENCE)
        throw InputError.at(
          place,
          `the sentence's tree would nest over ${DEEPEST_TREE} deep; split the sentence`,
        );
      charts[id] = new Chart(
        word,
        featuresOf(word, words),
        this.lexicon.leavesOf(word, delex),
        below.map((other) => charts[other]),
        this.context,
      );
    }
    const best = bestOf(charts[root], category);
    const builder = new TreeBuilder(backups);
    const tree = builder.whole(charts[root], best);
    return { tree, words: words.length, covered: builder.covered, interpreted: best?.words ?? 0 };
  }
}
