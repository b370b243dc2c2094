/** The benchmark of delexicalized transfer to Swedish. */
import { type Benchmark, treebankName } from "./benchmark.js";
import { stemma } from "./measure.js";
import type { Figures } from "./results.js";
import { ENGLISH, SWEDISH } from "./settings.js";

const SOURCES = [[SWEDISH], [ENGLISH], ["ud/fr_sequoia"], [ENGLISH, "ud/fr_sequoia", "ud/pl_pdb"]];

export async function delexTransfer(bench: Benchmark): Promise<Figures> {
  const test = await bench.file(SWEDISH, "test");
  const figures: Figures = {};
  for (const sources of SOURCES) {
    const files = await Promise.all(sources.map((source) => bench.file(source, "train")));
    const name = sources.map(treebankName).join(" + ");
    figures[name] = {};
    for (const flags of [["--delex"], ["--delex", "--keep-feats"]]) {
      const model = bench.path(...sources, ...flags);
      bench.measureOnce(model, () => stemma(["train", ...files, ...flags, "--strip-subtypes", "-o", model]));
      stemma(["parse", "-m", model, test, "-o", `${model}.conllu`]);
      figures[name][flags.join(" ")] = await bench.las(SWEDISH, `${model}.conllu`);
    }
  }
  return figures;
}
