import { basename } from "node:path";
import type { Command } from "commander";
import { UsageError } from "../../data/errors/errors.js";
import { MAX_THREADS } from "../../parser/engine/batch/parse-treebank.js";
import type { Model } from "../../parser/engine/model/model.js";
import { decimal, encoderOption, integer } from "../flags/common.js";
import { SERVER_DEFAULTS, type ServeOptions, serve } from "../server/server.js";
import { openModel } from "../terminal/downloads.js";
import { note, warn } from "../terminal/messages.js";

const SIGNALS = ["SIGTERM", "SIGINT"] as const;

/** Takes the first signal. A second one then ends the process at once. */
function nextSignal(): Promise<void> {
  return new Promise((resolve) => {
    const release = (): void => {
      for (const signal of SIGNALS) process.removeAllListeners(signal);
    };
    release();
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        release();
        resolve();
      });
    }
  });
}

async function run(
  paths: string[],
  { encoder, ...flags }: ServeOptions & { encoder?: string },
): Promise<void> {
  const models = new Map<string, Model>();
  for (const path of paths) {
    const name = basename(path).replace(/(?<=.)(\.stemma)?(\.gz)?$/, "");
    if (models.has(name))
      throw new UsageError(`two models would be named "${name}"; rename one of the files`);
    models.set(name, await openModel(path, encoder));
  }
  const server = await serve(models, { ...flags, onWarning: warn });
  const stopped = nextSignal();
  note(`serving ${[...models.keys()].join(", ")} at ${server.url}`);
  await stopped;
  note("finishing the requests under way");
  await server.close();
}

export function define(command: Command): void {
  const { port, host, maxBody, maxQueue, uploadTimeout } = SERVER_DEFAULTS;
  command
    .argument("<models...>", "the models, each named after its file; the first is the default")
    .option("--port <n>", "the port, or 0 for any that is free", integer(0, 65535), port)
    .option("--host <address>", "where to listen; 0.0.0.0 lets other machines in", host)
    .option("--threads <n>", "how many workers parse (default: one a core, up to 4)", integer(1, MAX_THREADS))
    .option("--max-body <MB>", "the largest request", decimal, maxBody)
    .option("--max-queue <n>", "the most requests under way at once", integer(1), maxQueue)
    .option(
      "--upload-timeout <seconds>",
      "the time in which a request must arrive",
      integer(1, 86_400),
      uploadTimeout,
    )
    .addOption(encoderOption())
    .action(run);
}
