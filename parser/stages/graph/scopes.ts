import type { Scopes } from "../../../features/templates/feature-model.js";

const ARC = { anchors: /^[hd]$/, described: "h (the head) and d (the dependent)" };

export const GRAPH_SCOPES: Scopes = {
  prune: ARC,
  arc: ARC,
  sibling: { anchors: /^[hsd]$/, described: "h, d and s (the sibling between them)" },
  grandchild: { anchors: /^[ghd]$/, described: "g (the head of h), h and d" },
  label: ARC,
};
