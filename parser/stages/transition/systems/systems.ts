import { arcEager } from "./arc-eager.js";
import { covington } from "./covington.js";
import { arcStandard, stackEager, stackLazy } from "./stack.js";

/** The transition systems. A new one needs a file beside the others and a line here. */
export const SYSTEMS = {
  "stack-eager": stackEager,
  "stack-lazy": stackLazy,
  "arc-standard": arcStandard,
  "arc-eager": arcEager,
  covington,
} as const;

export type SystemName = keyof typeof SYSTEMS;
