/** The benchmarks of the bundled grammar. Each gives the rows of a table. */
import type { Sentence } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import type { Grammar } from "../../data/grammar/grammar.js";
import { loadGrammar } from "../../data/grammar/load-grammar.js";
import { formatPercent, percent } from "../../experiments/evaluation/score.js";
import { groupDigits } from "../terminal/messages.js";
import type { Benchmark } from "./benchmark.js";
import { measureInterleaved, stemma } from "./measure.js";

const TREEBANKS = { Eng: "ud/en_ewt", Swe: "ud/sv_lines", Fin: "ud/fi_tdt" };
const [TRAINED_ON, TIMED, ROUND_TRIPS] = [10_000, 100_000, 2000];

export async function synthesis(bench: Benchmark, rounds: number): Promise<string[][]> {
  const rows = [["Synthetic trees only", "Test UAS", "Test LAS", "Trees/s", "Peak MB"]];
  for (const [lang, treebank] of Object.entries(TREEBANKS)) {
    const [trees, model, parsed] = ["conllu", "model", "parsed"].map((kind) =>
      bench.path("synthetic", lang, kind),
    );
    stemma(["synth", "--lang", lang, "-n", String(TRAINED_ON), "-o", trees]);
    stemma(["train", trees, "--delex", "-o", model]);
    stemma(["parse", "-m", model, await bench.file(treebank, "test"), "-o", parsed]);
    const { UAS, LAS } = (await bench.score(treebank, parsed)).metrics;
    const [{ seconds, megabytes }] = measureInterleaved(
      [() => stemma(["synth", "--lang", lang, "-n", String(TIMED)])],
      rounds,
    );
    rows.push([
      treebank,
      formatPercent(UAS.f1),
      formatPercent(LAS.f1),
      groupDigits(TIMED / seconds),
      groupDigits(megabytes),
    ]);
  }
  return rows;
}

/** A tree is equivalent if gf2ud gives it the same tags, heads and labels in the same order, and the same lemmas unless `delex`. */
function roundTrips(grammar: Grammar, lang: string, delex: boolean): string {
  const shapeOf = (sentence?: Sentence): string =>
    JSON.stringify(
      sentence?.words.map(({ lemma, upos, head, deprel }) => [delex || lemma, upos, head, deprel]),
    );
  let equivalent = 0;
  // ud2gf has learnt from the trees of the default seed.
  for (const sentence of grammar.synthesize({ lang, n: ROUND_TRIPS, seed: 2 })) {
    const { tree } = grammar.fromUd(sentence, { lang, delex, backups: false });
    equivalent += Number(shapeOf(grammar.toUd(tree, { lang })) === shapeOf(sentence));
  }
  return formatPercent(percent(equivalent, ROUND_TRIPS));
}

export async function interpretation(bench: Benchmark): Promise<string[][]> {
  const grammar = await loadGrammar();
  const rows = [["ud2gf, delexicalized", "Covered", "Interpreted", "Round trip", "With lemmas"]];
  for (const [lang, treebank] of Object.entries(TREEBANKS)) {
    let [words, covered, interpreted] = [0, 0, 0];
    for await (const sentence of readTreebank(await bench.file(treebank, "test"))) {
      const result = grammar.fromUd(sentence, { lang, delex: true });
      words += result.words;
      covered += result.covered;
      interpreted += result.interpreted;
    }
    const shares = [covered, interpreted].map((part) => formatPercent(percent(part, words)));
    rows.push([treebank, ...shares, roundTrips(grammar, lang, true), roundTrips(grammar, lang, false)]);
  }
  return rows;
}
