import type { Clusters } from "../../../features/similarity/word-clusters.js";
import { attribute } from "../instance/attribute.js";

/** The cluster of each known form, for a stage that looks up other forms than a sentence's own. */
export const CLUSTERS = attribute.model<Clusters>("clusters");
