/** Applies rules. Each goes over a sentence once, so they always end, and a change that would break the tree is not made. */
import type { Sentence, Word } from "../../conll/sentence.js";
import { treeOf } from "../../tree/tree.js";
import { withTextOfForms } from "../forms.js";
import { fitsColumn, type Graph, isWithin, type Notes, readerOf, withValue } from "./graph.js";
import { compileQuery, labelPasses, type Match } from "./matcher.js";
import type { Command, Rule } from "./rule.js";

/** What one rule has changed. */
export interface RuleCount {
  rule: string;
  /**
   * How often the rule changed something. `heldBack` counts the changes that were refused, since they would have broken
   * the tree.
   */
  changes: number;
  heldBack: number;
}

/** Replaces words in the graph's list, and returns whether the result is still a valid tree. */
type Action = (graph: Graph, match: Match) => boolean;

const ROOT = /^root(:|$)/i;

function attach(words: Word[], id: number, head: number, label = words[id - 1].deprel): boolean {
  if (isWithin(words, id, head)) return false;
  words[id - 1] = { ...words[id - 1], head, deprel: label };
  return true;
}

function actionOf(command: Command, slots: readonly string[]): Action {
  const slot = slots.indexOf(command.word);
  switch (command.kind) {
    case "set": {
      const { attribute, value } = command;
      const source =
        typeof value === "string"
          ? undefined
          : { slot: slots.indexOf(value.word), read: readerOf(value.attribute) };
      return (graph, match) => {
        const { words } = graph;
        const text = source ? source.read(graph, words[match[source.slot] - 1]) : String(value);
        words[match[slot] - 1] = withValue(words[match[slot] - 1], attribute, text);
        return !source || fitsColumn(attribute, text);
      };
    }
    case "attach": {
      const head = slots.indexOf(command.head);
      return ({ words }, match) => attach(words, match[slot], match[head], command.label);
    }
    case "swap":
      return ({ words }, match) => {
        const word = words[match[slot] - 1];
        if (!word.head) return false;
        const above = words[word.head - 1];
        words[word.id - 1] = { ...word, head: above.head, deprel: above.deprel };
        words[above.id - 1] = { ...above, head: word.id, deprel: command.label ?? word.deprel };
        return true;
      };
    case "shift": {
      const [head, { labels }] = [slots.indexOf(command.head), command];
      return ({ words }, match) => {
        // The dependent that dominates the new head stays where it is, as `attach` refuses to move it.
        for (const { id, head: old, deprel } of words) {
          if (old === match[slot] && (!labels || labelPasses(labels, deprel))) attach(words, id, match[head]);
        }
        return true;
      };
    }
  }
}

const isSame = (a: Word, b: Word): boolean =>
  a === b || (Object.keys(a) as (keyof Word)[]).every((key) => a[key] === b[key]);

/** The rule is tried once for each word, which is bound to the first name in the rule's first command. */
function compileRule(rule: Rule, count: RuleCount): (graph: Graph) => void {
  const { commands } = rule;
  const { slots, search } = compileQuery(rule, commands[0].word);
  const actions = commands.map((command) => actionOf(command, slots));
  const match: Match = [];
  return (graph) => {
    for (let id = 1; id <= graph.words.length; id++) {
      match[0] = id;
      if (!search(graph, match)) continue;
      const before = graph.words;
      const draft = { ...graph, words: before.slice() };
      const misplacesRoot = (word: Word, i: number): boolean =>
        word !== before[i] && ROOT.test(word.deprel) && word.head !== 0 && !isSame(word, before[i]);
      if (!actions.every((action) => action(draft, match)) || draft.words.some(misplacesRoot))
        count.heldBack++;
      else if (!draft.words.every((word, i) => isSame(word, before[i]))) {
        count.changes++;
        graph.words = draft.words;
      }
    }
  };
}

/** Applies a set of rules to trees. It comes from `loadRules`. */
export class Rewriter {
  /** What each rule has done so far. */
  readonly counts: readonly RuleCount[];
  private readonly passes: ((graph: Graph) => void)[];

  /** @internal */
  constructor(rules: readonly Rule[]) {
    this.counts = rules.map(({ name }) => ({ rule: name, changes: 0, heldBack: 0 }));
    this.passes = rules.map((rule, i) => compileRule(rule, this.counts[i]));
  }

  /** Returns a copy of the sentence with the rules applied. */
  rewrite(sentence: Sentence): Sentence {
    return this.rewriteWith(sentence, []);
  }

  /** @internal */
  rewriteWith(sentence: Sentence, notes: readonly Notes[]): Sentence {
    treeOf(sentence);
    const graph = { words: sentence.words.map((word) => ({ ...word })), notes };
    for (const pass of this.passes) pass(graph);
    const result = { ...sentence, comments: [...sentence.comments], words: graph.words };
    const hasNewText = sentence.words.some(
      ({ form, misc }, i) => form !== graph.words[i].form || misc !== graph.words[i].misc,
    );
    return hasNewText ? withTextOfForms(result) : result;
  }
}
