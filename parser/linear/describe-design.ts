import type { Design } from "./design.js";

/** A few words, as in "arc-eager, beam 8". */
export function describeDesign(design: Design): string {
  if (design.parser === "neural")
    return `neural, BiLSTM ${design.layers} × ${design.hidden}, ${design.decoder}`;
  if (design.parser === "graph") {
    const decoder = design.decoder === "approximate" ? `approximate at ${design.threshold}` : design.decoder;
    return `graph, order ${design.order}, ${decoder}, ${design.update}`;
  }
  const search = design.beam > 1 ? `beam ${design.beam}` : "greedy";
  return `transition, ${design.system}, ${search}${design.rightToLeft ? ", right to left" : ""}`;
}
