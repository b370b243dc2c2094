/** Holds the conventions' decisions, for the token splitter and the sentence splitter. The first decision on a gap stands. */
import { BOUNDARY, JOINED } from "../boundary-rules.js";
import type { StartRule } from "../sentence-splitter.js";
import type { Convention, Decisions } from "./decisions.js";

const FORCED = -1;
const FORBIDDEN = -2;

export class Boundaries implements Decisions {
  /** `BOUNDARY` or `JOINED`, by the offset of the gap. */
  readonly gaps = new Map<number, number>();
  /** `FORCED`, `FORBIDDEN`, or the offset to which a start moves. */
  private readonly starts = new Map<number, number>();
  private readonly ignored: readonly string[];

  constructor(ignored: readonly string[] = []) {
    this.ignored = ignored;
  }

  join(by: Convention, from: number, to: number): void {
    for (let at = from + 1; at < to; at++) this.decide(by, this.gaps, at, JOINED);
  }

  cut(by: Convention, at: number): void {
    this.decide(by, this.gaps, at, BOUNDARY);
  }

  start(by: Convention, at: number): void {
    this.cut(by, at);
    this.decide(by, this.starts, at, FORCED);
  }

  forbidStart(by: Convention, first: number, last: number, instead = FORBIDDEN): void {
    for (let at = first; at <= last; at++) this.decide(by, this.starts, at, instead);
  }

  private decide(by: Convention, decided: Map<number, number>, at: number, decision: number): void {
    if (!decided.has(at) && !this.ignored.includes(by)) decided.set(at, decision);
  }

  startRule(tokens: readonly { start: number }[]): StartRule {
    return (place, isLikely) => {
      const decision = this.starts.size > 0 ? this.starts.get(tokens[place].start) : undefined;
      if (decision === FORCED) return place;
      if (!isLikely || decision === FORBIDDEN) return 0;
      if (decision === undefined) return place;
      if (this.starts.get(decision) === FORBIDDEN) return 0;
      let target = place;
      while (target > 0 && tokens[target].start > decision) target--;
      while (target < tokens.length && tokens[target].start < decision) target++;
      return target < tokens.length ? target : 0;
    };
  }
}
