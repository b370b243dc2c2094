/** The script of the Web Worker that holds a model. Each call comes with a port for its replies. */
import { countWords } from "../../../data/conll/sentence.js";
import { sendError } from "../../../data/errors/transfer.js";
import type { OnDownload } from "../../../data/files/download-progress.js";
import { inBatches } from "../../shared/instance/batches.js";
import { MeanConfidence } from "../model/mean-confidence.js";
import type { Model } from "../model/model.js";
import { download, modelIn } from "./download.js";
import { loadThroughCache } from "./model-cache.js";
import type { Call, Reply } from "./worker-messages.js";

/** The page takes a few milliseconds to receive this many words. */
const WORDS_PER_REPLY = 1000;

type Send = (reply: Reply) => void;

let model: Model;

async function load({ source, isCached }: Call & { kind: "load" }, send: Send): Promise<void> {
  const onDownload: OnDownload = (progress) => send({ kind: "download", progress });
  if (typeof source !== "string") model = modelIn(source, {});
  else if (isCached) model = await loadThroughCache(source, onDownload);
  else model = modelIn((await download(source, onDownload)).bytes, { file: source });
  await model.prepare();
  send({ kind: "done", info: model.info });
}

async function parse({ input, options }: Call & { kind: "parse" }, send: Send): Promise<void> {
  const onWarning = (message: string): void => send({ kind: "warning", message });
  const all = typeof input === "string" ? model.splitText(input, options) : input;
  const parsed = model.parsePart(all, { ...options, onWarning }, new MeanConfidence(onWarning));
  const total = countWords(all);
  let words = 0;
  for await (const sentences of inBatches(parsed, WORDS_PER_REPLY)) {
    words += countWords(sentences);
    send({ kind: "sentences", sentences, done: words / total });
  }
  send({ kind: "done" });
}

addEventListener("message", ({ data: call, ports: [port] }: MessageEvent<Call>) => {
  const send: Send = (reply) => port.postMessage(reply);
  const answering = call.kind === "load" ? load(call, send) : parse(call, send);
  answering.catch((error: unknown) => send({ kind: "error", error: sendError(error) }));
});
