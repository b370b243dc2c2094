/** Treebank statistics that docs/reproductions.md sets beside published ones. */
import type { Sentence } from "../../data/conll/sentence.js";
import { loadGrammar } from "../../data/grammar/load-grammar.js";
import { headEntropy } from "../../data/statistics/head-entropy.js";
import {
  HeadTagCounter,
  type LabelCounts,
  labelCrossEntropy,
  labelEntropy,
} from "../../data/statistics/label-entropy.js";
import type { Benchmark } from "./benchmark.js";
import { GRAMMAR_LANGUAGES, TRAINING_TREES } from "./grammar.js";
import type { Figures } from "./results.js";

export async function headEntropies(bench: Benchmark): Promise<Figures> {
  const figures: Figures = {};
  for (const language of ["hu", "tr", "zh"]) {
    const all = await headEntropy(await bench.sentences(`ud-1.3/${language}`, "train"));
    const nmod = all.labels.find(({ label }) => label === "nmod");
    figures[language] = {
      "All arcs, content heads": all.contentHeads,
      "All arcs, function heads": all.functionHeads,
      "nmod, content heads": nmod?.contentHeads ?? Number.NaN,
      "nmod, function heads": nmod?.functionHeads ?? Number.NaN,
    };
  }
  return figures;
}

function countLabels(sentences: Iterable<Sentence>): LabelCounts {
  const counter = new HeadTagCounter();
  for (const sentence of sentences) counter.add(sentence);
  return counter.toCounts();
}

export async function labelEntropies(bench: Benchmark): Promise<Figures> {
  const grammar = await loadGrammar();
  const figures: Figures = {};
  for (const { name, lang, treebank } of GRAMMAR_LANGUAGES) {
    const real = countLabels(await bench.sentences(treebank, "train"));
    const synthetic = countLabels(grammar.synthesize({ lang, n: TRAINING_TREES }));
    figures[name] = {
      Real: labelEntropy(real).summed,
      Synthetic: labelEntropy(synthetic).summed,
      "Cross-entropy": labelCrossEntropy(real, synthetic).summed,
    };
  }
  return figures;
}
