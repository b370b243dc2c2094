/** A worker thread that answers requests. It takes several at once, and gives each its turn. */

import type { Sentence, Sentences } from "../../data/conll/sentence.js";
import { formatSentence } from "../../data/conll/writer.js";
import { isUserError } from "../../data/errors/errors.js";
import { forCommandLine, type Message, msg } from "../../data/errors/message.js";
import { messageListener } from "../../data/errors/warnings.js";
import { workerSetup } from "../../data/scheduling/worker-pool.js";
import type { Model } from "../../parser/engine/model/model.js";
import { receiveModel, type SentModel } from "../../parser/engine/model/transfer.js";
import { hasTags } from "../../parser/shared/tags/columns.js";
import { frontPage, isFull } from "./front-page.js";
import { LongSentenceParser } from "./long-sentences.js";
import { collectGarbage } from "./memory.js";
import { findModel } from "./model-names.js";
import { formatterOf } from "./output-formats.js";
import { decode, type RawRequest, readParameters } from "./parameters.js";
import { annotate, type Parameters, weblichtParameters } from "./protocol.js";
import { Scheduler } from "./scheduler.js";

export interface Task extends RawRequest {
  /** The route. The last three belong to WebLicht. */
  route: "process" | "page" | "tokenizer" | "tagger" | "parser";
  /** A shared flag, which turns 1 when the client has disconnected. */
  abandoned: Int32Array;
}

export interface Answer {
  status: number;
  type: string;
  chunks: Uint8Array<ArrayBuffer>[];
  /** Warnings for the server's log. */
  warnings?: Message[];
}

const CHUNK_LENGTH = 2 ** 18;
/** A worker that turns idle gives its spare memory back, if its last request took this long, so that the delay is slight. */
const HEAVY_MILLISECONDS = 1000;

const sent = workerSetup<Map<string, SentModel>>();
const models = new Map<string, Model>();
for (const [name, model] of sent) models.set(name, await receiveModel(model));
const longSentences = new LongSentenceParser(sent);
const encoder = new TextEncoder();
/** The warnings to send with the next answer. */
const warnings: Message[] = [];

/** `warning` is for the client, and is known once the sentences have been read. */
function annotated(
  name: string,
  parameters: Parameters,
  { abandoned, route }: Task,
): { sentences: Sentences; warning(): string | undefined } {
  const model = models.get(name) as Model;
  const onWarning = messageListener((message) => warnings.push(msg`${name}: ${message}`));
  const scheduler = new Scheduler({ name, model, longSentences, abandoned, onWarning });
  return {
    sentences: annotate(model, parameters, scheduler, route === "page"),
    warning: () => scheduler.meanConfidence.warning,
  };
}

/** Encodes the answer in chunks, as a whole one may be too long for a string. */
async function encoded(
  sentences: Sentences,
  format: (sentence: Sentence, index: number) => string,
): Promise<Answer["chunks"]> {
  const chunks: Answer["chunks"] = [];
  let [text, index] = ["", 0];
  for await (const sentence of sentences) {
    text += format(sentence, index++);
    if (text.length < CHUNK_LENGTH) continue;
    chunks.push(encoder.encode(text));
    text = "";
  }
  return [...chunks, encoder.encode(text)];
}

async function answerProcess(task: Task): Promise<Answer> {
  const parameters = await readParameters(task);
  const [name, model] = findModel(models, parameters.get("model"));
  const format = formatterOf(parameters.get("output"));
  const acknowledgements = (model.content.info.sources ?? []).map(({ treebank, release, licence, credit }) =>
    [`${treebank} ${release ?? ""}`.trim(), licence, credit].filter(Boolean).join(". "),
  );
  const { sentences, warning } = annotated(name, parameters, task);
  const result = await encoded(sentences, (sentence, index) =>
    JSON.stringify(format(sentence, index)).slice(1, -1),
  );
  const fields = { model: name, acknowledgements, warning: warning(), result: "" };
  const start = JSON.stringify(fields).slice(0, -'"}'.length);
  return {
    status: 200,
    type: "application/json",
    chunks: [encoder.encode(start), ...result, encoder.encode('"}\n')],
  };
}

async function answerWeblicht(task: Task): Promise<Answer> {
  const query = await readParameters({ ...task, body: new Uint8Array() });
  const parameters = weblichtParameters(task.route, query, decode(task.body));
  const [name] = findModel(models, parameters.get("model"));
  return {
    status: 200,
    type: "application/conllu",
    chunks: await encoded(annotated(name, parameters, task).sentences, formatSentence),
  };
}

async function answerPage(task: Task): Promise<Answer> {
  const parameters = await readParameters(task);
  const [chosen, model] = findModel(models, parameters.get("model"));
  const text = parameters.get("data") ?? "";
  const stages = {
    data: text,
    ...(model.pipeline.tokenizer ? { tokenizer: "" } : { input: "horizontal" }),
    lang: parameters.get("lang") ?? "",
    tagger: hasTags(model.written) ? "" : "none",
    parser: "",
  };
  const answer = annotated(chosen, new Map(Object.entries(stages)), task);
  const sentences: Sentence[] = [];
  let error: string | undefined;
  let goesOn = false;
  try {
    for await (const sentence of answer.sentences) {
      goesOn = isFull(sentences);
      if (goesOn) break;
      sentences.push(sentence);
    }
  } catch (thrown) {
    if (!isUserError(thrown)) throw thrown;
    error = forCommandLine(thrown.content);
  }
  const page = frontPage(models, { chosen, text, sentences, goesOn, error, warning: answer.warning() });
  return { status: error ? 400 : 200, type: "text/html", chunks: [encoder.encode(page)] };
}

const ANSWERS: Partial<Record<Task["route"], typeof answerPage>> = {
  page: answerPage,
  process: answerProcess,
};

let requestsUnderWay = 0;

export default async function answer(task: Task): Promise<Answer> {
  const start = performance.now();
  requestsUnderWay++;
  try {
    const answered = await (ANSWERS[task.route] ?? answerWeblicht)(task);
    return { ...answered, warnings: warnings.splice(0) };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return {
      status: 400,
      type: "text/plain",
      chunks: [encoder.encode(`${forCommandLine(error.content)}\n`)],
    };
  } finally {
    if (--requestsUnderWay === 0 && performance.now() - start > HEAVY_MILLISECONDS) {
      await longSentences.release();
      await collectGarbage();
    }
  }
}
