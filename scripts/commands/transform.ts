import { Argument, type Command } from "commander";
import type { Sentence } from "../../data/conll/sentence.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { readTreebank, writeTreebank } from "../../data/files/treebank.js";
import { TRANSFORM_NAMES, type TransformName, transform } from "../../data/transform/transforms.js";
import { addReadingOptions, type ReadingFlags, withReadingOptions } from "../options.js";

interface Flags extends ReadingFlags {
  output?: string;
}

function run(name: TransformName, files: string[], flags: Flags): Promise<void> {
  return withReadingOptions(flags, (reading) => {
    async function* transformed(): AsyncGenerator<Sentence> {
      for await (const sentence of readTreebank(files, reading)) yield transform(name, sentence);
    }
    return writeTreebank(flags.output ?? STANDARD_STREAM, transformed());
  });
}

export function define(command: Command): void {
  command
    .addArgument(new Argument("<name>", "the transform").choices(TRANSFORM_NAMES))
    .argument("[files...]", "treebanks (default: standard input)")
    .option("-o, --output <file>", "where to write (default: standard output)");
  addReadingOptions(command).action(run);
}
