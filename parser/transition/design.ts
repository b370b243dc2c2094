/** The choices that make one transition parser differ from another. */
import { SYSTEMS, type SystemName } from "./systems/systems.js";

export const SYSTEM_NAMES = Object.keys(SYSTEMS) as SystemName[];
export const MAX_BEAM = 1024;

export interface TransitionDesign {
  parser: "transition";
  system: SystemName;
  /** 1 is greedy. */
  beam: number;
  rightToLeft: boolean;
}
