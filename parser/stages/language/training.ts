/** Learns to tell the languages of the training data apart. Fine-tuning keeps the one that the new trees are in, if any. */

import { BLANK, type Sentence, type Sentences } from "../../../data/conll/sentence.js";
import { InputError, UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { detached } from "../../../data/text/memoized.js";
import { surfaceTokens } from "../../../data/text/surface.js";
import type { Trainer, TrainingRequest, TrainingRun } from "../../shared/contract/trainer.js";
import { examplesOf } from "../../shared/corpus/corpus.js";
import { withLearnableLemmas } from "../../shared/lemmas/learnable-lemmas.js";
import { statedLanguage, UNDETERMINED } from "./codes.js";
import { BUCKETS, countNgrams, fitIdentifier } from "./identifier.js";
import type { LanguageInfo, MultilingualOptions } from "./options.js";
import { type LanguageState, languageOf } from "./state.js";

/** Enough to be sure of the language. */
const SAMPLE_LENGTH = 100_000;

class LanguageCounts {
  readonly ngrams = new Uint32Array(BUCKETS);
  private readonly lemmas = new Map<string, number>();

  add(sentence: Sentence): void {
    for (const { form } of surfaceTokens(sentence)) countNgrams(form, this.ngrams);
    for (const { form, upos, lemma } of withLearnableLemmas(sentence).words) {
      const row = `${form}\t${upos}\t${lemma}\n`.normalize();
      if (lemma !== BLANK) this.lemmas.set(detached(row), 1 + (this.lemmas.get(row) ?? 0));
    }
  }

  lexicon(): string {
    return [...this.lemmas]
      .sort(([, a], [, b]) => b - a)
      .map(([row]) => row)
      .join("");
  }
}

function multilingualTrainer(): Trainer<LanguageState> {
  const counts = new Map<string, LanguageCounts>();
  async function* tap(sentences: Sentences): AsyncGenerator<Sentence> {
    let number = 0;
    for await (const sentence of sentences) {
      const code = statedLanguage(sentence);
      number++;
      if (!code)
        throw new InputError(
          msg`training sentence ${number} has no comment \`# lang = CODE\`, which ${flag("multilingual")} needs`,
        );
      if (code !== UNDETERMINED && !counts.has(code)) counts.set(code, new LanguageCounts());
      counts.get(code)?.add(sentence);
      yield sentence;
    }
  }
  return {
    read: (sentences, part) => (part === "train" ? tap(sentences) : sentences),
    prepare(): undefined {
      if (counts.size < 2)
        throw new InputError(msg`the training data has one language; leave out ${flag("multilingual")}`);
    },
    train({ info }: TrainingRun<LanguageInfo>) {
      const sorted = [...counts].sort(([a], [b]) => (a < b ? -1 : 1));
      info.languages = sorted.map(([code]) => code);
      const identifier = fitIdentifier(sorted.map(([, { ngrams }]) => ngrams));
      const lexicons = Object.fromEntries(sorted.map(([code, own]) => [code, own.lexicon()]));
      return { state: { codes: info.languages, identifier, lexicons } };
    },
  };
}

function narrowingTrainer(earlier: LanguageState): Trainer<LanguageState> {
  return {
    train({ gold, info }: TrainingRun<LanguageInfo>) {
      let text = "";
      for (const { words } of examplesOf(gold.train))
        if (text.length < SAMPLE_LENGTH) text += `${words.map(({ form }) => form).join(" ")} `;
      const code = languageOf(earlier, text);
      if (!code) return undefined;
      info.languages = [code];
      return { state: { codes: [code], lexicons: { [code]: earlier.lexicons[code] } } };
    },
  };
}

export function languageTrainer({
  options,
  earlier,
}: TrainingRequest<LanguageState, MultilingualOptions & { preset?: string }>):
  | Trainer<LanguageState>
  | undefined {
  if (options.multilingual && options.preset)
    throw new UsageError(msg`${flag("multilingual")} trains one network; leave out ${flag("preset")}`);
  return options.multilingual ? multilingualTrainer() : earlier && narrowingTrainer(earlier);
}
