/** Finds the places of a user's own stages among the built-in ones. */
import { SEEN_COLUMNS } from "../../../features/words/properties.js";
import type { Stage } from "../../shared/contract/stage.js";
import type { Column } from "../../shared/instance/instance.js";
import { glossStage } from "../../stages/glosses/stage.js";
import { PARSER_STAGES } from "./parser-choice.js";

function takesAttributeOf(stage: Stage, other: Stage): boolean {
  const attributes = [...(stage.requires ?? []), ...(stage.uses ?? [])];
  return attributes.some(({ name }) => other.provides?.some((provided) => provided.name === name));
}

function dependsOn(stage: Stage, other: Stage): boolean {
  // A program's stage that writes MISC expects to come last, as it did before any built-in stage read glosses there.
  if (stage === glossStage) return other.writes.includes("form");
  // A parser reads whichever input columns are there.
  const reads: readonly Column[] = PARSER_STAGES.includes(stage) ? SEEN_COLUMNS : stage.reads;
  return reads.some((column) => other.writes.includes(column)) || takesAttributeOf(stage, other);
}

export const readsTrees = ({ reads }: Stage): boolean => reads.includes("head") || reads.includes("deprel");

/**
 * Puts each of the user's stages before the first stage that depends on it, or else last. The user's stages whose
 * attributes it takes move up with it.
 */
export function withOwnStages(builtIn: readonly Stage[], own: readonly Stage[]): Stage[] {
  const stages = [...builtIn];
  function insert(stage: Stage, place: number): void {
    stages.splice(place, 0, stage);
    const earlier = own.slice(0, own.indexOf(stage));
    for (const needed of earlier.filter((other) => takesAttributeOf(stage, other) && !readsTrees(other))) {
      if (stages.indexOf(needed) < stages.indexOf(stage)) continue;
      stages.splice(stages.indexOf(needed), 1);
      insert(needed, stages.indexOf(stage));
    }
  }
  for (const stage of own) {
    const reader = stages.findIndex((other) => dependsOn(other, stage));
    insert(stage, reader < 0 ? stages.length : reader);
  }
  return stages;
}
