/** The thread behind a blocking encoder. */

import { workerData } from "node:worker_threads";
import { isUserError } from "../../data/errors/errors.js";
import { type Encoder, openEncoder } from "./encoder.js";

const { setup, port, isDone } = workerData;
let encoder: Promise<Encoder> | undefined;

port.on("message", async (sentences: string[][]) => {
  encoder ??= openEncoder(setup);
  port.postMessage(
    await encoder
      .then((encode) => encode(sentences))
      .catch((error: Error) => (isUserError(error) ? error.content : error.message)),
  );
  Atomics.store(isDone, 0, 1);
  Atomics.notify(isDone, 0);
});
