/** Makes one model for raw text from whatever the user has: glosses, a dictionary, a translation, text and trees. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { countWords, type Sentence, withoutTrees } from "../../../data/conll/sentence.js";
import { formatSentence } from "../../../data/conll/writer.js";
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { checkWritable } from "../../../data/files/output.js";
import { VERSION } from "../../../data/files/package.js";
import { resolveOptions } from "../../../data/options/values.js";
import { treeOf } from "../../../data/tree/tree.js";
import type { AttachmentScores } from "../../shared/jobs/job.js";
import { AttachmentCounter, compareArcs } from "../../shared/parsing/attachment.js";
import { Model } from "../model/model.js";
import { loadModel, modelOf, saveModel } from "../model/storage.js";
import { fillVectorCache } from "../model/vector-cache.js";
import { glossStateOf, withGlossary } from "../model/with-dictionary.js";
import { RUN_OPTIONS, type TrainOptions } from "../plan/options.js";
import { train } from "../training/train.js";
import { meanConfidence, withLimitedConfidence, wordsToHoldOut } from "./confidence.js";
import { type Coverage, coverageOf } from "./coverage.js";
import { learnGlossary } from "./glossary.js";
import { type BootstrapOptions, SOURCE_OPTIONS } from "./options.js";
import {
  chooseSentences,
  MOST_CONFIDENCE,
  parseWithHelp,
  sampleOf,
  selfTrainingOptions,
  type UnparsedSentence,
} from "./self-training.js";
import { listOf, ownSentences, readSources, type Sources, targetsOf } from "./sources.js";
import { type AlignedPair, alignTranslations, languageOf } from "./translations.js";
import { WorkFolder } from "./work-folder.js";

/** Why a model was not self-trained, although there was text for it. */
type Omission = "known language" | "confident" | "enough trees" | "no gain";

/** The result of `bootstrap`. */
export interface Bootstrap {
  model: Model;
  /** The size of each source, which is 0 for one that was not given. */
  sources: Record<"pairs" | "glossedWords" | "dictionaryForms" | "textWords" | "trees", number>;
  /** The number of words whose trees the model found itself and learnt from, or else the reason why there are none. */
  selfTraining?: { words: number } | { omitted: Omission };
  /** How much of the text the model's dictionary covers. Without text, it is measured on the next best source. */
  coverage?: Coverage & { source: "text" | "dev" | "trees" | "glossed" | "parallel" };
  /** The scores on dev, from its words and glosses. */
  dev?: AttachmentScores;
}

/** With this many words of corrected trees, the model's own trees have nothing to add. It was set without tuning. */
const ENOUGH_TREE_WORDS = 20_000;

async function scoreOn(gold: readonly Sentence[], model: Model): Promise<AttachmentScores> {
  const counter = new AttachmentCounter();
  let index = 0;
  for await (const parsed of model.parseAll(gold.map((sentence) => withoutTrees(sentence, true))))
    counter.add(compareArcs(treeOf(gold[index++]), treeOf(parsed)));
  return counter.scores();
}

/** Returns the model with the best LAS on the trees, or the first if there are none. */
async function bestOn(
  gold: readonly Sentence[],
  models: readonly Model[],
): Promise<{ model: Model; scores?: AttachmentScores }> {
  if (gold.length === 0) return { model: models[0] };
  const scored = [];
  for (const model of models) scored.push({ model, scores: await scoreOn(gold, model) });
  return scored.reduce((best, other) => (other.scores.las > best.scores.las ? other : best));
}

/** Projected arcs break UD's rules by mistake, which a model must not take for the conventions of a treebank. */
function withRulesOf(earlier: Model, model: Model): Model {
  const info = { ...model.content.info, guidelines: earlier.content.info.guidelines };
  return model.with({ ...model.content, info });
}

function coverageIn(sources: Sources, model: Model): Bootstrap["coverage"] {
  const texts = { ...sources, parallel: targetsOf(sources.translations) };
  const source = (["text", "dev", "trees", "glossed", "parallel"] as const).find(
    (name) => texts[name].length > 0,
  );
  const { glossary } = glossStateOf(model);
  return source && glossary.size > 0 ? { ...coverageOf(texts[source], glossary), source } : undefined;
}

function sizesOf({ translations, glossed, dictionary, text, trees }: Sources): Bootstrap["sources"] {
  return {
    pairs: translations.reduce((sum, { pairs }) => sum + pairs.length, 0),
    glossedWords: countWords(glossed),
    dictionaryForms: dictionary.size,
    textWords: countWords(text),
    trees: trees.length,
  };
}

class Run {
  private readonly sources: Sources;
  private readonly folder: WorkFolder;
  private readonly options: BootstrapOptions;
  private readonly training: TrainOptions;

  constructor(sources: Sources, folder: WorkFolder, options: BootstrapOptions) {
    const { seed, checkpoint, encoder, onWarning, onDownload, onProgress, spareThreads = 1 } = options;
    const { threads = spareThreads, vectorCache = folder.vectorCache } = options;
    this.sources = sources;
    this.folder = folder;
    this.options = options;
    this.training = { seed, threads, checkpoint, encoder, vectorCache, onWarning, onDownload, onProgress };
  }

