/** The choices that make one neural parser differ from another. */

export const NEURAL_DECODERS = ["chu-liu-edmonds", "eisner"] as const;
export const MAX_LAYERS = 8;
export const MAX_HIDDEN = 1024;
export const MAX_BATCH_SIZE = 16_000;

export interface NeuralDesign {
  parser: "neural";
  layers: number;
  /** The width of each direction of a layer. */
  hidden: number;
  decoder: (typeof NEURAL_DECODERS)[number];
}
