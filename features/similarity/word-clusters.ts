/** Word clusters as a column that templates can read. */
import { BLANK } from "../../data/conll/sentence.js";

/** Each word's cluster, keyed by its form in NFC. */
export type Clusters = ReadonlyMap<string, string>;

export type ClusterOf = (form: string) => string;

/** A form that is not listed takes the cluster that it has in lower case, if any. */
export function clusterFinder(clusters: Clusters): ClusterOf {
  return (form) =>
    clusters.get(form) ??
    clusters.get(form.normalize()) ??
    clusters.get(form.normalize().toLowerCase()) ??
    BLANK;
}
