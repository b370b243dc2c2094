/** A network's entries in a model's archive. */
import * as v from "valibot";
import { damaged } from "../../../models/container/archive.js";
import type { TensorShape } from "../../../models/neural/graph.js";
import { shareableCopy, type Tensor } from "../../../models/neural/tensor.js";
import type { EntryReader, EntryWriter } from "../../shared/contract/entries.js";
import { whole } from "../../shared/contract/manifest.js";
import { EMBEDDER_SCHEMA } from "./embedders/embedders.js";
import { MORPHOLOGY } from "./morphology.js";
import { graphOf, type NetworkConfig, type NetworkContent } from "./network.js";
import { MAX_HIDDEN, MAX_LAYERS } from "./options.js";

const LAYOUT = "network/layout.json";
const MORPHOLOGY_ENTRY = "network/morphology.json";

const CONFIG_SCHEMA = v.object({
  architecture: v.object({
    layers: whole(1, MAX_LAYERS),
    hidden: whole(1, MAX_HIDDEN),
    arcWidth: whole(1),
    labelWidth: whole(1),
    labels: whole(1),
    tagParts: whole(0),
    lemmaRules: v.optional(whole(0)),
    lemmaWidth: v.optional(whole(1, MAX_HIDDEN)),
    isResidual: v.optional(v.boolean()),
  }),
  embedders: v.pipe(
    v.array(EMBEDDER_SCHEMA),
    v.nonEmpty(),
    v.check((embedders) => new Set(embedders.map(({ name }) => name)).size === embedders.length),
  ),
});

/**
 * Returns the stored layout, which lists the embedders as the architecture's `channels`, and their vocabularies
 * separately.
 */
function toLayout({ architecture, embedders }: NetworkConfig): object {
  return {
    architecture: { channels: embedders.map(({ vocabulary: _, ...channel }) => channel), ...architecture },
    vocabularies: embedders.flatMap(({ name, vocabulary }) => (vocabulary ? { name, ...vocabulary } : [])),
  };
}

const NAMED = v.array(v.looseObject({ name: v.string() }));
const LAYOUT_SCHEMA = v.pipe(
  v.object({ architecture: v.looseObject({ channels: NAMED }), vocabularies: NAMED }),
  v.transform(({ architecture, vocabularies }): unknown => ({
    architecture,
    embedders: architecture.channels.map((channel) => ({
      ...channel,
      vocabulary: vocabularies.find(({ name }) => name === channel.name),
    })),
  })),
  CONFIG_SCHEMA,
);

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function storeNetwork(content: NetworkContent, file: EntryWriter): void {
  file.json(LAYOUT, toLayout(v.parse(CONFIG_SCHEMA, content)));
  if (content.morphology) file.json(MORPHOLOGY_ENTRY, v.parse(MORPHOLOGY, content.morphology));
  for (const { name } of graphOf(content).parameters) {
    const tensor = content.tensors[name];
    file.bytes(`network/${name}.${"scales" in tensor ? "int8" : "float32"}`, bytesOf(tensor.values));
    if ("scales" in tensor) file.bytes(`network/${name}.scales`, bytesOf(tensor.scales));
  }
}

function readTensor(read: EntryReader, { name, rows, columns }: TensorShape): Tensor {
  const copyOf = (ending: string, length: number): ArrayBufferLike =>
    shareableCopy(read.bytes(`network/${name}.${ending}`, length)).buffer;
  function floats(ending: string, count: number): Float32Array {
    const values = new Float32Array(copyOf(ending, 4 * count));
    if (values.every(Number.isFinite)) return values;
    throw damaged(read.file, `network/${name}.${ending} has a weight that is not a finite number`);
  }
  if (read.has(`network/${name}.float32`))
    return { rows, columns, values: floats("float32", rows * columns) };
  return {
    rows,
    columns,
    values: new Int8Array(copyOf("int8", rows * columns)),
    scales: floats("scales", rows),
  };
}

/** Loads a network. `labels` and `tagParts` are the numbers of each that the rest of the model expects. */
export function loadNetwork(read: EntryReader, labels: number, tagParts: number): NetworkContent {
  const config = read.json(LAYOUT, LAYOUT_SCHEMA);
  const morphology = read.has(MORPHOLOGY_ENTRY) ? read.json(MORPHOLOGY_ENTRY, MORPHOLOGY) : undefined;
  const expected = {
    labels,
    tagParts: morphology?.parts.length ?? tagParts,
    lemmaRules: morphology?.rules.length,
  };
  if (
    Object.entries(expected).some(
      ([size, count]) => config.architecture[size as keyof typeof expected] !== count,
    )
  )
    throw damaged(read.file, "its network does not fit its labels and tags");
  const tensors = graphOf(config).parameters.map((shape) => [shape.name, readTensor(read, shape)]);
  return { ...config, morphology, tensors: Object.fromEntries(tensors) };
}
