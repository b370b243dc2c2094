/** Trains a tokenizer. */
import { Random } from "../../../data/random/random.js";
import { Pacer } from "../../../data/scheduling/pacer.js";
import { Perceptron } from "../../../models/linear/perceptron.js";
import { PerceptronSet } from "../../../models/linear/tables.js";
import type { Report } from "../../shared/jobs/job.js";
import { Characters, PADDING, type Span } from "./characters.js";
import { conventionsNotFollowed } from "./conventions/agreement.js";
import { TreebankHabits } from "./conventions/treebank-habits.js";
import { MultiwordExpander } from "./expander.js";
import { collectExpansions, type Expansions, foldToken } from "./expansions.js";
import { detokenize, type GoldSentence } from "./running-text.js";
import { SentenceSplitter } from "./sentence-splitter.js";
import { tokenEntries } from "./token-counts.js";
import { tokenFeatures } from "./token-features.js";
import { knownToken, lexiconOf, type TokenLexicon } from "./token-lexicon.js";
import { type SplitterSettings, TokenSplitter } from "./token-splitter.js";
import type { TokenizerState } from "./tokenizer.js";

/** Each fold of the text is seen through a lexicon of the others, so that it has unknown tokens as new text will. */
const LEXICON_FOLDS = 10;
/** A training passage is cut after between one and two times this many sentences. */
const LONGEST_PASSAGE = 12;

export type TokenizerSettings = Record<"epochs" | "learningRate" | "dropout", number> &
  Pick<SplitterSettings, "usesDictionary">;

interface Passage {
  sentences: GoldSentence[];
  lexicon: TokenLexicon;
  opens: boolean;
  closes: boolean;
}

/** Groups sentences into passages. `keepsParagraphs` is false to imitate text that has lost its paragraph breaks. */
function passagesOf(
  sentences: GoldSentence[],
  lexicon: TokenLexicon,
  keepsParagraphs: boolean,
  random: Random,
): Passage[] {
  const passages: Passage[] = [];
  let room = 0;
  for (const sentence of sentences) {
    const opens = keepsParagraphs && sentence.opensParagraph;
    const last = passages.at(-1);
    if (last && !opens && room-- > 0) {
      last.sentences.push(sentence);
      continue;
    }
    if (last) last.closes = opens;
    passages.push({ sentences: [sentence], lexicon, opens, closes: false });
    room = LONGEST_PASSAGE * (1 + random.fraction());
  }
  return passages;
}

/** Returns the index of the character at each offset, or of the next one if the offset lies inside a character. */
function placesOf({ starts }: Characters, offsets: readonly number[]): number[] {
  let place = PADDING;
  return offsets.map((offset) => {
    while (starts[place] < offset) place++;
    return place;
  });
}

class TokenizerLearner {
  readonly model: PerceptronSet;
  private readonly tokenSplitter: TokenSplitter<Perceptron>;
  private readonly sentenceSplitter: SentenceSplitter<Perceptron>;
  private readonly expander: MultiwordExpander<Perceptron>;

  constructor(tokens: number, settings: SplitterSettings, expansions: Expansions, learningRate: number) {
    this.model = new PerceptronSet((section, classes, maxFeatures) => {
      const bits = Math.round(Math.log2(tokens)) + ({ token: 3, sentence: 1 }[section] ?? 0);
      return new Perceptron(2 ** Math.max(14, Math.min(21, bits)), classes, maxFeatures, learningRate);
    });
    const { source } = this.model;
    this.tokenSplitter = new TokenSplitter(source, settings);
    this.sentenceSplitter = new SentenceSplitter(source);
    this.expander = new MultiwordExpander(expansions, source);
  }

  learn({ sentences, lexicon, opens, closes }: Passage, dropout: number, random: Random): void {
    const { tokenSplitter, sentenceSplitter, expander } = this;
    const { text, starts, ends } = detokenize(sentences);
    const characters = new Characters(text);
    const [froms, tos] = [placesOf(characters, starts), placesOf(characters, ends)];
    const startsToken = new Set(froms);
    for (const perceptron of Object.values(this.model.perceptrons))
      perceptron.beginExample(dropout, random.bits());
    tokenSplitter.split(characters, lexicon, undefined, (place, score) =>
      tokenSplitter.classifier.learn(score, startsToken.has(place)),
    );

    const features = tokenFeatures(
      characters,
      froms.map((from, i): Span => ({ from, to: tos[i] })),
      lexicon,
    );
    const startsSentence = sentences.flatMap(({ tokens }) => tokens.map((_, i) => i === 0));
    sentenceSplitter.split(features, { opens, closes }, undefined, (place, score) =>
      sentenceSplitter.classifier.learn(score, startsSentence[place]),
    );
    for (const [place, { form, words }] of sentences.flatMap(({ tokens }) => tokens).entries())
      expander.learn({ form, tokens: features, place, lexicon }, words?.map(foldToken));
  }
}

export async function trainTokenizer(
  sentences: GoldSentence[],
  { epochs, learningRate, dropout, usesDictionary }: TokenizerSettings,
  seed: number,
  report: Report,
): Promise<TokenizerState> {
  const tokens = sentences.flatMap((sentence) => sentence.tokens);
  const settings = { allowsSpaces: tokens.some(({ form }) => /\s/.test(form)), usesDictionary };
  const expansions = collectExpansions(
    tokens.flatMap(({ form, words }): Expansions["exceptions"] =>
      words ? [[foldToken(form), words.map(foldToken)]] : [],
    ),
  );
  const keys = new Map<string, number>();
  const folds = Array.from({ length: LEXICON_FOLDS }, (_, i) => {
    const [from, to] = [i, i + 1].map((edge) => Math.floor((edge * sentences.length) / LEXICON_FOLDS));
    const entries = [...tokenEntries(sentences.toSpliced(from, to - from), keys)];
    return {
      own: sentences.slice(from, to),
      lexicon: new Map(entries.map(([key, entry]) => [key, knownToken(entry)])),
    };
  });

  const learner = new TokenizerLearner(tokens.length, settings, expansions, learningRate);
  const pacer = new Pacer();
  for (let epoch = 0; epoch < epochs; epoch++) {
    const random = new Random(seed, epoch);
    const passages = folds.flatMap(({ own, lexicon }, i) =>
      passagesOf(own, lexicon, (epoch + i) % 2 === 0, random),
    );
    for (const [done, place] of random.permutation(passages.length).entries()) {
      learner.learn(passages[place], dropout, random);
      if (!pacer.isDue()) continue;
      report({ type: "progress", done: (epoch + done / passages.length) / epochs });
      await pacer.pause();
    }
  }

  const tables = learner.model.quantize();
  const entries = [...tokenEntries(sentences, keys).values()];
  const ignoredConventions = conventionsNotFollowed(
    sentences,
    new TreebankHabits(entries, lexiconOf(entries), {}),
  );
  return { entries, ...settings, ...expansions, ignoredConventions, tables };
}
