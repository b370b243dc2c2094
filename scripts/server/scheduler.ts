/**
 * Shares a worker among its requests. Each runs for a short turn, and a sentence too long for a turn goes to another
 * thread.
 */

import { setImmediate } from "node:timers/promises";
import { collectSentences, type Sentence, type Sentences } from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import type { Warn } from "../../data/errors/warnings.js";
import { MeanConfidence } from "../../parser/engine/model/mean-confidence.js";
import type { Model } from "../../parser/engine/model/model.js";
import type { AnnotationOptions } from "../../parser/engine/model/stages.js";
import { PrecedingSentences } from "../../parser/engine/pipeline/preceding-sentences.js";
import type { LongSentenceParser } from "./long-sentences.js";

const TURN_MILLISECONDS = 10;
const BATCH_WORDS = 100;
/** A longer sentence goes to another thread, since parsing cannot pause inside a sentence and may take seconds. */
const MOST_WORDS_IN_TURN = 200;
/** A thread with an encoder takes seconds to start, and ends when its worker turns idle, so only a longer sentence is worth one. */
const MOST_WORDS_WITH_ENCODER = 500;
const CLIENT_HAS_GONE = "the client has gone";

/** One request is woken in each round of the event loop, so that a new one waits for one turn only. */
let queue: Promise<void> = Promise.resolve();

export interface ScheduledRequest {
  name: string;
  model: Model;
  longSentences: LongSentenceParser;
  /** A shared flag, which turns 1 when the client has disconnected. */
  abandoned: Int32Array;
  onWarning: Warn;
}

export class Scheduler {
  readonly meanConfidence = new MeanConfidence();
  private readonly request: ScheduledRequest;
  private readonly preceding: PrecedingSentences;
  private turnEnd = performance.now() + TURN_MILLISECONDS;

  constructor(request: ScheduledRequest) {
    this.request = request;
    this.preceding = new PrecedingSentences(request.model.pipeline.contextSentences);
  }

  /** Lets other requests run if the turn is over. Throws if the client has disconnected. */
  async pause(): Promise<void> {
    if (performance.now() >= this.turnEnd) {
      queue = queue.then(() => setImmediate());
      await queue;
      this.turnEnd = performance.now() + TURN_MILLISECONDS;
    }
    if (this.isAbandoned) throw new InputError(CLIENT_HAS_GONE);
  }

  /** Yields batches that each take about a turn to parse. A long sentence makes a batch of its own. */
  async *batches(sentences: Sentences): AsyncGenerator<Sentence[]> {
    let [batch, words]: [Sentence[], number] = [[], 0];
    for await (const sentence of sentences) {
      if (words + sentence.words.length > BATCH_WORDS && batch.length > 0) {
        yield batch;
        [batch, words] = [[], 0];
        await this.pause();
      }
      batch.push(sentence);
      words += sentence.words.length;
    }
    if (batch.length > 0) yield batch;
  }

  async parse(batch: Sentence[], options: AnnotationOptions): Promise<Sentence[]> {
    const { model, onWarning } = this.request;
    const mostWords = model.content.info.encoder ? MOST_WORDS_WITH_ENCODER : MOST_WORDS_IN_TURN;
    if (batch[0].words.length > mostWords) return [await this.parseElsewhere(batch[0], options)];
    return collectSentences(
      model.parsePart(batch, { ...options, onWarning }, this.meanConfidence, this.preceding),
    );
  }

  private get isAbandoned(): boolean {
    return Atomics.load(this.request.abandoned, 0) === 1;
  }

  private async parseElsewhere(sentence: Sentence, options: AnnotationOptions): Promise<Sentence> {
    const { name, model, longSentences, onWarning } = this.request;
    const parsed = await longSentences.parse(
      { name, sentence, options },
      // A network finishes its sentence, since a new thread would have to open it and its encoder again.
      { hasGone: () => this.isAbandoned, interrupts: model.pipeline.batchWords <= 1 },
    );
    await this.pause();
    if (!parsed) throw new InputError(CLIENT_HAS_GONE);
    parsed.warnings.forEach(onWarning);
    this.meanConfidence.add(parsed.confidence);
    return parsed.sentence;
  }
}
