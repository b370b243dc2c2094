/** Reads the clusters, and gives them to the words that later stages train on. */
import { InputError } from "../../../data/errors/errors.js";
import type { Options } from "../../../data/options/option.js";
import { readClusters } from "../../../features/similarity/cluster-file.js";
import { type Clusters, clusterFinder } from "../../../features/similarity/word-clusters.js";
import { formatPairs } from "../../shared/contract/entries.js";
import type { Trainer, TrainingRequest, TrainingRun } from "../../shared/contract/trainer.js";
import type { Corpus } from "../../shared/corpus/corpus.js";
import type { CLUSTER_OPTIONS } from "./options.js";

async function readClustersFor({ strings }: Corpus, file: string): Promise<Clusters> {
  const clusters = await readClusters(file);
  if (strings.some((text) => clusters.has(text) && /\p{L}/u.test(text))) return clusters;
  throw InputError.at(
    { file },
    "the clusters share no words with the training data; are they of the same language and script?",
  );
}

export function clusterTrainer({
  options: { clusters: file },
  earlier,
}: TrainingRequest<Clusters, Options<typeof CLUSTER_OPTIONS>>): Trainer<Clusters> | undefined {
  if (file === undefined && !earlier) return undefined;
  let clusters: Clusters;
  const clustered = (corpus: Corpus): Corpus => ({
    ...corpus,
    clusters: corpus.strings.map(clusterFinder(clusters)),
  });
  return {
    async prepare({ train }) {
      clusters = earlier ?? (await readClustersFor(train, file as string));
      return { fingerprint: [formatPairs(clusters)] };
    },
    train({ data, info }: TrainingRun<{ clusters?: object }>) {
      const { train, dev, columns } = data;
      info.clusters = { words: clusters.size, clusters: new Set(clusters.values()).size };
      return {
        state: clusters,
        data: {
          ...data,
          train: clustered(train),
          dev: dev && clustered(dev),
          columns: [...columns, "cluster"],
        },
      };
    },
  };
}
