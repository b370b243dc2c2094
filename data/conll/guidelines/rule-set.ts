/** Checks whole trees quickly, by asking each rule only about the arcs in its scope. */

import { isProjective } from "../../tree/projectivity.js";
import { universalLabel } from "../sentence.js";
import type { AnnotatedTree } from "./annotated-tree.js";
import { NUMBERED_TAGS, tagNumberOf } from "./effective-tags.js";
import type { ArcKind, Rule, Violation } from "./rule.js";

/** A rule that an arc can break, at its dependent or at its head. */
interface Check {
  rule: Rule;
  isAtHead: boolean;
  isAboutCrossing: boolean;
  /** A bit of its own for a rule that takes two dependents to break, and otherwise 0. */
  pairBit: number;
}

/** Most kinds of arc share this list, which therefore stays in the cache. */
const NO_CHECKS: Check[] = [];

interface Relation {
  name: string;
  id: number;
  /** The checks of each kind of arc that has this relation and has occurred: by the head's relation, then by tag and side. */
  checks: Check[][][];
}

export class RuleSet {
  private readonly rules: readonly Rule[];
  private readonly relations: Relation[] = [];
  private readonly byLabel = new Map<string, Relation>();
  /** For each node of the tree that is being checked: its relation, and the `pairBit` of each of its dependents so far. */
  private readonly ofNode: Relation[] = [];
  private readonly pairBits: number[] = [];

  constructor(rules: readonly Rule[]) {
    this.rules = rules;
  }

  /** Returns each violation in the tree once. */
  violations(tree: AnnotatedTree): Violation[] {
    const found: Violation[] = [];
    const { heads, labels } = tree;
    const { ofNode } = this;
    const withCrossing = !isProjective(heads);
    for (let node = 0; node < heads.length; node++) {
      ofNode[node] = this.relationOf(labels[node]);
      this.pairBits[node] = 0;
    }
    for (let word = 1; word < heads.length; word++) {
      const checks = this.checksOf(tree, word, ofNode[word], ofNode[Math.max(heads[word], 0)]);
      if (checks.length > 0) this.runChecks(tree, word, checks, withCrossing, found);
    }
    return found;
  }

  /** Returns the violations by the arcs into these words and into their dependents. */
  violationsAround(tree: AnnotatedTree, words: readonly number[], withCrossing: boolean): Violation[] {
    const { heads, labels } = tree;
    const found: Violation[] = [];
    // Only some dependents of a head may be visited, so each must count as the second.
    for (let node = 0; node < heads.length; node++) this.pairBits[node] = -1;
    for (let word = 1; word < heads.length; word++) {
      let isNear = false;
      for (let i = 0; i < words.length; i++) isNear ||= words[i] === word || words[i] === heads[word];
      if (!isNear) continue;
      const checks = this.checksOf(
        tree,
        word,
        this.relationOf(labels[word]),
        this.relationOf(labels[heads[word]]),
      );
      this.runChecks(tree, word, checks, withCrossing, found);
    }
    return found;
  }

  private runChecks(
    tree: AnnotatedTree,
    word: number,
    checks: Check[],
    withCrossing: boolean,
    found: Violation[],
  ): void {
    for (let i = 0; i < checks.length; i++) {
      const { rule, isAtHead, isAboutCrossing, pairBit } = checks[i];
      const at = isAtHead ? tree.heads[word] : word;
      if (at <= 0 || (isAboutCrossing && !withCrossing)) continue;
      const isFirstOfPair = (this.pairBits[at] & pairBit) !== pairBit;
      this.pairBits[at] |= pairBit;
      if (isFirstOfPair || (rule.needsWholeTree && !tree.isComplete)) continue;
      const reason = rule.check(tree, at);
      if (reason !== undefined && !found.some((other) => other.rule === rule && other.word === at))
        found.push({ rule, word: at, reason });
    }
  }

  private checksOf(tree: AnnotatedTree, word: number, relation: Relation, headRelation: Relation): Check[] {
    const head = tree.heads[word];
    const cells = tree.word(word);
    const tag = cells.tagNumber ?? tagNumberOf(cells.upos, cells.feats);
    const place = 2 * tag + (head > word ? 1 : 0);
    relation.checks[headRelation.id] ??= new Array(2 * NUMBERED_TAGS.length);
    const known = relation.checks[headRelation.id];
    known[place] ??= this.checksFor({
      relation: relation.name,
      headRelation: headRelation.name,
      tag: NUMBERED_TAGS[tag],
      isHeadAfter: head > word,
    });
    return known[place];
  }

  private checksFor(arc: ArcKind): Check[] {
    const paired = this.rules.filter(({ scope }) => scope?.needsTwo);
    const checks = this.rules.flatMap((rule) => {
      const { own, head, dependent, needsTwo, tag, onlyIf } = rule.scope ?? {};
      if (onlyIf && !onlyIf(arc)) return [];
      const isAtWord = own?.(arc.relation) || head?.(arc.headRelation) || tag === arc.tag;
      const check = (isAtHead: boolean): Check => ({
        rule,
        isAtHead,
        isAboutCrossing: rule.isAboutCrossing ?? false,
        pairBit: needsTwo ? 1 << paired.indexOf(rule) : 0,
      });
      return [...(isAtWord ? [check(false)] : []), ...(dependent?.(arc.relation) ? [check(true)] : [])];
    });
    return checks.length > 0 ? checks : NO_CHECKS;
  }

  private relationOf(label: string): Relation {
    return this.byLabel.get(label) ?? this.addLabel(label);
  }

  private addLabel(label: string): Relation {
    const { relations } = this;
    const name = universalLabel(label);
    const relation = relations.find((other) => other.name === name) ?? {
      name,
      id: relations.length,
      checks: [],
    };
    relations[relation.id] = relation;
    this.byLabel.set(label, relation);
    return relation;
  }
}
