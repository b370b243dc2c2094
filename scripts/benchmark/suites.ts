/** The suites of `npm run bench`. Each measures one table of figures. */

import { InputError } from "../../data/errors/errors.js";
import { MULTILINGUAL_ENCODER } from "../../parser/engine/model/ready.js";
import { englishTeacher, TEACHER_FILE } from "../recipes/english/recipe.js";
import { confidenceQuality, goldTagScores, goldWordScores, lasTable, trainingCosts } from "./accuracy.js";
import { annotationEffort } from "./annotator.js";
import { BaselineComparison } from "./baseline.js";
import { type Benchmark, type Case, THREADS, type Treebank } from "./benchmark.js";
import {
  alignment,
  conversion,
  projectionByStage,
  projectionSpeed,
  projectionWithoutTags,
} from "./bootstrapping.js";
import { inBrowser } from "./browser.js";
import { corpusCosts } from "./corpora.js";
import { delexTransfer } from "./delexicalization.js";
import { besideCpu } from "./devices.js";
import { distilledFromMulti, studentsByAmountOfText } from "./distillation.js";
import { compareEncoders } from "./encoder-choice.js";
import { gf2udCoverage, syntheticTreebanks, ud2gfCoverage } from "./grammar.js";
import { effectOfGuidelines } from "./guidelines.js";
import { speedLimits } from "./limits.js";
import { besideBareEncoder, besideEflomal, besideUdpipe, besideWord2vec } from "./peers.js";
import { plantedErrors } from "./planted-errors.js";
import { rawTextScores } from "./raw-text.js";
import { englishScores, fineTuned, seenLanguages, unseenLanguages } from "./ready-models.js";
import { forecast, RECIPE_SUITES } from "./recipes.js";
import { type Figures, joinFigures } from "./results.js";
import { serverLoad, serverMemory } from "./server-load.js";
import {
  ACCURATE,
  BEST,
  ENCODER,
  ENCODER_PIPELINE,
  ENGLISH,
  GRAPH,
  HUNGARIAN,
  LARGE_ENCODER,
  LATIN,
  NEURAL,
  POLISH,
  SWEDISH,
  TOKENIZER,
} from "./settings.js";
import { buildWordTable, wordTableCosts } from "./similarity.js";
import { costsAtScale, timeParsers } from "./speed.js";
import { headEntropies, labelEntropies } from "./statistics.js";
import { type PeerPaths, peerParsers, stemmaParser, taggingParser } from "./timed-parsers.js";
import { curvesFromSources, gainsFromSources } from "./unseen-languages.js";

export interface SuiteOptions extends PeerPaths {
  bareEncoder?: string;
  baseline?: string;
  chromium?: string;
  device?: string;
  word2vec?: string;
  eflomal?: string;
  rounds: number;
}

export type Suite = (bench: Benchmark, options: SuiteOptions) => Promise<Figures>;

function required(path: string | undefined, flag: string): string {
  if (path === undefined) throw new InputError(`this suite needs ${flag}`);
  return path;
}

const casesOf = (treebanks: readonly Treebank[], ...settings: string[]): Case[] =>
  treebanks.flatMap((treebank) => settings.map((flags): Case => [treebank, flags]));

async function speed(
  bench: Benchmark,
  options: SuiteOptions,
  settings: string[],
  models = {},
): Promise<Figures> {
  const parsers = await peerParsers(bench, ENGLISH, options);
  for (const flags of settings) parsers.push(await stemmaParser(bench, ENGLISH, flags));
  for (const [name, model] of Object.entries<string>(models))
    parsers.push(await taggingParser(bench, ENGLISH, name, model));
  return timeParsers(bench, parsers, options.rounds);
}

async function encoderScores(bench: Benchmark, cases: readonly Case[]): Promise<Figures> {
  return joinFigures(await goldWordScores(bench, cases), await trainingCosts(bench, cases));
}

function comparison(bench: Benchmark, { baseline, rounds }: SuiteOptions): BaselineComparison {
  return new BaselineComparison(bench, required(baseline, "--baseline"), rounds);
}

/** These suites only print. They are for trying a change, and no doc quotes them. */
export const UNRECORDED_SUITES: Record<string, Suite> = {
  basic: (bench, options) => speed(bench, options, ["", GRAPH]),
  limits: speedLimits,
  baseline: async (bench, options) => ({
    ...(await comparison(bench, options).parsing(ENGLISH)),
    ...(await comparison(bench, options).parsing(HUNGARIAN)),
  }),
  "baseline-multi": (bench, options) => comparison(bench, options).multi(),
  "baseline-projection": (bench, options) => comparison(bench, options).projectionWithoutTags(),
  "baseline-training": async (bench, options) => ({
    ...(await comparison(bench, options).training([[ENGLISH, ""], ...casesOf([HUNGARIAN], "", "--tagger")])),
    ...(await comparison(bench, options).projection()),
  }),
};

