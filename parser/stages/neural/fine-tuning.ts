/** What a network inherits in fine-tuning, and on what schedule it then learns. */
import { BLANK, universalLabel } from "../../../data/conll/sentence.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { TensorShape } from "../../../models/neural/graph.js";
import { zeros } from "../../../models/neural/matrix.js";
import { type Tensors, toFloats } from "../../../models/neural/tensor.js";
import type { Corpus } from "../../shared/corpus/corpus.js";
import { withoutRootMark } from "../../shared/corpus/several-roots.js";
import { collectLabels, type LabelSet } from "../../shared/decoding/labels.js";
import type { Example } from "../../shared/instance/instance.js";
import { FIRST_ENTRY_ROW } from "./embedders/entry-table.js";
import { PRETRAINED_TABLE } from "./embedders/pretrained-vectors.js";
import { graphOf, type NeuralState } from "./network.js";
import type { TrainingSetup } from "./replica.js";
import { fineTuningScale, fromMultilingual, type Schedule } from "./schedule.js";

/** A treebank follows another scheme if more than this share of its arcs have unknown labels. UD v1 has about 7%. */
const UNKNOWN_LABEL_SHARE = 0.02;

const baseOf = (label: string): string => universalLabel(withoutRootMark(label));

function followsOtherScheme(examples: () => Iterable<{ tree: Tree }>, earlier: LabelSet): boolean {
  const known = new Set(earlier.names.map(baseOf));
  let [arcs, foreign] = [0, 0];
  for (const { tree } of examples()) {
    const labels = tree.labels.filter((label) => label !== BLANK);
    arcs += labels.length;
    foreign += labels.filter((label) => !known.has(baseOf(label))).length;
  }
  return foreign > Math.max(1, UNKNOWN_LABEL_SHARE * arcs);
}

/**
 * Returns the labels for fine-tuning. A few UD trees show only some labels, so the earlier ones stay possible, unless
 * the trees follow another scheme.
 */
export function inheritLabels(examples: () => Iterable<{ tree: Tree }>, earlier: LabelSet): LabelSet {
  const isOtherScheme = followsOtherScheme(examples, earlier);
  return collectLabels(examples(), isOtherScheme ? { names: earlier.names, root: [], inner: [] } : earlier);
}

/** Empties the vocabularies for a new language, in which the words and endings that the network knows are false friends. */
function withoutEntries(state: NeuralState): NeuralState {
  const tensors = { ...state.tensors };
  const embedders = state.embedders.map((config) => {
    if (!config.vocabulary || config.isUniversal || config.name === PRETRAINED_TABLE) return config;
    const { name } = config;
    const { columns, values } = toFloats(tensors[name]);
    tensors[name] = { rows: FIRST_ENTRY_ROW, columns, values: values.slice(0, FIRST_ENTRY_ROW * columns) };
    return { ...config, rows: FIRST_ENTRY_ROW, vocabulary: { ...config.vocabulary, entries: [] } };
  });
  return { ...state, embedders, tensors };
}

/**
 * Returns the earlier tensors at their new shapes, such that the network starts out as it was: new words and tags add nothing,
 * and a new subtype scores as its base label does.
 */
function inheritTensors(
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

/** How the earlier model relates to the new trees. */
interface FineTuningSource {
  isFromMultilingual: boolean;
  /** Whether the trees are in one of a multilingual model's languages. */
  isKnownLanguage: boolean;
  /** The size of the largest corpus that the earlier model has learnt from. */
  earlierWords: number;
}

export class FineTuning {
  /** The network that training starts from. */
  readonly start: NeuralState;
  readonly schedule: Schedule;
  /** Whether the network is a multilingual one, or was fine-tuned from one. */
  readonly hasMultilingualOrigin: boolean;

  /** `usual` is the schedule that a new network of this kind would have on these trees. */
  constructor(earlier: NeuralState, source: FineTuningSource, train: Corpus, usual: Schedule) {
    const { isFromMultilingual, isKnownLanguage, earlierWords } = source;
    this.hasMultilingualOrigin = isFromMultilingual || earlier.morphology?.fromMultilingual !== undefined;
    this.start = isFromMultilingual && !isKnownLanguage ? withoutEntries(earlier) : earlier;
    if (this.hasMultilingualOrigin) {
      const { lemma, xpos, feats } = train.filled;
      // Trees without these columns must not teach the network that words have no features.
      this.schedule = {
        ...fromMultilingual(train.words),
        ...(lemma + xpos + feats === 0 && { morphologyWeight: 0 }),
      };
    } else {
      const learningRate = usual.learningRate * fineTuningScale(train.words, earlierWords);
      this.schedule = {
        ...usual,
        learningRate,
        dropout: earlier.info.hyperparameters?.dropout ?? usual.dropout,
      };
    }
  }

  labelsOf(examples: () => Iterable<Example>): LabelSet {
    const { labels } = this.start.info;
    return this.hasMultilingualOrigin ? inheritLabels(examples, labels) : collectLabels(examples(), labels);
  }

  /** Returns the weights to start from. A new tagger numbers its tags anew, so the weights of the old tags are dropped. */
  tensorsFor(setup: TrainingSetup, hasNewTagger: boolean): Tensors {
    const { tensors, morphology, architecture } = this.start;
    if (morphology)
      return inheritTensors(tensors, graphOf(setup).parameters, setup.labels, architecture.labels);
    return Object.fromEntries(
      Object.entries(tensors).filter(([name]) => !(hasNewTagger && name.startsWith("tag."))),
    );
  }
}
