/** A network's entries in a model's archive. */
import { strToU8 } from "fflate/browser";
import * as v from "valibot";
import { damaged } from "../../models/container/archive.js";
import { type TensorShape, tensorShapes } from "../../models/neural/architecture.js";
import { shareableBuffer, type Tensor } from "../../models/neural/tensor.js";
import type { EntryReader } from "../model/entry-reader.js";
import { whole } from "../model/manifest.js";
import { MAX_HIDDEN, MAX_LAYERS } from "./design.js";
import { columnOf, FIRST_ENTRY_ROW } from "./inputs.js";
import type { NetworkContent } from "./network.js";

const LAYOUT = "network/layout.json";

const CHANNEL_NAME = v.picklist(["words", "spelling", "tags", "vectors"]);

const LAYOUT_SCHEMA = v.pipe(
  v.object({
    architecture: v.object({
      channels: v.pipe(
        v.array(v.object({ name: CHANNEL_NAME, rows: whole(1), width: whole(1), isFixed: v.boolean() })),
        v.nonEmpty(),
      ),
      layers: whole(1, MAX_LAYERS),
      hidden: whole(1, MAX_HIDDEN),
      arcWidth: whole(1),
      labelWidth: whole(1),
      labels: whole(1),
      tagParts: whole(0),
    }),
    vocabularies: v.array(
      v.object({
        name: CHANNEL_NAME,
        templates: v.array(
          v.pipe(
            v.string(),
            v.check((template) => columnOf(template) !== undefined),
          ),
        ),
        entries: v.array(v.string()),
      }),
    ),
  }),
  v.check(
    ({ architecture: { channels }, vocabularies }) =>
      channels.length === vocabularies.length &&
      channels.every(({ rows }, i) => rows === FIRST_ENTRY_ROW + vocabularies[i].entries.length),
  ),
);

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function networkEntries(content: NetworkContent): [string, Uint8Array][] {
  const entries: [string, Uint8Array][] = [
    [LAYOUT, strToU8(JSON.stringify(v.parse(LAYOUT_SCHEMA, content)))],
  ];
  for (const { name } of tensorShapes(content.architecture)) {
    const tensor = content.tensors[name];
    entries.push([`network/${name}.${"scales" in tensor ? "int8" : "float32"}`, bytesOf(tensor.values)]);
    if ("scales" in tensor) entries.push([`network/${name}.scales`, bytesOf(tensor.scales)]);
  }
  return entries;
}

function readTensor(read: EntryReader, { name, rows, columns }: TensorShape): Tensor {
  function copyOf(ending: string, length: number): ArrayBufferLike {
    const bytes = read.bytes(`network/${name}.${ending}`, length);
    const buffer = shareableBuffer(length);
    new Uint8Array(buffer).set(bytes);
    return buffer;
  }
  function floats(ending: string, count: number): Float32Array {
    const values = new Float32Array(copyOf(ending, 4 * count));
    if (values.every(Number.isFinite)) return values;
    throw damaged(read.file, `network/${name}.${ending} has a weight that is no number`);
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

/** `labels` and `tagParts` are how many of each the rest of the model expects. */
export function readNetwork(read: EntryReader, labels: number, tagParts: number): NetworkContent {
  const { architecture, vocabularies } = read.json(LAYOUT, LAYOUT_SCHEMA);
  if (architecture.labels !== labels || architecture.tagParts !== tagParts)
    throw damaged(read.file, "its network does not fit its labels and tags");
  const tensors = Object.fromEntries(
    tensorShapes(architecture).map((shape) => [shape.name, readTensor(read, shape)]),
  );
  return { architecture, vocabularies, tensors };
}
