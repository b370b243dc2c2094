/** Starts `stemma annotate` on files of a test's own. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseConll } from "../data/conll/reader.js";
import { withoutTrees } from "../data/conll/sentence.js";
import { formatSentence } from "../data/conll/writer.js";
import { train } from "../parser/engine/training/train.js";
import { STEMMA } from "./command-line.js";
import { examples } from "./examples.js";

export const UNPARSED = examples("test").map((sentence) => formatSentence(withoutTrees(sentence, true)));

export async function writeSmallModel(folder) {
  const output = join(folder, "small.stemma");
  await train(examples("train").slice(0, 30), { tokenizer: true, epochs: 3, output });
  return output;
}

let files = 0;

export function writeWork(folder, text = UNPARSED.join("")) {
  const path = join(folder, `work-${++files}.conllu`);
  writeFileSync(path, text);
  return {
    path,
    text: () => readFileSync(path, "utf8"),
    sentences: () => parseConll(readFileSync(path, "utf8")),
  };
}

/** `setup` is a shell command that runs first, such as one that sets a limit. */
export async function startCommand(args, setup = "true", options = {}) {
  const child = spawn(
    "sh",
    ["-c", `${setup}; exec "$@"`, "sh", process.execPath, STEMMA, "annotate", ...args],
    options,
  );
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  const exited = once(child, "close");
  const [url] = await Promise.race([
    once(child.stdout, "data"),
    exited.then(() => Promise.reject(new Error(stderr))),
  ]);
  async function stop(signal = "SIGTERM") {
    child.kill(signal);
    return { status: (await exited)[0], stderr };
  }
  return { url: String(url).trim(), stop };
}
