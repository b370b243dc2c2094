/** Keeps an empty input, as after a failed command in a pipe, from overwriting the output file with nothing. */
import { stat } from "node:fs/promises";
import { InputError } from "../errors/errors.js";
import { isOrdinaryFile } from "./output.js";

/** The size of a gzip file with no content. */
const EMPTY_GZIP_BYTES = 20;

async function hasContent(path: string): Promise<boolean> {
  const size = (await stat(path).catch(() => undefined))?.size ?? 0;
  return size > (path.endsWith(".gz") ? EMPTY_GZIP_BYTES : 0) && isOrdinaryFile(path);
}

/**
 * Passes on the items from which `output` is made. If no item `counts` and the file has content, it throws after the
 * last item, which is before `writeOutput` replaces the file.
 */
export async function* unlessEmptying<Item>(
  output: string,
  items: Iterable<Item> | AsyncIterable<Item>,
  counts: (item: Item) => boolean = () => true,
): AsyncGenerator<Item> {
  let isEmpty = true;
  for await (const item of items) {
    isEmpty &&= !counts(item);
    yield item;
  }
  if (isEmpty && (await hasContent(output))) {
    const advice = "check the input, or remove the file if an empty result is right";
    throw InputError.at(
      { file: output },
      `the input gave nothing to write, so this file was left as it was; ${advice}`,
    );
  }
}