  async bootstrap(from: Model): Promise<Pick<Bootstrap, "model" | "selfTraining" | "dev">> {
    const { trees, dev, glossed, text } = this.sources;
    const multi = await reopened(from, this.training);
    const pairs = await this.align(multi);
    const start = withGlossary(multi, learnGlossary(this.sources, pairs));
    const confidence = await meanConfidence(multi, ownSentences({ ...this.sources, trees: [] }));
    const omitted = this.reasonToOmit(multi, confidence);
    const unparsed = omitted ? [] : await chooseSentences(this.sources, pairs, confidence);
    const starts = unparsed.length > 0 ? [await this.selfTrain(start, unparsed), start] : [start];
    // The self-trained model has not learnt from the trees, so they can judge it where there is no dev set.
    const kept = dev.length > 0 || starts.length === 1 ? starts : [(await bestOn(trees, starts)).model];
    const tuned: Model[] = [];
    for (const one of kept) tuned.push(await this.fineTune(one, one === start && tuned.length > 0));
    const { model, scores } = await bestOn(dev, tuned);
    const hasText = pairs.length + glossed.length + text.length > 0;
    const selfTraining =
      kept[tuned.indexOf(model)] === start
        ? { omitted: omitted ?? "no gain" }
        : { words: countWords(unparsed.map(({ plain }) => plain)) };
    return { model, selfTraining: hasText ? selfTraining : undefined, dev: scores };
  }

  private async align(multi: Model): Promise<AlignedPair[]> {
    const { translations } = this.sources;
    if (translations.length === 0) return [];
    this.options.onStep?.("aligning the translation");
    return alignTranslations(translations, multi, this.training);
  }

  private reasonToOmit(multi: Model, confidence: number): Omission | undefined {
    if (countWords(this.sources.trees) >= ENOUGH_TREE_WORDS) return "enough trees";
    if (languageOf(ownSentences(this.sources), multi)) return "known language";
    return confidence > MOST_CONFIDENCE ? "confident" : undefined;
  }

  private async selfTrain(start: Model, unparsed: readonly UnparsedSentence[]): Promise<Model> {
    const dev = [...this.sources.dev, ...this.sources.trees];
    // Trees calibrate the confidence. Without them, some text is held out to compare the model with its teacher.
    const sentences = unparsed.map(({ plain }) => plain);
    const most = dev.length > 0 ? 0 : wordsToHoldOut(countWords(sentences));
    const heldOut = new Set(sampleOf(sentences, (sentence) => sentence, most));
    const student = await this.learnFromOwnTrees(
      start,
      unparsed.filter(({ plain }) => !heldOut.has(plain)),
      dev,
    );
    return withLimitedConfidence(withRulesOf(start, student), start, [...heldOut]);
  }

  private async learnFromOwnTrees(
    start: Model,
    unparsed: readonly UnparsedSentence[],
    dev: Sentence[],
  ): Promise<Model> {
    const { training, options } = this;
    const texts = [...unparsed.map(({ informed }) => informed), ...dev].map(formatSentence);
    const hash = createHash("sha256").update(start.toBytes());
    const output = this.folder.modelPath(
      hash.update(JSON.stringify([VERSION, training.seed, texts])).digest("hex"),
    );
    if (existsSync(output)) {
      options.onStep?.("taking the self-trained model of an earlier run");
      return loadModel(output, training);
    }
    options.onStep?.("encoding the text");
    let encoded = 0;
    await fillVectorCache(
      start,
      unparsed.map(({ plain }) => plain),
      training.threads ?? 1,
      (sentences) => {
        encoded += sentences;
        options.onProgress?.({ type: "progress", done: encoded / unparsed.length });
      },
    );
    options.onStep?.("parsing the text");
    const trees = await parseWithHelp(start, unparsed);
    options.onStep?.("learning from the parsed text");
    return train(trees, {
      ...{ ...training, ...selfTrainingOptions(countWords(trees)), from: start, output },
      dev: dev.length > 0 ? dev : undefined,
    });
  }

  private async fineTune(from: Model, isAlternative: boolean): Promise<Model> {
    const { trees, dev } = this.sources;
    if (trees.length === 0) return from;
    this.options.onStep?.(
      isAlternative ? "fine-tuning without the parsed text, to compare" : "fine-tuning on the trees",
    );
    // The checkpoints go beside this path, and tell runs apart by themselves.
    const output = this.folder.modelPath(isAlternative ? "alternative" : "fine-tuned");
    return train(trees, { ...this.training, from, output, dev: dev.length > 0 ? dev : undefined });
  }
}

/** Returns a prepared copy. A model keeps its vector cache, which must not outlast the run in a model of the user's. */
async function reopened(model: Model, { encoder, onDownload, vectorCache }: TrainOptions): Promise<Model> {
  const copy = Model.unpack(model.toBytes(), { stages: model.definitions, encoder, onDownload, vectorCache });
  await copy.prepare();
  return copy;
}

/**
 * Adapts `multi` to a language: it learns a dictionary, trains on its own trees for the given texts, and fine-tunes on
 * the corrected trees. With `output`, a killed run resumes.
 */
export async function bootstrap(options: BootstrapOptions = {}): Promise<Bootstrap> {
  const { parallel, glossed, text, dictionary, trees, output, encoder, onDownload } = options;
  resolveOptions({ ...SOURCE_OPTIONS, ...RUN_OPTIONS }, options);
  if (!trees && [parallel, glossed, text, dictionary].every((paths) => listOf(paths).length === 0))
    throw new UsageError(
      msg`there is nothing to learn from; give ${flag("glossed")}, ${flag("dictionary")}, ${flag("parallel")}, ${flag("text")} or ${flag("trees")}`,
    );
  if (output !== undefined) await checkWritable(output);
  const from = await modelOf(options.from ?? "multi");
  glossStateOf(from);
  const sources = await readSources(options, from);
  const folder = await WorkFolder.open(options);
  try {
    const result = await new Run(sources, folder, options).bootstrap(from);
    if (output !== undefined) await saveModel(output, result.model);
    await folder.discard();
    const model = await reopened(result.model, { encoder, onDownload, vectorCache: options.vectorCache });
    return { ...result, model, sources: sizesOf(sources), coverage: coverageIn(sources, model) };
  } finally {
    if (folder.isTemporary) await folder.discard();
  }
}