/** The English suites leave out the settings whose scores `speed` records, so that each figure stands once. */
export const RECORDED_SUITES: Record<string, Suite> = {
  async speed(bench, options) {
    await englishTeacher(bench.dataPath("."), bench.folder, { threads: THREADS });
    const models = { "en-fast": "en-fast", en: "en", multi: "multi", "--encoder": bench.path(TEACHER_FILE) };
    return speed(bench, options, ["", GRAPH, "--beam 4", ACCURATE, NEURAL, BEST], models);
  },
  scale: (bench, { rounds }) => costsAtScale(bench, rounds),
  corpora: (bench, { rounds }) => corpusCosts(bench, rounds),
  browser: (bench, { chromium, rounds }) => inBrowser(bench, required(chromium, "--chromium"), rounds),
  server: serverLoad,
  "server-memory": serverMemory,
  check: plantedErrors,
  device: (bench, { device, rounds }) => besideCpu(bench, required(device, "--device"), rounds),
  annotation: annotationEffort,
  text: wordTableCosts,
  "projection-speed": (bench, { rounds }) => projectionSpeed(bench, 20, rounds),
  "projection-scale": (bench) => projectionSpeed(bench, 1000, 1),
  udpipe: (bench, { udpipe, udpipeModel, rounds }) =>
    besideUdpipe(bench, required(udpipe, "--udpipe"), udpipeModel, rounds),
  eflomal: (bench, { eflomal, rounds }) => besideEflomal(bench, required(eflomal, "--eflomal"), rounds),
  word2vec: (bench, { word2vec, rounds }) => besideWord2vec(bench, required(word2vec, "--word2vec"), rounds),
  "bare-encoder": (bench, { bareEncoder, rounds }) =>
    besideBareEncoder(bench, required(bareEncoder, "--bare-encoder"), rounds),

  accuracy: (bench) =>
    lasTable(bench, [
      ...casesOf([SWEDISH, HUNGARIAN, LATIN, POLISH], "", GRAPH, ACCURATE),
      ...casesOf([`${HUNGARIAN}:bare`, `${POLISH}:bare`], "", ACCURATE),
    ]),
  neural: (bench) => lasTable(bench, casesOf([SWEDISH, HUNGARIAN], NEURAL, BEST)),
  "ud-1.3": (bench) =>
    lasTable(bench, casesOf(["ud-1.3/hu", "ud-1.3/tr", "ud-1.3/zh"], "", ACCURATE), { punctuation: false }),
  systems(bench) {
    const systems = ["stack-eager", "arc-standard", "arc-eager", "covington"].map(
      (name) => `--system ${name}`,
    );
    const others = ["--beam 8", "--decoder eisner", "--order 2", "--order 2 --update passive-aggressive"];
    return lasTable(bench, casesOf([HUNGARIAN, LATIN, POLISH], ...systems, ...others));
  },
  confidence: (bench) => confidenceQuality(bench, casesOf([ENGLISH, HUNGARIAN, LATIN], "", GRAPH, ACCURATE)),
  tagger: (bench) =>
    goldWordScores(bench, [
      ...casesOf([ENGLISH], ...["", GRAPH, ACCURATE, BEST].map((flags) => `--tagger ${flags}`.trim())),
      ["ud/pl_pdb:with XPOS", "--tagger"],
    ]),
  async clusters(bench) {
    buildWordTable(bench, "en.clusters");
    const settings = ["--clusters en.clusters", `${GRAPH} --clusters en.clusters`];
    return {
      ...(await goldWordScores(bench, casesOf([ENGLISH], ...settings.map((flags) => `--tagger ${flags}`)))),
      ...(await goldTagScores(bench, casesOf([ENGLISH], ...settings))),
    };
  },
  vectors(bench) {
    buildWordTable(bench, "cbow.bin");
    return goldTagScores(bench, [[ENGLISH, `${NEURAL} --vectors cbow.bin`]]);
  },
  raw: (bench) =>
    rawTextScores(bench, casesOf([ENGLISH, "ud/fr_sequoia", "ud-1.3/zh", "ud/vi_vtb"], TOKENIZER)),

  encoder: (bench) =>
    encoderScores(bench, [[ENGLISH, ENCODER_PIPELINE], ...casesOf([HUNGARIAN, "ud/vi_vtb"], ENCODER)]),
  "large-encoder": (bench) =>
    encoderScores(bench, [
      [ENGLISH, `${LARGE_ENCODER} --epochs 24`],
      [HUNGARIAN, `${LARGE_ENCODER} --epochs 80`],
    ]),
  "encoder-raw": (bench) => rawTextScores(bench, [[ENGLISH, ENCODER_PIPELINE]]),
  encoders: (bench, { rounds }) => compareEncoders(bench, rounds),
  "encoder-unseen": (bench) =>
    goldWordScores(
      bench,
      casesOf([LATIN, "ud-open/myv_jr", `${POLISH}:permuted`], `${BEST} --tagger`, `${BEST} ${ENCODER}`),
    ),

  guidelines: effectOfGuidelines,

  en: englishScores,
  multi: seenLanguages,
  "multi-unseen": unseenLanguages,
  "fine-tuning": fineTuned,
  sources: gainsFromSources,
  "source-curves": curvesFromSources,

  delex: delexTransfer,
  grammar: (bench, { rounds }) => syntheticTreebanks(bench, rounds),
  conversion,
  alignment: (bench) => alignment(bench),
  "encoder-alignment": (bench) => alignment(bench, MULTILINGUAL_ENCODER),
  projection: projectionByStage,
  untagged: (bench) => projectionWithoutTags(bench),
  "encoder-untagged": (bench) => projectionWithoutTags(bench, MULTILINGUAL_ENCODER),
  distillation: distilledFromMulti,
  "distillation-curve": studentsByAmountOfText,

  gf2ud: gf2udCoverage,
  ud2gf: ud2gfCoverage,
  "head-entropy": headEntropies,
  "label-entropy": labelEntropies,
  forecast,
  ...RECIPE_SUITES,
};
