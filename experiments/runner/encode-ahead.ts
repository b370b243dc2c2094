/** Encodes the sentences of a grid before its jobs start, as jobs that ran side by side would each encode the same ones. */

import { loadModel } from "../../parser/engine/model/storage.js";
import { fillVectorCache } from "../../parser/engine/model/vector-cache.js";
import { groupBy } from "../analysis/curves.js";
import type { Job } from "../plan/plan.js";
import { chooseSentences } from "../plan/samples.js";
import type { ExperimentFolder } from "./folder.js";

/** For each dataset, a test of whether some job reads a sentence. */
function sentencesUsed(jobs: readonly Job[]): Map<string, (index: number) => boolean> {
  const uses = jobs.flatMap(({ draws, dev, seed, scorings }) => [
    ...draws.map((draw) => ({ data: draw.data, isChosen: chooseSentences(draw, seed) })),
    ...[...scorings.map(({ data }) => data), ...(dev ? [dev] : [])].map((data) => ({
      data,
      isChosen: undefined,
    })),
  ]);
  return new Map(
    groupBy(uses, ({ data }) => data).map((group) => [
      group[0].data,
      (index) => group.some(({ isChosen }) => isChosen?.[index] !== 0),
    ]),
  );
}

/** Encodes ahead for the jobs that fine-tune a model with an encoder. That is not needed if jobs run one at a time. */
export async function encodeAhead(
  jobs: readonly Job[],
  folder: ExperimentFolder,
  threads: number,
  onEncoded?: (sentences: number) => void,
): Promise<void> {
  if (threads === 1) return;
  let encoded = 0;
  for (const group of groupBy(jobs, ({ settings }) => [settings.from, settings.encoder])) {
    const { from, encoder } = group[0].settings;
    if (from === undefined) continue;
    const model = await loadModel(from, { encoder, vectorCache: folder.vectorCache });
    for (const [data, isUsed] of sentencesUsed(group))
      await fillVectorCache(model, folder.readData(data, isUsed), threads, (sentences) => {
        encoded += sentences;
        onEncoded?.(encoded);
      });
  }
}
