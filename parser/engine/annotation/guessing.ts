/** Has a model fill what the user has left open in a sentence. */
import { hasOpenCells, withGuesses, withoutGuesses } from "../../../data/annotation/guesses.js";
import { isAccepted } from "../../../data/annotation/status.js";
import { collectSentences, type Sentence } from "../../../data/conll/sentence.js";
import { MeanConfidence } from "../model/mean-confidence.js";
import type { Model } from "../model/model.js";
import { PrecedingSentences } from "../pipeline/preceding-sentences.js";

export interface GuessingOptions {
  /** The sentences before this one, by which a multilingual model tells the language. */
  preceding?: readonly Sentence[];
  lang?: string;
}

/** Parses around the user's cells, and never changes one. An accepted sentence stays as it is. */
export async function guess(
  model: Model,
  sentence: Sentence,
  { preceding = [], lang }: GuessingOptions = {},
): Promise<Sentence> {
  if (isAccepted(sentence) || !hasOpenCells(sentence)) return sentence;
  const context = new PrecedingSentences(model.pipeline.contextSentences);
  context.advance(preceding);
  const options = { keepHeads: true, confidence: true, lang };
  const [parsed] = await collectSentences(
    model.parsePart([withoutGuesses(sentence)], options, new MeanConfidence(), context),
  );
  return withGuesses(sentence, parsed);
}
