/** Ranks the likely mistakes of a treebank. */
import { quote } from "../../data/conll/faults.js";
import type { Rule } from "../../data/conll/guidelines/rule.js";
import {
  BLANK,
  collectSentences,
  countWords,
  type Sentence,
  type Sentences,
  sentenceIdOf,
  type Word,
} from "../../data/conll/sentence.js";
import { lineOf } from "../../data/conll/writer.js";
import { InputError } from "../../data/errors/errors.js";
import { evenSample } from "../../data/projection/sampling.js";
import { Random } from "../../data/random/random.js";
import { dominates } from "../../data/tree/traversal.js";
import { treeOf } from "../../data/tree/tree.js";
import { TreeContext } from "./arc-features.js";
import { ArcModel, hasArc, LabelInventory } from "./arc-model.js";
import { brokenRulesIn, rulesOf } from "./broken-rules.js";
import { type Doubt, doubtOf } from "./doubts.js";
import { type Mend, mended, type Suspect } from "./suspect.js";
import { VariationIndex } from "./variation.js";

/** The options of `check`. */
export interface CheckOptions {
  /** Called with the share of the work that is done. */
  onProgress?: (done: number) => void;
}

const FOLDS = 5;
/** A fold's model sees about this many words, in several epochs or in a sample. */
const TRAINING_WORDS = 150_000;
const MAX_EPOCHS = 4;
/** A broken rule multiplies the odds of a mistake by this, and leaves them at least at `LEAST_ODDS_OF_RULE`. */
const RULE_FACTOR = 20;
const LEAST_ODDS_OF_RULE = 1;
/** A variation multiplies the odds by this, times the ratio of the two annotations. */
const VARIATION_FACTOR = 2;
/** The odds of a wrong tag for each time that the same context has the other tag. */
const ODDS_OF_TAG = 0.1;
/** The list has this share of the words, and any further broken rules. */
const LISTED_SHARE = 0.1;
/** Above these odds, a mistake is taken for real, and the rest of its sentence is judged as if it were mended. */
const SURE_ODDS = 1;
const MOST_SURE_MISTAKES = 3;
const TAGS_TRIED = 3;

type Finding = Pick<Suspect, "kind" | "reason" | "mend"> & { odds: number };

function describeDoubt({ words }: Sentence, { head, deprel }: Word, doubt: Doubt): string {
  const [mend] = doubt.mends;
  const arc = (from: number, label: string): string =>
    from === 0 ? label : `${label} of ${quote(words[from - 1].form)}`;
  const share = (probability: number): string =>
    probability < 0.01 ? "under 1%" : `${Math.round(100 * probability)}%`;
  return `a parser trained on the other sentences gives ${share(mend.probability)} to ${arc(mend.head, mend.deprel)}, and ${share(doubt.probability)} to ${arc(Number(head), deprel)}`;
}

function changesOf(word: Word, mend: Mend): Mend {
  return Object.fromEntries(
    Object.entries(mend).filter(([column, value]) => word[column as keyof Mend] !== value),
  );
}

/** Returns a function that gives the commonest tags of a label. */
function usualTags(sentences: readonly Sentence[]): (label: string) => string[] {
  const counts = new Map<string, Map<string, number>>();
  for (const { upos, deprel } of sentences.flatMap(({ words }) => words)) {
    const tags = counts.get(deprel) ?? new Map<string, number>();
    if (upos !== BLANK) counts.set(deprel, tags.set(upos, 1 + (tags.get(upos) ?? 0)));
  }
  return (label) =>
    [...(counts.get(label) ?? [])]
      .sort((a, b) => b[1] - a[1])
      .slice(0, TAGS_TRIED)
      .map(([tag]) => tag);
}

class Checker {
  private readonly inventory: LabelInventory;
  private readonly rules: Rule[];
  private readonly variations: VariationIndex;
  private readonly tagsFor: (label: string) => string[];

  constructor(sentences: readonly Sentence[]) {
    this.rules = rulesOf(sentences);
    this.inventory = new LabelInventory(sentences);
    this.variations = new VariationIndex(sentences);
    this.tagsFor = usualTags(sentences);
  }

  train(sentences: readonly Sentence[], fold: number): ArcModel {
    const epochs = TRAINING_WORDS / countWords(sentences);
    const sample = evenSample(sentences, sentences.length, Math.ceil(sentences.length * Math.min(1, epochs)));
    const model = new ArcModel(this.inventory);
    model.learn(
      sample.map((sentence) => new TreeContext(sentence)),
      Math.min(MAX_EPOCHS, Math.ceil(epochs)),
      new Random(fold),
    );
    return model;
  }

