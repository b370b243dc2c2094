/** The tokenizers of a multilingual model: one for each language, and one for all the languages that it has not seen. */
import type { Sentence, Sentences } from "../../../data/conll/sentence.js";
import { UNSPACED_SCRIPT } from "../../../data/text/unspaced.js";
import { statedLanguage, UNDETERMINED } from "../../shared/languages/codes.js";
import { evaluateTokenizer } from "./evaluation.js";
import { type GoldSentence, TextCollector } from "./running-text.js";
import type { TokenizerState } from "./tokenizer.js";
import { packTokenizer, type Tokenizers } from "./tokenizer-file.js";

/** Trains one tokenizer. `share` is its share of the stage's work, for reporting progress. */
export type Learn = (sentences: GoldSentence[], share: number) => Promise<TokenizerState>;

/** The number of sentences of each language that train the tokenizer of unseen languages. */
const SAMPLED_SENTENCES = 100;

export class TextsByLanguage {
  private readonly collectors = new Map<string, TextCollector>();

  async *tap(sentences: Sentences): AsyncGenerator<Sentence> {
    for await (const sentence of sentences) {
      const code = statedLanguage(sentence) ?? "";
      if (code !== UNDETERMINED && !this.collectors.has(code)) this.collectors.set(code, new TextCollector());
      this.collectors.get(code)?.add(sentence);
      yield sentence;
    }
  }

  collected(): [code: string, sentences: GoldSentence[]][] {
    return Array.from(this.collectors, ([code, collector]) => [code, collector.collected()]);
  }
}

/**
 * Whether the sentence splits words only at spaces. Splitting off clitics and joining syllables are right for some
 * languages only.
 */
function splitsAtSpaces({ tokens }: GoldSentence): boolean {
  return tokens.every(({ form, hasSpace }, i) => {
    const joint = hasSpace ? "" : form.slice(-1) + (tokens[i + 1]?.form[0] ?? "");
    return !/\s/.test(form) && (!/[\p{L}\p{M}]\p{L}/u.test(joint) || UNSPACED_SCRIPT.test(joint));
  });
}

export async function trainTokenizers(texts: [string, GoldSentence[]][], learn: Learn): Promise<Tokenizers> {
  const share = 1 / (texts.length + 1);
  const byLanguage: Tokenizers["byLanguage"] = {};
  for (const [code, sentences] of texts) byLanguage[code] = packTokenizer(await learn(sentences, share));
  // The sample is ordered by language, so each is learnt with the lexicon of the others, as an unseen language will be
  // read.
  const sample = texts
    .flatMap(([, sentences]) => sentences.filter(splitsAtSpaces).slice(0, SAMPLED_SENTENCES))
    .map((sentence) => ({ ...sentence, tokens: sentence.tokens.map(({ words: _, ...token }) => token) }));
  return { ...(await learn(sample, share)), isGeneral: true, ignoredConventions: [], byLanguage };
}

/** With fewer sentences than this, a new tokenizer cannot be judged. */
const MIN_SENTENCES_TO_COMPARE = 10;
/** With more sentences than this, the new tokenizer is taken without comparing. */
const MAX_SENTENCES_TO_COMPARE = 2000;

/**
 * Chooses the tokenizer for fine-tuning: the inherited one, unless a new one does better on a held-out third of the
 * sentences.
 */
export async function betterTokenizer(
  inherited: TokenizerState,
  sentences: GoldSentence[],
  learn: Learn,
): Promise<TokenizerState> {
  if (sentences.length < MIN_SENTENCES_TO_COMPARE) return inherited;
  if (sentences.length > MAX_SENTENCES_TO_COMPARE) return learn(sentences, 1);
  const cut = Math.round((2 * sentences.length) / 3);
  const [old, fresh] = [inherited, await learn(sentences.slice(0, cut), 0.4)].map((state) => {
    const scores = evaluateTokenizer(state, sentences.slice(cut));
    // A wrong word costs the parser more than a wrong end of a sentence.
    return scores.words + 0.1 * scores.sentences;
  });
  return fresh > old ? learn(sentences, 0.6) : inherited;
}
