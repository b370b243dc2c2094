/** Runs `parse --output-dir`, and tells the user how it goes. */

import { forCommandLine } from "../../data/errors/message.js";
import { type CorpusOptions, parseCorpus } from "../../parser/engine/corpus-parsing/parse-corpus.js";
import type { Model } from "../../parser/engine/model/model.js";
import { withAdviceToSkip } from "../flags/common.js";
import { count, groupDigits, note } from "./messages.js";
import { withProgress } from "./progress.js";

/** A file that fails makes the exit status 1. */
export async function parseAndReport(
  model: Model,
  inputs: string[],
  folder: string,
  options: CorpusOptions,
): Promise<void> {
  const { written, words, unchanged, pending, failures } = await withProgress(
    "reading",
    (reading, stopReading) =>
      withProgress("parsing", (parsing) =>
        parseCorpus(model, inputs, folder, {
          ...options,
          onProgress({ step, done }): void {
            if (step === "parsing") stopReading();
            (step === "parsing" ? parsing : reading)(done);
          },
          onFailure: ({ error }) => note(`error: ${forCommandLine(withAdviceToSkip(error).content)}`),
        }),
      ),
  );
  if (unchanged > 0) note(`an earlier run had parsed ${count(unchanged, "file")}`);
  if (written > 0) note(`wrote ${count(written, "file")} with ${count(words, "word")} to ${folder}`);
  if (pending > 0) note("run the same command without --detach to follow the tasks and write the files");
  if (failures.length === 0) return;
  const total = written + unchanged + pending + failures.length;
  note(
    `error: ${groupDigits(failures.length)} of ${count(total, "file")} failed; a new run tries them again`,
  );
  process.exitCode = 1;
}
