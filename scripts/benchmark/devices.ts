/** How fast `multi` parses with its encoder on a GPU, beside the CPU. */
import { availableParallelism } from "node:os";
import { withoutTrees } from "../../data/conll/sentence.js";
import { writeTreebank } from "../../data/files/treebank.js";
import type { Benchmark } from "./benchmark.js";
import { measureInterleaved, stemma } from "./measure.js";
import type { Figures } from "./results.js";
import { ENGLISH } from "./settings.js";

export async function besideCpu(bench: Benchmark, gpu: string, rounds: number): Promise<Figures> {
  const [gold, words] = [await bench.sentences(ENGLISH, "test"), await bench.testWords(ENGLISH)];
  const input = bench.path("words.conllu");
  await writeTreebank(
    input,
    gold.map((sentence) => withoutTrees(sentence, true)),
  );
  const [devices, figures]: [string[], Figures] = [["cpu", gpu], {}];
  for (const threads of [1, availableParallelism()]) {
    const outputOf = (device: string): string => bench.path(device, String(threads), "parsed.conllu");
    const flags = ["parse", "-m", "multi", bench.repeated(input, threads), "--threads", String(threads)];
    const runs = devices.map(
      (device) => () => stemma([...flags, "--device", device, "-o", outputOf(device)], threads),
    );
    for (const [i, { seconds }] of measureInterleaved(runs, rounds).entries()) {
      const row = { "Words/s": (threads * words) / seconds };
      figures[`${devices[i]}, --threads ${threads}`] =
        threads > 1 ? row : { ...row, LAS: await bench.las(ENGLISH, outputOf(devices[i])) };
    }
  }
  return figures;
}
