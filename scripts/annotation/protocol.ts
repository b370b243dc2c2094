/** What the annotation page may ask of its server. Each call is a POST of JSON to `/api/NAME`. */
import * as v from "valibot";
import type { Change } from "../../data/annotation/document.js";
import type { Scheme } from "../../data/annotation/problems.js";
import type { Status } from "../../data/annotation/status.js";
import type { Sentence } from "../../data/conll/sentence.js";
import type { Suspect } from "../../experiments/checking/suspect.js";
import type { LearningState } from "../../parser/engine/annotation/learner.js";

const INDEX = v.pipe(v.number(), v.integer(), v.minValue(0));
const TEXTS = v.pipe(v.array(v.string()), v.nonEmpty());

export const REQUESTS = {
  overview: v.object({}),
  progress: v.object({}),
  list: v.object({ from: INDEX, count: INDEX }),
  /** `stored` finds a sentence that may have moved. With `orNextOpen`, sentences that are done are passed over. */
  open: v.object({ index: INDEX, stored: v.optional(v.string()), orNextOpen: v.optional(v.boolean()) }),
  /** `expected` has the stored texts that `conllu` replaces. With `parses`, the model first fills what is open. An `id` that comes again gets the earlier answer. */
  save: v.object({ id: v.string(), index: INDEX, expected: TEXTS, conllu: v.string(), parses: v.boolean() }),
  restore: v.object({ id: v.string(), index: INDEX, before: TEXTS, after: TEXTS }),
  search: v.object({ pattern: v.string(), by: v.string() }),
  check: v.object({}),
};

export type CallName = keyof typeof REQUESTS;
export type RequestOf<Name extends CallName> = v.InferOutput<(typeof REQUESTS)[Name]>;

/** The values that fields complete to, the commonest first. */
export type Inventory = Record<"upos" | "xpos" | "deprel" | "feats" | "lemma", string[]>;

export interface Overview {
  name: string;
  inventory: Inventory;
  scheme: Scheme;
}

export interface Progress {
  revision: number;
  outsideChanges: number;
  sentences: number;
  accepted: number;
  /** The corrections of each accepted sentence that the model had parsed, in the order of the file. */
  corrections: number[];
  learning: LearningState;
  /** Why the file cannot be read at present. */
  fault?: string;
}

export interface ListedSentence {
  index: number;
  text: string;
  status: Status;
  hasNote: boolean;
}

export interface View {
  index: number;
  /** The sentence's text in the file. */
  stored: string;
  /** The sentence to show. Until it is first changed, it has guesses that the file lacks. */
  sentence: Sentence;
  /** Why the model could not parse it. */
  warning?: string;
}

export interface Saved {
  change: Change;
  view: View;
}

export interface SearchResults {
  matches: number;
  sentences: number;
  groups: { values: string[]; matches: number }[];
  /** The first matches, each with its sentence's forms and the ids of its words. */
  shown: { index: number; forms: string[]; words: number[] }[];
}

export interface ListedSuspect extends Suspect {
  /** The sentence as it was checked. */
  checked: Sentence;
}

interface Answers {
  overview: Overview;
  progress: Progress;
  list: ListedSentence[];
  open: View;
  save: Saved;
  restore: Saved;
  search: SearchResults;
  check: ListedSuspect[];
}

export type Calls = { [Name in CallName]: (request: RequestOf<Name>) => Promise<Answers[Name]> };
