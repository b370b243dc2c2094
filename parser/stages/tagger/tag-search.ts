/**
 * Finds a sentence's best tags. Each word's own features shortlist a few, and a beam picks among those in context. The
 * constants here, with the tagger's rate and templates, were tuned on the dev sets of four treebanks, whose names are
 * not recorded.
 */
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import type { WordView } from "./lexicon.js";
import { START, type TagScorer } from "./tag-scorer.js";
import type { TagSet } from "./tag-set.js";

/** The most candidate tags of a word. */
const SHORTLIST = 5;
/** How far a word's tag, or a path, may score below the best one and still be kept. */
export const WINDOW = 3;
/** A word that is not settled may get the open tags of this many parts of speech. */
const OPEN_CLASSES = 8;
/** The number of paths that the beam keeps. */
const BEAM = 4;

export interface Candidate {
  tag: number;
  score: number;
}

interface Path extends Candidate {
  before: Path | undefined;
}

/** Puts an item into a list that is sorted by falling score, unless `limit` better ones are there. */
function insert<Item extends Candidate>(list: Item[], item: Item, limit: number): void {
  if (list.length >= limit && list[limit - 1].score >= item.score) return;
  let place = Math.min(list.length, limit - 1);
  for (; place > 0 && list[place - 1].score < item.score; place--) list[place] = list[place - 1];
  list[place] = item;
}

function withinWindow<Item extends Candidate>(list: Item[]): Item[] {
  while (list[list.length - 1].score < list[0].score - WINDOW) list.pop();
  return list;
}

function addOpenTags(
  candidates: Candidate[],
  own: readonly number[],
  { openClasses, openTrie }: TagSet,
  partScores: Float32Array,
): void {
  const likely: Candidate[] = [];
  for (let i = 0; i < openClasses.length; i++)
    insert(likely, { tag: i, score: partScores[openClasses[i].part] }, OPEN_CLASSES);
  openTrie.read(partScores);
  for (const { tag: place } of likely) {
    const best = openTrie.scoreGroup(place);
    let least = candidates[SHORTLIST - 1]?.score ?? -Infinity;
    if (best <= least || best < candidates[0]?.score - WINDOW) continue;
    const [{ tags }, scores] = [openClasses[place], openTrie.scores[place]];
    for (let i = 0; i < tags.length; i++) {
      if (scores[i] <= least || own.includes(tags[i])) continue;
      insert(candidates, { tag: tags[i], score: scores[i] }, SHORTLIST);
      least = candidates[SHORTLIST - 1]?.score ?? candidates[0].score - WINDOW;
    }
  }
}

function shortlist({ tags, isSettled }: WordView, tagSet: TagSet, partScores: Float32Array): Candidate[] {
  const candidates: Candidate[] = [];
  for (const tag of tags) insert(candidates, { tag, score: tagSet.score(tag, partScores) }, SHORTLIST);
  if (!isSettled) addOpenTags(candidates, tags, tagSet, partScores);
  return withinWindow(candidates);
}

/** Lets training change a word's shortlist. */
export type CandidateVisitor = (index: number, candidates: Candidate[], partScores: Float32Array) => void;

/** Returns the index of each word's best tag. `given` may supply a word's tag, which is then not scored. */
export function searchTags(
  scorer: TagScorer<Scorer>,
  views: readonly WordView[],
  visit?: CandidateVisitor,
  given?: (index: number) => number | undefined,
): Int32Array {
  const { weights, tagSet } = scorer;
  const { length } = views;

  function candidatesFor(index: number): Candidate[] {
    const view = views[index];
    const only = view.isSettled && view.tags.length === 1 ? view.tags[0] : given?.(index);
    if (only !== undefined) return [{ tag: only, score: 0 }];
    const partScores = weights.score(scorer.extractWord(index));
    const candidates = shortlist(view, tagSet, partScores);
    visit?.(index, candidates, partScores);
    return candidates;
  }

  scorer.begin(views);
  let paths: Path[] = [{ tag: START, score: 0, before: undefined }];
  for (let index = 0; index < length; index++) {
    const candidates = candidatesFor(index);
    const isForced = paths.length === 1 && candidates.length === 1;
    const longer: Path[] = [];
    for (const before of paths) {
      const inContext = isForced
        ? undefined
        : weights.score(scorer.extractHistory(index, before.tag, before.before?.tag ?? START));
      for (const { tag, score: own } of candidates) {
        const score = before.score + own + (inContext ? tagSet.score(tag, inContext) : 0);
        // Of two paths that end in the same two tags, the worse can never catch up.
        const twin = longer.findIndex((path) => path.tag === tag && path.before?.tag === before.tag);
        if (twin >= 0 && longer[twin].score >= score) continue;
        if (twin >= 0) longer.splice(twin, 1);
        insert(longer, { tag, score, before }, BEAM);
      }
    }
    paths = withinWindow(longer);
  }
  const tags = new Int32Array(length);
  for (let path = paths[0], index = length - 1; path.before; path = path.before) tags[index--] = path.tag;
  return tags;
}

/** Returns the score of each tag for one word, after the tags before it. A tag that the word cannot have scores -Infinity. */
export function scoreTags(
  scorer: TagScorer<Scorer>,
  views: readonly WordView[],
  tags: Int32Array,
  index: number,
): Float32Array {
  const { weights, tagSet } = scorer;
  const { tags: own, isSettled } = views[index];
  scorer.begin(views);
  const partScores = weights.score(scorer.extractWord(index)).slice();
  const inContext = weights.score(
    scorer.extractHistory(index, tags[index - 1] ?? START, tags[index - 2] ?? START),
  );
  for (let part = 0; part < partScores.length; part++) partScores[part] += inContext[part];
  const scores = new Float32Array(tagSet.tags.length).fill(-Infinity);
  for (const candidates of isSettled ? [own] : [own, ...tagSet.openClasses.map((open) => open.tags)])
    for (const tag of candidates) scores[tag] = tagSet.score(tag, partScores);
  return scores;
}
