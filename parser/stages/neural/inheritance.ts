/** What a network takes over from the multilingual one that it is fine-tuned from. */
import { BLANK, universalLabel } from "../../../data/conll/sentence.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { TensorShape } from "../../../models/neural/graph.js";
import { zeros } from "../../../models/neural/matrix.js";
import { type Tensors, toFloats } from "../../../models/neural/tensor.js";
import { withoutRootMark } from "../../shared/corpus/several-roots.js";
import { collectLabels, type LabelSet } from "../../shared/decoding/labels.js";
import { FIRST_ENTRY_ROW } from "./embedders/lookup.js";
import { VECTORS } from "./embedders/pretrained-vectors.js";
import type { NeuralState } from "./network.js";

/** With this share of labels that UD lacks, a treebank follows another scheme. UD v1 has about 7%. */
const FOREIGN_SHARE = 0.02;

const baseOf = (label: string): string => universalLabel(withoutRootMark(label));

export function followsOtherScheme(examples: () => Iterable<{ tree: Tree }>, earlier: LabelSet): boolean {
  const known = new Set(earlier.names.map(baseOf));
  let [arcs, foreign] = [0, 0];
  for (const { tree } of examples()) {
    const labels = tree.labels.filter((label) => label !== BLANK);
    arcs += labels.length;
    foreign += labels.filter((label) => !known.has(baseOf(label))).length;
  }
  return foreign > Math.max(1, FOREIGN_SHARE * arcs);
}

/** A few trees of UD show only some of its labels, so the others stay possible. Under another scheme they would be wrong. */
export function inheritLabels(examples: () => Iterable<{ tree: Tree }>, earlier: LabelSet): LabelSet {
  const isOtherScheme = followsOtherScheme(examples, earlier);
  return collectLabels(examples(), isOtherScheme ? { names: earlier.names, root: [], inner: [] } : earlier);
}

/** For a new language, in which the words and endings that the network knows are false friends. */
export function withoutEntries(state: NeuralState): NeuralState {
  const tensors = { ...state.tensors };
  const embedders = state.embedders.map((config) => {
    if (!config.vocabulary || config.name === VECTORS) return config;
    const { name } = config;
    const { columns, values } = toFloats(tensors[name]);
    tensors[name] = { rows: FIRST_ENTRY_ROW, columns, values: values.slice(0, FIRST_ENTRY_ROW * columns) };
    return { ...config, rows: FIRST_ENTRY_ROW, vocabulary: { ...config.vocabulary, entries: [] } };
  });
  return { ...state, embedders, tensors };
}

/**
 * The earlier tensors at their new shapes, such that the network starts out as it was: new words and tags add nothing,
 * and a new subtype scores as its base label does.
 */
export function inheritTensors(
  earlier: Tensors,
  shapes: readonly TensorShape[],
  { names }: LabelSet,
  earlierLabels: number,
): Tensors {
  const grown = shapes.map(({ name, rows, columns }) => {
    const tensor = zeros(rows, columns);
    tensor.values.set(toFloats(earlier[name]).values);
    if (!name.startsWith("label_query.")) return [name, tensor];
    const size = tensor.values.length / names.length;
    for (let label = earlierLabels; label < names.length; label++) {
      const base = names.indexOf(baseOf(names[label]));
      if (base >= 0) tensor.values.copyWithin(label * size, base * size, (base + 1) * size);
    }
    return [name, tensor];
  });
  return Object.fromEntries(grown);
}
