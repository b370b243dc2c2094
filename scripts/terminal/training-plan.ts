/** Lays out what `train --dry-run` prints. */

import type { TrainingPlan } from "../../parser/engine/plan/dry-run.js";
import type { Component } from "../../parser/shared/contract/trainer.js";
import { count } from "./messages.js";

const PRECISION = 3;

function describeComponent({ description, schedule = {} }: Component): string[] {
  const settings = Object.entries(schedule).map(([name, value]) => {
    const rounded = Number.isInteger(value) ? value : Number(value.toPrecision(PRECISION));
    return `${name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)} ${rounded}`;
  });
  return [`  ${description}`, ...(settings.length > 0 ? [`    ${settings.join(", ")}`] : [])];
}

function describeStage({
  name,
  writes,
  provides,
  receives,
  components,
}: TrainingPlan["stages"][number]): string[] {
  const lists = { receives, writes: writes.map((column) => column.toUpperCase()), provides };
  const links = Object.entries(lists).filter(([, list]) => list.length > 0);
  return [
    "",
    name,
    ...components.flatMap(describeComponent),
    ...links.map(([verb, list]) => `  ${verb}: ${list.join(", ")}`),
  ];
}

export function describeTrainingPlan({ sentences, words, taggedBy, stages }: TrainingPlan): string {
  return [
    `Training data: ${count(sentences, "sentence")}, ${count(words, "word")}`,
    `Tags: ${taggedBy ? `predicted by the stage "${taggedBy}"` : "not predicted; the parser reads those of its input"}`,
    ...stages.flatMap(describeStage),
    "",
  ].join("\n");
}
