/** A worker thread that answers requests. It takes several at once, and gives each its turn. */
import { setImmediate } from "node:timers/promises";
import { workerData } from "node:worker_threads";
import type { Sentence, Sentences } from "../../data/conll/sentence.js";
import { InputError, UsageError } from "../../data/errors/errors.js";
import type { Model } from "../../parser/model/model.js";
import { receiveModel, type SentModel } from "../../parser/model/transfer.js";
import { frontPage, MOST_DRAWN } from "./front-page.js";
import { formatterOf } from "./output-formats.js";
import { type RawRequest, readParameters } from "./parameters.js";
import { annotate, findModel, type Parameters } from "./protocol.js";

export interface Task extends RawRequest {
  route: "process" | "page";
  /** Shared. It turns 1 when the client has gone. */
  abandoned: Int32Array;
}

export interface Answer {
  status: number;
  type: string;
  chunks: Uint8Array<ArrayBuffer>[];
  /** For the server's log. */
  warnings?: string[];
}

const TURN_MILLISECONDS = 10;
const CHUNK_LENGTH = 2 ** 18;

// Tinypool puts its own data first.
const [, sent] = workerData as [unknown, Map<string, SentModel>];
const models = new Map<string, Model>();
for (const [name, model] of sent) models.set(name, await receiveModel(model));
const encoder = new TextEncoder();
/** They leave with the next answer. */
const warnings: string[] = [];

function annotated(name: string, parameters: Parameters, { abandoned }: Task): Sentences {
  const onWarning = (message: string): number => warnings.push(`${name}: ${message}`);
  return inTurns(annotate(models.get(name) as Model, parameters, onWarning), abandoned);
}

async function* inTurns(sentences: Sentences, abandoned: Int32Array): AsyncGenerator<Sentence> {
  let turnEnd = performance.now() + TURN_MILLISECONDS;
  for await (const sentence of sentences) {
    yield sentence;
    if (performance.now() < turnEnd) continue;
    await setImmediate();
    if (Atomics.load(abandoned, 0) === 1) return;
    turnEnd = performance.now() + TURN_MILLISECONDS;
  }
}

function isMistake(error: unknown): error is Error {
  return error instanceof InputError || error instanceof UsageError;
}

async function answerProcess(parameters: Parameters, task: Task): Promise<Answer> {
  const [name, model] = findModel(models, parameters.get("model"));
  const format = formatterOf(parameters.get("output"));
  const acknowledgements = (model.content.info.sources ?? []).map(({ treebank, release, licence, credit }) =>
    [`${treebank} ${release ?? ""}`.trim(), licence, credit].filter(Boolean).join(". "),
  );
  const chunks: Answer["chunks"] = [];
  let json = JSON.stringify({ model: name, acknowledgements, result: "" }).slice(0, -'"}'.length);
  let index = 0;
  for await (const sentence of annotated(name, parameters, task)) {
    json += JSON.stringify(format(sentence, index++)).slice(1, -1);
    if (json.length < CHUNK_LENGTH) continue;
    chunks.push(encoder.encode(json));
    json = "";
  }
  return { status: 200, type: "application/json", chunks: [...chunks, encoder.encode(`${json}"}\n`)] };
}

async function answerPage(parameters: Parameters, task: Task): Promise<Answer> {
  const [chosen, model] = findModel(models, parameters.get("model"));
  const text = parameters.get("data") ?? "";
  const { tokenizer, tagger } = model.content.info;
  const stages = {
    data: text,
    ...(tokenizer ? { tokenizer: "" } : { input: "horizontal" }),
    tagger: tagger ? "" : "none",
    parser: "",
  };
  const sentences: Sentence[] = [];
  let error: string | undefined;
  try {
    for await (const sentence of annotated(chosen, new Map(Object.entries(stages)), task))
      if (sentences.push(sentence) > MOST_DRAWN) break;
  } catch (thrown) {
    if (!isMistake(thrown)) throw thrown;
    error = thrown.message;
  }
  const page = frontPage(models, { chosen, text, sentences, error });
  return { status: error ? 400 : 200, type: "text/html", chunks: [encoder.encode(page)] };
}

export default async function answer(task: Task): Promise<Answer> {
  try {
    const answered = await (task.route === "page" ? answerPage : answerProcess)(
      await readParameters(task),
      task,
    );
    return { ...answered, warnings: warnings.splice(0) };
  } catch (error) {
    if (!isMistake(error)) throw error;
    return { status: 400, type: "text/plain", chunks: [encoder.encode(`${error.message}\n`)] };
  }
}
