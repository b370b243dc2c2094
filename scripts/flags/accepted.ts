/** The flag `--accepted`, of the commands that learn from trees. */
import { Option } from "commander";
import { hasGuesses } from "../../data/annotation/guesses.js";
import { isAccepted } from "../../data/annotation/status.js";
import type { Sentence } from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import { displayName } from "../../data/files/input.js";
import { listPaths, type Paths, readTreebank, type TreebankOptions } from "../../data/files/treebank.js";
import { count } from "../terminal/messages.js";

export function acceptedOption(): Option {
  return new Option("--accepted", "learn only from the trees that a person accepted in `stemma annotate`");
}

/** Reads trees to learn from. Without `accepted`, it warns of trees that are still partly the model's. */
export async function* readTrees(
  paths: Paths,
  reading: TreebankOptions,
  accepted = false,
): AsyncGenerator<Sentence> {
  let [kept, unfinished] = [0, 0];
  for await (const sentence of readTreebank(paths, reading)) {
    if (accepted && !isAccepted(sentence)) continue;
    kept++;
    if (hasGuesses(sentence)) unfinished++;
    yield sentence;
  }
  const file = listPaths(paths).map(displayName).join(", ");
  if (accepted && kept === 0)
    throw InputError.at(
      { file },
      "no tree is marked as accepted; accept some in `stemma annotate`, or leave out --accepted",
    );
  if (unfinished > 0)
    reading.onWarning?.(
      `${file} has a model's guesses in ${count(unfinished, "tree")}; pass --accepted to leave those out`,
    );
}