  /** Returns the strongest finding on each word, if it has one. */
  findingsIn(sentence: Sentence, model: ArcModel): (Finding | undefined)[] {
    const { words } = sentence;
    const doubts = this.doubtsIn(sentence, model);
    const findings = doubts.map((doubt, i): Finding | undefined => {
      if (!doubt?.mends[0]) return undefined;
      const { head, deprel } = doubt.mends[0];
      return {
        odds: doubt.odds,
        kind: "parser",
        reason: describeDoubt(sentence, words[i], doubt),
        mend: { head, deprel },
      };
    });
    const { heads } = treeOf(sentence);
    for (const [i, variations] of this.variations.variationsIn(sentence).entries()) {
      for (const { reason, mend, ratio } of variations) {
        if (mend.head !== undefined && dominates(heads, i + 1, mend.head)) continue;
        const odds = ratio * (mend.upos ? ODDS_OF_TAG : VARIATION_FACTOR * (doubts[i]?.odds ?? 0));
        if (odds > (findings[i]?.odds ?? 0)) findings[i] = { odds, kind: "variation", reason, mend };
      }
    }
    for (const { word, reason, mend } of brokenRulesIn(sentence, this.rules, doubts, this.tagsFor)) {
      if (findings[word - 1]?.kind === "rule") continue;
      const odds = LEAST_ODDS_OF_RULE + RULE_FACTOR * (findings[word - 1]?.odds ?? 0);
      findings[word - 1] = { odds, kind: "rule", reason, mend };
    }
    return findings;
  }

  /** One wrong arc makes the arcs around it look wrong too, so those are judged again without it. */
  private doubtsIn(sentence: Sentence, model: ArcModel): (Doubt | undefined)[] {
    const sure = new Map<number, Doubt>();
    for (let tree = new TreeContext(sentence); ; ) {
      const context = tree;
      const doubts = sentence.words.map(
        ({ id }) =>
          sure.get(id) ?? (hasArc(context, id) ? doubtOf(model, this.inventory, context, id) : undefined),
      );
      const oddsOf = (id: number): number => (sure.has(id) ? 0 : (doubts[id - 1]?.odds ?? 0));
      const worst = sentence.words.reduce((most, { id }) => (oddsOf(id) > oddsOf(most) ? id : most), 1);
      if (oddsOf(worst) < SURE_ODDS || sure.size === MOST_SURE_MISTAKES) {
        const { heads } = treeOf(sentence);
        // A mend must leave a tree even if it is the only one that the user makes.
        return doubts.map(
          (doubt, i) =>
            doubt && { ...doubt, mends: doubt.mends.filter(({ head }) => !dominates(heads, i + 1, head)) },
        );
      }
      const doubt = doubts[worst - 1] as Doubt;
      const { head, deprel } = doubt.mends[0];
      sure.set(worst, doubt);
      tree = new TreeContext(mended(tree.sentence, worst, { head, deprel }));
    }
  }
}

/** Copies of a sentence share a fold, or a model would vouch for the mistakes that they share. */
function foldsOf(sentences: readonly Sentence[]): number[] {
  const firsts = new Map<string, number>();
  return sentences.map(({ words }) => {
    const key = words.map(({ form }) => form).join("\t");
    if (!firsts.has(key)) firsts.set(key, firsts.size);
    return (firsts.get(key) as number) % FOLDS;
  });
}

/**
 * Returns the words that are most likely to be wrong, the likeliest first: a tenth of all words, and any others that
 * break a rule. It reads all the sentences, and needs no model.
 */
export async function check(source: Sentences, { onProgress }: CheckOptions = {}): Promise<Suspect[]> {
  const sentences = await collectSentences(source);
  if (!sentences.some(({ words }) => words.some(({ head }) => head !== null)))
    throw new InputError("there are no trees to check; give a treebank that has heads");
  const [checker, folds] = [new Checker(sentences), foldsOf(sentences)];
  const found: { sentence: number; word: Word; finding: Finding }[] = [];
  for (let fold = 0; fold < FOLDS; fold++) {
    const model = checker.train(
      sentences.filter((_, i) => folds[i] !== fold),
      fold,
    );
    for (const [i, sentence] of sentences.entries()) {
      if (folds[i] !== fold) continue;
      for (const [j, finding] of checker.findingsIn(sentence, model).entries())
        if (finding) found.push({ sentence: i, word: sentence.words[j], finding });
    }
    onProgress?.((fold + 1) / FOLDS);
  }
  const listed = Math.ceil(LISTED_SHARE * countWords(sentences));
  return found
    .sort((a, b) => b.finding.odds - a.finding.odds || a.sentence - b.sentence)
    .filter(({ finding }, rank) => rank < listed || finding.kind === "rule")
    .map(({ sentence: i, word, finding: { odds, kind, reason, mend } }) => ({
      sentence: i + 1,
      word: word.id,
      form: word.form,
      sentenceId: sentenceIdOf(sentences[i]),
      file: sentences[i].place?.file,
      line: lineOf(sentences[i], word),
      probability: Number((odds / (1 + odds)).toFixed(3)),
      kind,
      reason,
      mend: changesOf(word, mend),
    }));
}
