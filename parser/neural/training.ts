/** Fits a network to one treebank, and to the model that it continues. */

import { InputError } from "../../data/errors/errors.js";
import type { Architecture } from "../../models/neural/architecture.js";
import { chooseBackend } from "../../models/neural/backends/open-backend.js";
import { INSTALL_RUNTIME } from "../../models/neural/onnx/runtime.js";
import type { Tensors } from "../../models/neural/tensor.js";
import { countWeights } from "../../models/neural/training/parameters.js";
import { examplesOf } from "../corpus/corpus.js";
import { type CodedTag, countParts } from "../tagger/tag-set.js";
import { collectLabels } from "../training/blueprints.js";
import type { PlannedNetwork } from "../training/plan.js";
import type { Materials, Setting, Squad, Trained } from "../training/squad.js";
import type { NeuralDesign } from "./design.js";
import type { EmbedderConfig } from "./embedders/embedder.js";
import { createEmbedder } from "./embedders/embedders.js";
import { lookupTables } from "./embedders/lookup.js";
import { readPretrained, VECTORS } from "./embedders/pretrained-vectors.js";
import { graphOf, type NetworkContent } from "./network.js";
import { trainNetwork } from "./network-trainer.js";
import {
  DEFAULT_DROPOUT,
  DEFAULT_LEARNING_RATE,
  defaultBatchSize,
  defaultEpochs,
  fineTuningScale,
} from "./schedule.js";

/** With its constant, a label's key has 48. */
const WIDTHS = { words: 96, other: 64, arc: 160, label: 47 };
/** In greedy epochs. */
const COST_OF_EPOCH = 30;

function architectureOf(
  { layers, hidden }: NeuralDesign,
  labels: number,
  tags: readonly CodedTag[] | undefined,
  earlier: Architecture | undefined,
): Architecture {
  return {
    layers,
    hidden,
    arcWidth: earlier?.arcWidth ?? WIDTHS.arc,
    labelWidth: earlier?.labelWidth ?? WIDTHS.label,
    labels,
    tagParts: tags ? countParts(tags) : 0,
  };
}

/** A new tagger numbers its tags anew, so what the network knew of the old ones is of no use. */
function inheritedTensors({ tensors }: NetworkContent, hasNewTagger: boolean): Tensors {
  return Object.fromEntries(
    Object.entries(tensors).filter(([name]) => !(hasNewTagger && name.startsWith("tag."))),
  );
}

/** Reads the vectors and loads the back end, so that a fault in either shows before any training. */
export async function networkSquad(planned: PlannedNetwork, setting: Setting): Promise<Squad> {
  const { gold, visible, preprocessing, options, seed, threads } = setting;
  const { design, vote, epochs = defaultEpochs(gold.train.words) } = planned;
  const { batchSize = defaultBatchSize(gold.train.words) } = planned;
  const { functionHeads, delex } = preprocessing;
  const backend = await chooseBackend(options.backend);
  if (backend === "wasm" && !options.backend)
    options.onWarning?.(`to train about twice as fast, ${INSTALL_RUNTIME}`);
  const earlier = options.from?.content.network;
  const earlierLabels = options.from?.content.info.parsers.at(-1)?.labels;
  const learnt = options.from ? [...options.from.info.earlierTraining, options.from.info.training] : [];
  const rateShare = earlier
    ? fineTuningScale(gold.train.words, Math.max(...learnt.map(({ words }) => words)))
    : 1;
  const channels: EmbedderConfig[] = [...(earlier?.embedders ?? lookupTables(visible, WIDTHS))];
  if (channels.length === 0)
    throw new InputError("the training data has no words or tags for a network to read");
  const given = earlier ? inheritedTensors(earlier, options.tagger === true) : {};
  if (options.vectors !== undefined) {
    const [config, table] = await readPretrained(options.vectors, gold.train);
    channels.push(config);
    given[VECTORS] = table;
  }

  async function train({ data, tagger, checkpoint, report }: Materials): Promise<Trained> {
    const labels = collectLabels({ design, functionHeads }, data.train, earlierLabels);
    const embedders = channels.map((config) => createEmbedder(config).fit(examplesOf(data.train)));
    // With the words hidden, it has nothing to tag by.
    const tags = delex ? undefined : tagger?.tags;
    const architecture = architectureOf(design, labels.names.length, tags, earlier?.architecture);
    const tagging = tags && { tags, gold: gold.train };
    const [dropout, learningRate] = [DEFAULT_DROPOUT, DEFAULT_LEARNING_RATE];
    const setup = {
      design,
      architecture,
      embedders,
      dropout,
      labels,
      functionHeads,
      ...data,
      tagging,
      backend,
    };
    const { tensors, precision, epoch, dev } = await trainNetwork(
      { setup, given, epochs, batchSize, learningRate, rateShare, seed, threads, checkpoint: checkpoint(0) },
      (event) => report(0, event),
    );
    const parameters = countWeights(graphOf(setup).parameters);
    const vectors = embedders.find(({ name }) => name === VECTORS)?.vocabulary?.entries.length;
    const network = { parameters, precision, vectors, tags: tags !== undefined, batchSize, backend };
    return {
      members: [{ design, labels, network, vote, epochs, keptEpoch: epoch, dev }],
      network: { architecture, embedders, tensors },
    };
  }

  return {
    columns: channels.flatMap((config) => createEmbedder(config).columns),
    costs: [COST_OF_EPOCH * epochs],
    fingerprint: [
      JSON.stringify([backend, channels.map(({ name, vocabulary }) => ({ name, ...vocabulary }))]),
      new Uint8Array(given[VECTORS]?.values ?? []),
    ],
    train,
  };
}
