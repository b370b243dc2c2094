/** Notices a corpus whose tags, categories or edge labels the rules were not written for. */

import { quote } from "../conll/faults.js";
import { flag, type Message, msg } from "../errors/message.js";
import { passes, type RuleSet, TAG_SET_PARTS, type TagSetPart } from "../transform/rewrite/rule.js";
import type { PhraseTree } from "./phrase.js";

/** The share of unknown names that draws no warning, since any corpus has a few. */
const TOLERATED_SHARE = 0.05;
const MOST_COUNTED = 1000;
const MOST_SHOWN = 4;

class UnknownCounts {
  all = 0;
  unknown = 0;
  readonly names = new Map<string, number>();
}

export class TagSetCheck {
  private readonly known: RuleSet["tagSet"];
  private readonly counts = {
    tags: new UnknownCounts(),
    categories: new UnknownCounts(),
    labels: new UnknownCounts(),
  };

  constructor(known: RuleSet["tagSet"]) {
    this.known = known;
  }

  add(part: TagSetPart, name: string): void {
    const [test, counted] = [this.known[part], this.counts[part]];
    counted.all++;
    if (!test || passes(test, name)) return;
    counted.unknown++;
    if (counted.names.size < MOST_COUNTED) counted.names.set(name, 1 + (counted.names.get(name) ?? 0));
  }

  addTree({ tops }: PhraseTree): void {
    for (let level = tops; level.length > 0; level = level.flatMap(({ children }) => children)) {
      for (const { category, functions, word } of level) {
        if (category !== "") this.add(word === undefined ? "categories" : "tags", category);
        if (functions.length > 0) this.add("labels", functions[0]);
      }
    }
  }

  warning(rules: string): Message | undefined {
    const gaps = TAG_SET_PARTS.flatMap((part) => {
      const { all, unknown, names } = this.counts[part];
      if (unknown <= TOLERATED_SHARE * all) return [];
      const commonest = [...names].sort((a, b) => b[1] - a[1]).slice(0, MOST_SHOWN);
      const shown =
        commonest.map(([name]) => quote(name)).join(", ") + (names.size > MOST_SHOWN ? ", …" : "");
      return `${Math.round((100 * unknown) / all)}% of the ${part} (${shown})`;
    });
    if (gaps.length === 0) return undefined;
    return msg`the rules ${rules} do not know ${gaps.join(" and ")}, so heads and labels may be wrong; give rules for this corpus with ${flag("rules")}`;
  }
}
