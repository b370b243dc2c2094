/** The benchmarks of the bundled grammar. */
import type { Sentence } from "../../data/conll/sentence.js";
import { packagePath } from "../../data/files/package.js";
import type { Grammar } from "../../data/grammar/grammar.js";
import { loadGrammar } from "../../data/grammar/load-grammar.js";
import { percent } from "../../experiments/evaluation/score.js";
import { f1Scores } from "./accuracy.js";
import { type Benchmark, treebankName } from "./benchmark.js";
import { measureInterleaved, stemma } from "./measure.js";
import type { Figures } from "./results.js";
import { ENGLISH, SWEDISH } from "./settings.js";

export const GRAMMAR_LANGUAGES = [
  { name: "English", lang: "Eng", treebank: ENGLISH },
  { name: "Swedish", lang: "Swe", treebank: SWEDISH },
  { name: "Finnish", lang: "Fin", treebank: "ud/fi_tdt" },
];
export const TRAINING_TREES = 10_000;
const TIMED_TREES = 100_000;
const ROUND_TRIP_TREES = 2000;

/** Scores a delexicalized parser that learnt from synthetic trees alone, and times `synth`. */
export async function syntheticTreebanks(bench: Benchmark, rounds: number): Promise<Figures> {
  const figures: Figures = {};
  for (const { lang, treebank } of GRAMMAR_LANGUAGES) {
    const [trees, model, parsed] = ["conllu", "model", "parsed"].map((kind) =>
      bench.path("synthetic", lang, kind),
    );
    stemma(["synth", "--lang", lang, "-n", String(TRAINING_TREES), "-o", trees]);
    stemma(["train", trees, "--delex", "-o", model]);
    stemma(["parse", "-m", model, await bench.file(treebank, "test"), "-o", parsed]);
    const [{ seconds, megabytes }] = measureInterleaved(
      [() => stemma(["synth", "--lang", lang, "-n", String(TIMED_TREES)])],
      rounds,
    );
    figures[treebankName(treebank)] = {
      ...f1Scores(await bench.score(treebank, parsed), ["UAS", "LAS"]),
      "Trees/s": TIMED_TREES / seconds,
      "Peak MB": megabytes,
    };
  }
  return figures;
}

/** The percentage of generated arcs that have a label other than `dep`. */
function labelledShare(grammar: Grammar, lang: string): number {
  const words = [...grammar.synthesize({ lang, n: TRAINING_TREES })].flatMap(({ words }) => words);
  return percent(words.filter(({ deprel }) => deprel !== "dep").length, words.length);
}

export async function gf2udCoverage(): Promise<Figures> {
  const abstractRules = await loadGrammar(undefined, { labels: [packagePath("grammar/Everyday.labels")] });
  const allRules = await loadGrammar();
  return Object.fromEntries(
    GRAMMAR_LANGUAGES.map(({ name, lang }) => [
      name,
      { "Abstract rules": labelledShare(abstractRules, lang), "All rules": labelledShare(allRules, lang) },
    ]),
  );
}

/** The percentage of generated sentences that ud2gf and then gf2ud give back with the same tags and arcs, and the same lemmas unless `delex`. */
function roundTripShare(grammar: Grammar, lang: string, delex: boolean): number {
  const shapeOf = (sentence?: Sentence): string =>
    JSON.stringify(
      sentence?.words.map(({ lemma, upos, head, deprel }) => [delex || lemma, upos, head, deprel]),
    );
  let unchanged = 0;
  // ud2gf has learnt from the trees of the default seed.
  for (const sentence of grammar.synthesize({ lang, n: ROUND_TRIP_TREES, seed: 2 })) {
    const { tree } = grammar.fromUd(sentence, { lang, delex, backups: false });
    unchanged += Number(shapeOf(grammar.toUd(tree, { lang })) === shapeOf(sentence));
  }
  return percent(unchanged, ROUND_TRIP_TREES);
}

export async function ud2gfCoverage(bench: Benchmark): Promise<Figures> {
  const grammar = await loadGrammar();
  const figures: Figures = {};
  for (const { name, lang, treebank } of GRAMMAR_LANGUAGES) {
    let [words, covered, interpreted] = [0, 0, 0];
    for (const sentence of await bench.sentences(treebank, "test")) {
      const result = grammar.fromUd(sentence, { lang, delex: true });
      words += result.words;
      covered += result.covered;
      interpreted += result.interpreted;
    }
    figures[name] = {
      Covered: percent(covered, words),
      Interpreted: percent(interpreted, words),
      "Round trip": roundTripShare(grammar, lang, true),
      "Round trip with lemmas": roundTripShare(grammar, lang, false),
    };
  }
  return figures;
}
