/** Learns to tell the languages of the training data apart. Fine-tuning keeps the one that the new trees are in, if any. */
import { BLANK, type Sentence, type Sentences } from "../../../data/conll/sentence.js";
import { InputError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { detached } from "../../../data/text/memoized.js";
import { surfaceTokens } from "../../../data/text/surface.js";
import { LANGUAGE } from "../../shared/attributes/language.js";
import type { StagePlan, Trainer, TrainingRequest, TrainingRun } from "../../shared/contract/trainer.js";
import { writeValue } from "../../shared/corpus/attribute-table.js";
import {
  type Corpus,
  exampleAt,
  examplesOf,
  withAttribute,
  withHeadless,
} from "../../shared/corpus/corpus.js";
import type { Example } from "../../shared/instance/instance.js";
import { statedLanguage, UNDETERMINED } from "../../shared/languages/codes.js";
import { withLearnableLemmas } from "../../shared/lemmas/learnable-lemmas.js";
import { languageFinder, textOf } from "./confirmation.js";
import { BUCKETS, countNgrams, fitIdentifier } from "./identifier.js";
import type { LanguageInfo, MultilingualOptions } from "./options.js";
import { type LanguageState, languagesOf } from "./state.js";

/** The number of characters from which the language of new trees is identified. */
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

function withLanguages(
  corpus: Corpus,
  run: TrainingRun,
  codeOf: (example: Example) => string | undefined,
): Corpus {
  const [table, all] = [run.createTable(LANGUAGE), withHeadless(corpus)];
  for (const [index, address] of all.addresses.entries()) {
    const code = codeOf(exampleAt(all, index));
    writeValue(table, address, { code, confirmed: code });
  }
  return withAttribute(corpus, LANGUAGE, table);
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
    reads: ["comments"],
    read: (sentences, part) => (part === "train" ? tap(sentences) : sentences),
    plan(): StagePlan {
      if (counts.size < 2)
        throw new InputError(msg`the training data has one language; leave out ${flag("multilingual")}`);
      return { components: [{ description: `identifier of ${counts.size} languages` }] };
    },
    train(run: TrainingRun<LanguageInfo>) {
      const { info, data } = run;
      const sorted = [...counts].sort(([a], [b]) => (a < b ? -1 : 1));
      info.languages = sorted.map(([code]) => code);
      const identifier = fitIdentifier(sorted.map(([, { ngrams }]) => ngrams));
      const lexicons = Object.fromEntries(sorted.map(([code, own]) => [code, own.lexicon()]));
      const state = { codes: info.languages, identifier, lexicons };
      const { identify } = languagesOf(state);
      // The training sentences have their stated languages, so the identifier's errors teach later stages nothing wrong.
      const train = withLanguages(data.train, run, ({ comments = [] }) => statedLanguage({ comments }));
      const dev = data.dev && withLanguages(data.dev, run, (example) => identify(textOf(example)));
      return { state, data: { ...data, train, dev } };
    },
  };
}

/** Most sentences must be in a known language, or a close relative would inherit that language's lemmas. */
function languageOfTrees(train: Corpus, earlier: LanguageState): string | undefined {
  const sample: Example[] = [];
  let text = "";
  for (const example of examplesOf(train)) {
    if (text.length >= SAMPLE_LENGTH) break;
    sample.push(example);
    text += `${textOf(example)} `;
  }
  const known = languageFinder(earlier)(sample).filter(({ confirmed }) => confirmed);
  return 2 * known.length >= sample.length ? languagesOf(earlier).identify(text) : undefined;
}

/**
 * Keeps only the earlier model's language that the new trees are in. If they are in none of its languages, the stage is
 * skipped.
 */
function narrowingTrainer(earlier: LanguageState): Trainer<LanguageState> {
  let code = "";
  return {
    plan({ train }): StagePlan {
      code = languageOfTrees(train, earlier) ?? "";
      return {
        isSkipped: code === "",
        components: [{ description: `the earlier model's lexicon of "${code}"` }],
      };
    },
    train({ info }: TrainingRun<LanguageInfo>) {
      info.languages = [code];
      return { state: { codes: [code], lexicons: { [code]: earlier.lexicons[code] } } };
    },
  };
}

export function languageTrainer({
  options,
  earlier,
}: TrainingRequest<LanguageState, MultilingualOptions>): Trainer<LanguageState> | undefined {
  return options.multilingual ? multilingualTrainer() : earlier && narrowingTrainer(earlier);
}
