/** The choices that make one graph parser differ from another. */

/** `approximate` starts from Eisner's tree and moves arcs, so that they may cross. It serves second order only. */
export const DECODERS = ["chu-liu-edmonds", "eisner", "approximate"] as const;
export const UPDATE_RULES = ["perceptron", "passive-aggressive"] as const;

export type UpdateRule = (typeof UPDATE_RULES)[number];

export interface GraphDesign {
  parser: "graph";
  /** 1 scores single arcs; 2 adds siblings and grandchildren. */
  order: 1 | 2;
  decoder: (typeof DECODERS)[number];
  /** The least gain for which the approximate decoder moves an arc. */
  threshold: number;
  update: UpdateRule;
}
