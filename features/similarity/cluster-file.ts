/** Word clusters on disk: a cluster, a word and its count on each line, as in the `paths` of Brown clustering. */
import { headerOf, readWordTable, type TableFormat } from "../../data/files/word-table.js";
import { detached } from "../../data/text/memoized.js";
import type { Clusters } from "./word-clusters.js";

const FORMAT: TableFormat = {
  name: "clusters",
  version: 1,
  row: "a cluster, a word and its count",
  mostRows: 5e6,
};

export const CLUSTERS_HEADER = headerOf(FORMAT);

export async function readClusters(path: string): Promise<Clusters> {
  const clusters = new Map<string, string>();
  await readWordTable(path, FORMAT, ([cluster, word, count]) => {
    if (!cluster || !word || !/^\d+$/.test(count ?? "")) return false;
    clusters.set(detached(word), detached(cluster));
    return true;
  });
  return clusters;
}
