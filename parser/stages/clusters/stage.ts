import * as v from "valibot";
import { type Clusters, clusterFinder } from "../../../features/similarity/word-clusters.js";
import type { InputWord } from "../../../features/words/properties.js";
import { CLUSTERS } from "../../shared/attributes/clusters.js";
import { formatPairs } from "../../shared/contract/entries.js";
import { whole } from "../../shared/contract/manifest.js";
import type { Annotator, Stage } from "../../shared/contract/stage.js";
import { CLUSTER_OPTIONS } from "./options.js";

const ENTRY = "clusters.tsv";

function clusterAnnotator(clusters: Clusters): Annotator {
  const clusterOf = clusterFinder(clusters);
  const view = ({ form, lemma, upos, xpos, feats }: InputWord): InputWord => ({
    form,
    lemma,
    upos,
    xpos,
    feats,
    cluster: clusterOf(form),
  });
  return {
    annotate(batch): void {
      for (const { views } of batch) views.push(view);
    },
  };
}

/** Gives each word its cluster, as a feature. */
export const clusterStage = {
  name: "clusters",
  reads: ["form"],
  writes: ["cluster"],
  provides: [CLUSTERS],
  options: CLUSTER_OPTIONS,
  manifest: { clusters: v.optional(v.object({ words: whole(1), clusters: whole(1) })) },
  trainer: async (request) => (await import("./training.js")).clusterTrainer(request),
  share: (clusters, model) => CLUSTERS.set(model, clusters),
  annotator: clusterAnnotator,
  store: (clusters, file) => file.text(ENTRY, formatPairs(clusters)),
  load: (file): Clusters => file.pairs(ENTRY),
} satisfies Stage<Clusters>;
