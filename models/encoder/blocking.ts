/** An encoder for synchronous callers. onnxruntime is asynchronous, so it runs on another thread while this one sleeps. */

import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { InputError } from "../../data/errors/errors.js";
import type { Message } from "../../data/errors/message.js";
import type { Matrix } from "../neural/matrix.js";
import type { Encoder, EncoderSetup } from "./encoder.js";

export type BlockingEncoder = (sentences: Parameters<Encoder>[0]) => Matrix[];

/** The wait ends after far longer than any sentence takes, since a thread that has died cannot say so. */
const MAX_WAIT_MILLISECONDS = 3_600_000;

export function openBlockingEncoder(setup: EncoderSetup): BlockingEncoder {
  const { port1: port, port2 } = new MessageChannel();
  const isDone = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { setup, port: port2, isDone };
  new Worker(new URL("./blocking-worker.js", import.meta.url), {
    workerData,
    transferList: [port2],
    execArgv: [],
  }).unref();
  return (sentences) => {
    Atomics.store(isDone, 0, 0);
    port.postMessage(sentences);
    Atomics.wait(isDone, 0, 0, MAX_WAIT_MILLISECONDS);
    const answer: Matrix[] | Message | undefined = receiveMessageOnPort(port)?.message;
    if (Array.isArray(answer)) return answer;
    throw new InputError(answer ?? "the encoder's thread does not answer");
  };
}
