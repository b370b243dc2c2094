/** Splits a treebank into train, dev and test, so that no document or duplicate is in two of them. */
import { opensDocument } from "../conll/comments.js";
import { collectSentences, countWords, type Sentence, type Sentences } from "../conll/sentence.js";
import { InputError, UsageError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { type Options, option } from "../options/option.js";
import { resolveOptions } from "../options/values.js";
import { Random } from "../random/random.js";
import { opensParagraph, surfaceTokens } from "../text/surface.js";

const SHARE = { max: 100, default: 10, placeholder: "percent" };

export const SPLIT_OPTIONS = {
  dev: option.number("the share of the words that goes to dev", SHARE),
  test: option.number("the share of the words that goes to test", SHARE),
  seed: option.integer("the random seed", { default: 1, min: 0, max: 2 ** 32 - 1 }),
};

/** The options of `splitTreebank`. */
export interface SplitOptions extends Options<typeof SPLIT_OPTIONS> {
  /** Called if documents had to be cut, or short duplicates parted, or if a part is far from its share. */
  onWarning?: (message: string) => void;
}

/** The result of `splitTreebank`. Each part has its sentences in their original order. */
export type Split = Record<"train" | "dev" | "test", Sentence[]>;

/** One way to keep sentences together. */
interface Grouping {
  opensUnit(sentence: Sentence, previous: Sentence): boolean;
  /** Duplicates with fewer words than this may be parted. */
  leastWords: number;
  warning?: string;
}

/** Sentences such as "Thank you ." recur by chance, and can tie all documents together. */
const SHORT_SENTENCE_WORDS = 5;
/** A part is near enough to its share if it is within this factor of it. */
const TOLERANCE = 2;

const opensFile = ({ place }: Sentence, previous: Sentence): boolean => place?.file !== previous.place?.file;
const isNewDocument: Grouping["opensUnit"] = (sentence, previous) =>
  opensDocument(sentence) || opensFile(sentence, previous);

/** Returns the groupings, from the strictest. */
function groupingsFor(sentences: readonly Sentence[]): Grouping[] {
  const documents =
    1 + sentences.filter((sentence, i) => i > 0 && isNewDocument(sentence, sentences[i - 1])).length;
  const cause = documents > 1 ? `the ${documents} documents cannot be shared out whole` : undefined;
  return [
    { opensUnit: isNewDocument, leastWords: 0 },
    {
      opensUnit: isNewDocument,
      leastWords: SHORT_SENTENCE_WORDS,
      warning: `duplicates tie the documents together, so those of under ${SHORT_SENTENCE_WORDS} words may be in several parts`,
    },
    {
      opensUnit: (sentence, previous) => opensParagraph(sentence) || opensFile(sentence, previous),
      leastWords: 0,
      warning: cause && `${cause}, so they were cut between paragraphs`,
    },
    {
      opensUnit: () => true,
      leastWords: 0,
      warning: cause && `${cause}, so they were cut between sentences`,
    },
  ];
}

/** Duplicates may differ in letter case, in spaces and in their words' boundaries. */
function keyOf(sentence: Sentence): string {
  const text = surfaceTokens(sentence)
    .map(({ form }) => form)
    .join("");
  return text.replace(/\s/g, "").normalize().toLowerCase();
}

/** Returns the sets of sentences that must stay together. */
function groupsOf(sentences: readonly Sentence[], { opensUnit, leastWords }: Grouping): Sentence[][] {
  const parents = sentences.map((_, i) => i);
  function rootOf(index: number): number {
    let root = index;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  }
  const firsts = new Map<string, number>();
  for (const [i, sentence] of sentences.entries()) {
    if (i > 0 && !opensUnit(sentence, sentences[i - 1])) parents[i] = rootOf(i - 1);
    if (sentence.words.length < leastWords) continue;
    const key = keyOf(sentence);
    if (!firsts.has(key)) firsts.set(key, i);
    parents[rootOf(i)] = rootOf(firsts.get(key) as number);
  }
  const groups = sentences.map((): Sentence[] => []);
  for (const [i, sentence] of sentences.entries()) groups[rootOf(i)].push(sentence);
  return groups.filter((group) => group.length > 0);
}

/** Removes groups from the list, as long as each brings their words nearer to the target. One group is always left, for train. */
function take(groups: Set<Sentence[]>, target: number): Set<Sentence> {
  const taken: Sentence[][] = [];
  let words = 0;
  // The first pass takes only what fits, and the second what overshoots by less than it was short.
  for (const counted of [1, 0.5]) {
    for (const group of groups) {
      if (groups.size === 1 || words + counted * countWords(group) > target) continue;
      words += countWords(group);
      taken.push(group);
      groups.delete(group);
    }
  }
  if (taken.length === 0 && target > 0 && groups.size > 1) {
    taken.push([...groups].reduce((least, group) => (countWords(group) < countWords(least) ? group : least)));
    groups.delete(taken[0]);
  }
  return new Set(taken.flat());
}

/** Reads all the sentences, and shares them out at random. */
export async function splitTreebank(source: Sentences, options: SplitOptions = {}): Promise<Split> {
  const { seed, ...shares } = resolveOptions(SPLIT_OPTIONS, options);
  if (shares.dev + shares.test >= 100)
    throw new UsageError(
      msg`${flag("dev")} and ${flag("test")} leave nothing for training; together they must be under 100`,
    );
  const sentences = await collectSentences(source);
  const targetOf = (part: "dev" | "test"): number => (shares[part] / 100) * countWords(sentences);

  function splitBy(grouping: Grouping): Split {
    const groups = groupsOf(sentences, grouping);
    const left = new Set(Array.from(new Random(seed).permutation(groups.length), (i) => groups[i]));
    const [test, dev] = [take(left, targetOf("test")), take(left, targetOf("dev"))];
    const among = (part: Set<Sentence>): Sentence[] => sentences.filter((sentence) => part.has(sentence));
    return { train: among(new Set([...left].flat())), dev: among(dev), test: among(test) };
  }
  const hasAll = (split: Split, test: (words: number, target: number) => boolean): boolean =>
    split.train.length > 0 &&
    (["dev", "test"] as const).every(
      (part) => shares[part] === 0 || test(countWords(split[part]), targetOf(part)),
    );

  const attempts = groupingsFor(sentences).map((grouping) => ({ ...grouping, split: splitBy(grouping) }));
  // Whole documents matter more than exact shares.
  const isNear = (words: number, target: number): boolean =>
    words >= target / TOLERANCE && words <= target * TOLERANCE;
  const isUsable = (words: number, target: number): boolean =>
    words >= target / TOLERANCE ** 2 && words <= target * TOLERANCE ** 2;
  const chosen =
    attempts.slice(0, 2).find(({ split }) => hasAll(split, isUsable)) ??
    attempts.slice(2).find(({ split }) => hasAll(split, isNear)) ??
    attempts.findLast(({ split }) => hasAll(split, (words) => words > 0));
  if (!chosen) throw new InputError("there are too few different sentences to give each part one");
  if (chosen.warning) options.onWarning?.(chosen.warning);
  if (!hasAll(chosen.split, isNear))
    options.onWarning?.("dev or test is far from its share, since what must stay together is large");
  return chosen.split;
}
