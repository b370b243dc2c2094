/** Encodes the training and dev data, once. The encoder itself learns nothing. */
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { Warn } from "../../../data/errors/warnings.js";
import { resolveOptions } from "../../../data/options/values.js";
import { Random } from "../../../data/random/random.js";
import { readConfig } from "../../../models/encoder/files.js";
import { pinnedCommit } from "../../../models/encoder/pinned.js";
import { checksumsOf, findEncoder } from "../../../models/encoder/sources.js";
import { GLOSSES } from "../../shared/attributes/glosses.js";
import { VECTORS } from "../../shared/attributes/vectors.js";
import type { PreparationOptions } from "../../shared/contract/stage.js";
import type {
  Preparation,
  StagePlan,
  Trained,
  Trainer,
  TrainingRequest,
  TrainingRun,
} from "../../shared/contract/trainer.js";
import { writeValue } from "../../shared/corpus/attribute-table.js";
import { type Corpus, exampleAt, withAttribute, withHeadless } from "../../shared/corpus/corpus.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import { inBatches } from "../../shared/instance/batches.js";
import { encoderOf, findRecordedEncoder, prepareRuntime } from "./loading.js";
import { encodeMeanings } from "./meaning-training.js";
import { ENCODER_OPTIONS, type EncoderInfo, type EncoderOptions } from "./options.js";
import { fitStandardization, type Standardization } from "./standardization.js";
import { type EncoderState, wordVectors } from "./state.js";

type Request = TrainingRequest<EncoderState, EncoderOptions & PreparationOptions>;
type Located = Pick<EncoderState, "info" | "precision" | "paths" | "notice" | "vectorCache">;

/** The number of words that are encoded at once. The first batch also sets the standardization. */
const WORDS_AT_ONCE = 6000;
/** The cost of encoding, in epochs of a greedy parser, for each million weights in use. */
const COST = 3;
const BASE_DEPTH = 12;

/**
 * Syntax is clearest in the middle layers: of 12, these are 4, 6, 7 and 8. In XLM-R large it peaks at 10 to 12
 * of 24, by probes on Hungarian, Turkish and English, so a deep encoder gives every second layer: 10, 12, 14 and 16.
 */
function layersUpTo(last: number): number[] {
  if (last > BASE_DEPTH) return [6, 4, 2, 0].map((below) => last - below);
  return [...new Set([Math.floor(last / 2), last - 2, last - 1, last])]
    .filter((layer) => layer > 0)
    .sort((a, b) => a - b);
}

function withRevision({ revision: _, ...info }: EncoderInfo, revision: string | undefined): EncoderInfo {
  return revision === undefined ? info : { ...info, revision };
}

/** Yields the sentences in random order, so that the first batch is a fair sample. */
function* shuffled(corpus: Corpus): Generator<{ address: number; words: string[] }> {
  for (const index of new Random(0).permutation(corpus.addresses.length))
    yield { address: corpus.addresses[index], words: exampleAt(corpus, index).words.map(({ form }) => form) };
}

class EncoderTrainer implements Trainer<EncoderState> {
  readonly settings;
  private readonly request: Request;
  private located!: Located;

  constructor(request: Request) {
    this.request = request;
    this.settings = { ...resolveOptions(ENCODER_OPTIONS, request.options), encoder: undefined };
  }

  plan(): StagePlan {
    const name = this.request.options.encoder ?? this.request.earlier?.info.name;
    return { components: [{ description: `${name}, frozen` }] };
  }

  async prepare({ train, dev }: TrainingData, warn: Warn): Promise<Preparation> {
    const { info, paths } = await this.locate();
    this.located = { info, paths, precision: info.precision, vectorCache: this.request.options.vectorCache };
    this.located.notice = await prepareRuntime(this.request.options);
    if (this.located.notice) warn(this.located.notice);
    const { layers, width, files } = info;
    const millions = (12 * width ** 2 * Math.max(...layers)) / 1e6;
    return {
      costs: [COST * millions * (1 + (dev?.words ?? 0) / train.words)],
      fingerprint: Object.values(files),
    };
  }

  private async locate(): Promise<Pick<Located, "info" | "paths">> {
    const { options, earlier } = this.request;
    if (earlier?.paths && options.encoder === undefined) return { info: earlier.info, paths: earlier.paths };
    if (earlier) {
      const { name, revision, paths } = await findRecordedEncoder(earlier.info, options);
      return { info: withRevision({ ...earlier.info, name }, revision), paths };
    }
    const found = await findEncoder(options.encoder as string, options);
    const { depth, width } = readConfig(found);
    const { encoderLayers = Math.ceil((2 * depth) / 3), encoderPrecision: precision } = this.settings;
    if (encoderLayers > depth)
      throw new UsageError(msg`${flag("encoderLayers")} is ${encoderLayers}, and the encoder has ${depth}`);
    const files = await checksumsOf(found);
    const { tokenizerClass } = found;
    const info = {
      name: found.name,
      files,
      layers: layersUpTo(encoderLayers),
      width,
      precision,
      ...(tokenizerClass && { tokenizerClass }),
    };
    // A pinned commit makes the same files give the same model, whichever commit or mirror they came from.
    return {
      info: withRevision(info, pinnedCommit(found.name, files) ?? found.revision),
      paths: found.paths,
    };
  }

  async train(run: TrainingRun<{ encoder?: EncoderInfo }>): Promise<Trained<EncoderState>> {
    const { info } = this.located;
    const { train, dev } = run.data;
    const encode = await encoderOf(this.located, run.threads);
    let standardization: Standardization | undefined = this.request.earlier;
    let done = 0;
    async function withVectors(corpus: Corpus): Promise<Corpus> {
      const [table, all] = [run.createTable(VECTORS), withHeadless(corpus)];
      for await (const batch of inBatches(shuffled(all), WORDS_AT_ONCE)) {
        const encoded = await encode(batch.map(({ words }) => words));
        standardization ??= fitStandardization(encoded);
        for (const [i, { address, words }] of batch.entries()) {
          writeValue(table, address, wordVectors(encoded[i], standardization));
          done += words.length;
        }
        run.report(0, { type: "progress", done: Math.min(1, done / (train.words + (dev?.words ?? 0))) });
      }
      return withAttribute(corpus, VECTORS, table);
    }
    const encoded = { ...run.data, train: await withVectors(train), dev: dev && (await withVectors(dev)) };
    const { meanings, data = encoded } = run.isProvided(GLOSSES)
      ? await encodeMeanings(
          encoded,
          { encode, width: info.width, earlier: this.request.earlier?.meanings },
          run,
        )
      : {};
    run.info.encoder = info;
    return { state: { ...(standardization as Standardization), ...this.located, meanings }, data };
  }
}

export function encoderTrainer(request: Request): Trainer<EncoderState> | undefined {
  const { options, earlier, earlierInfo } = request;
  if (options.encoder === undefined && !earlier) return undefined;
  if (earlierInfo && !earlier)
    throw new UsageError(msg`the model of ${flag("from")} has no encoder; leave out ${flag("encoder")}`);
  return new EncoderTrainer(request);
}
