/** Encodes the meanings of the glossed words in the training and dev data. */
import type { Encoder } from "../../../models/encoder/encoder.js";
import { GLOSSES, MEANING_VECTORS } from "../../shared/attributes/glosses.js";
import type { TrainingRun } from "../../shared/contract/trainer.js";
import { writeValue } from "../../shared/corpus/attribute-table.js";
import {
  type Corpus,
  exampleAt,
  examplesOf,
  withAttribute,
  withHeadless,
} from "../../shared/corpus/corpus.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import { asSentences, MeaningVectors, meaningsIn } from "./meanings.js";
import { fitStandardization, type Standardization } from "./standardization.js";

/** The number of meanings that are encoded at once, and that set the standardization. */
const MEANINGS_AT_ONCE = 3000;

interface MeaningEncoder {
  encode: Encoder;
  /** The width of one layer. */
  width: number;
  /** The standardization of the model that is being fine-tuned. */
  earlier?: Standardization;
}

export async function encodeMeanings(
  data: TrainingData,
  { encode, width, earlier }: MeaningEncoder,
  { createTable }: TrainingRun,
): Promise<{ meanings?: Standardization; data?: TrainingData }> {
  const { train, dev } = data;
  const corpora = [train, dev ?? []].flat().map(withHeadless);
  const all = meaningsIn(corpora.flatMap((corpus) => Array.from(examplesOf(corpus), GLOSSES.of)));
  const sample = all.filter((_, i) => i % Math.ceil(all.length / MEANINGS_AT_ONCE) === 0);
  // If the glosses have only abbreviations, any word will do to set the statistics.
  const meanings =
    earlier ?? fitStandardization(await encode(asSentences(all.length > 0 ? sample : ["word"])));
  const vectors = new MeaningVectors(meanings, width);
  for (let start = 0; start < all.length; start += MEANINGS_AT_ONCE) {
    const batch = all.slice(start, start + MEANINGS_AT_ONCE);
    vectors.add(batch, await encode(asSentences(batch)));
  }
  function withVectors(corpus: Corpus): Corpus {
    const [table, sentences] = [createTable(MEANING_VECTORS), withHeadless(corpus)];
    for (const [index, address] of sentences.addresses.entries()) {
      const glosses = GLOSSES.of(exampleAt(sentences, index));
      writeValue(table, address, glosses && vectors.of(glosses));
    }
    return withAttribute(corpus, MEANING_VECTORS, table);
  }
  return { meanings, data: { ...data, train: withVectors(train), dev: dev && withVectors(dev) } };
}
