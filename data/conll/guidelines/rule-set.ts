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
  /** The relation of each node of the tree that is being checked. */
  private readonly ofNode: Relation[] = [];

  constructor(rules: readonly Rule[]) {
    this.rules = rules;
  }

  /** Returns each violation in the tree once. */
  violations(tree: AnnotatedTree): Violation[] {
    const found: Violation[] = [];
    const { heads, labels } = tree;
    const { ofNode } = this;
    const withCrossing = !isProjective(heads);
    for (let node = 0; node < heads.length; node++) ofNode[node] = this.relationOf(labels[node]);
    for (let word = 1; word < heads.length; word++) {
      const checks = this.checksOf(tree, word, ofNode[word], ofNode[Math.max(heads[word], 0)]);
      if (checks.length > 0) runChecks(tree, word, checks, withCrossing, found);
    }
    return found;
  }

  /** Returns the violations by the arcs into these words and into their dependents. */
  violationsAround(tree: AnnotatedTree, words: readonly number[], withCrossing: boolean): Violation[] {
    const { heads, labels } = tree;
    const found: Violation[] = [];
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
      runChecks(tree, word, checks, withCrossing, found);
    }
    return found;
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
    const checks = this.rules.flatMap((rule) => {
      const { own, head, dependent, tag, onlyIf } = rule.scope ?? {};
      if (onlyIf && !onlyIf(arc)) return [];
      const isAtWord = own?.(arc.relation) || head?.(arc.headRelation) || tag === arc.tag;
      return [
        ...(isAtWord ? [{ rule, isAtHead: false }] : []),
        ...(dependent?.(arc.relation) ? [{ rule, isAtHead: true }] : []),
      ];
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

function runChecks(
  tree: AnnotatedTree,
  word: number,
  checks: Check[],
  withCrossing: boolean,
  found: Violation[],
): void {
  for (let i = 0; i < checks.length; i++) {
    const { rule, isAtHead } = checks[i];
    const at = isAtHead ? tree.heads[word] : word;
    if (at <= 0 || (rule.isAboutCrossing && !withCrossing) || (rule.needsWholeTree && !tree.isComplete))
      continue;
    const reason = rule.check(tree, at);
    if (reason !== undefined && !found.some((other) => other.rule === rule && other.word === at))
      found.push({ rule, word: at, reason });
  }
}
