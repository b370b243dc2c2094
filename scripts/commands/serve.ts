import { basename } from "node:path";
import type { Command } from "commander";
import { UsageError } from "../../data/errors/errors.js";
import { MAX_THREADS } from "../../parser/engine/batch/parse-treebank.js";
import type { Model } from "../../parser/engine/model/model.js";
import { decimal, deviceOption, type EncoderFlags, encoderOption, integer } from "../flags/common.js";
import { SERVER_DEFAULTS, type ServeOptions, serve } from "../server/server.js";
import { openModel } from "../terminal/downloads.js";
import { note, warn } from "../terminal/messages.js";
import { nextSignal } from "../terminal/signals.js";

async function run(
  paths: string[],
  { encoder, device, ...flags }: ServeOptions & EncoderFlags,
): Promise<void> {
  const models = new Map<string, Model>();
  for (const path of paths) {
    const name = basename(path).replace(/(?<=.)(\.stemma)?(\.gz)?$/, "");
    if (models.has(name))
      throw new UsageError(`two models would be named "${name}"; rename one of the files`);
    models.set(name, await openModel(path, { encoder, device }));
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
    .argument(
      "<models...>",
      "model files or ready models, each served under its name; the first is the default",
    )
    .option("--port <n>", "the port, or 0 for any free port", integer(0, 65535), port)
    .option(
      "--host <address>",
      "the address to listen on; 0.0.0.0 accepts requests from other machines",
      host,
    )
    .option(
      "--threads <n>",
      "the number of threads that parse (default: one per core, up to 4)",
      integer(1, MAX_THREADS),
    )
    .addOption(encoderOption())
    .addOption(deviceOption())
    .optionsGroup("Limit the requests:")
    .option("--max-body <MB>", "the maximum size of a request", decimal, maxBody)
    .option("--max-queue <n>", "the maximum number of requests in progress", integer(1), maxQueue)
    .option(
      "--upload-timeout <seconds>",
      "the time limit for uploading a request",
      integer(1, 86_400),
      uploadTimeout,
    )
    .action(run);
}
