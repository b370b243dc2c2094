import type { Clusters } from "../../../features/similarity/word-clusters.js";
import { attribute } from "../instance/attribute.js";

/** The cluster of each known form. A stage needs it to look up forms that are not the sentence's own. */
export const CLUSTERS = attribute.model<Clusters>("stemma:clusters");
