/** Answers the annotation page's calls. It knows nothing of HTTP. */
import { basename } from "node:path";
import { type Change, EDITED_SENTENCE, type Entry } from "../../data/annotation/document.js";
import type { AnnotationFile } from "../../data/annotation/file.js";
import { hasGuesses } from "../../data/annotation/guesses.js";
import { correctionsOf, NOTE } from "../../data/annotation/status.js";
import { commentOf } from "../../data/conll/comments.js";
import { parseConll } from "../../data/conll/reader.js";
import type { Sentence } from "../../data/conll/sentence.js";
import { InputError, isUserError } from "../../data/errors/errors.js";
import { runOnThread } from "../../data/scheduling/worker-pool.js";
import { countMatches, search } from "../../data/search/search.js";
import { textOf } from "../../data/text/surface.js";
import type { Suspect } from "../../experiments/checking/suspect.js";
import { guess } from "../../parser/engine/annotation/guessing.js";
import type { Learner } from "../../parser/engine/annotation/learner.js";
import type { Model } from "../../parser/engine/model/model.js";
import { isMultilingual } from "../../parser/stages/language/options.js";
import { inventoryOf } from "./inventory.js";
import type {
  Calls,
  ListedSentence,
  ListedSuspect,
  Overview,
  Progress,
  RequestOf,
  Saved,
  SearchResults,
  View,
} from "./protocol.js";

const REMEMBERED_ANSWERS = 50;
const MOST_LISTED = 200;
const LISTED_CHARACTERS = 120;

/** The file cannot be read or written at present. */
export class StorageError extends Error {}

const formsOf = ({ words }: Sentence): string[] => words.map(({ form }) => form);

export class AnnotationService implements Calls {
  private readonly file: AnnotationFile;
  private readonly learner: Learner;
  private readonly lang: string | undefined;
  private readonly stopping = new AbortController();
  private readonly answers = new Map<string, Promise<Saved>>();
  private accepted = { revision: -1, entries: [] as Entry[] };

  constructor(file: AnnotationFile, learner: Learner, lang?: string) {
    this.file = file;
    this.learner = learner;
    this.lang = lang;
    this.acceptedEntries();
  }

  get name(): string {
    return basename(this.file.path);
  }

  async overview(): Promise<Overview> {
    return { name: this.name, ...inventoryOf(this.sentences(), this.learner.model) };
  }

  async progress(): Promise<Progress> {
    const fault = await this.file.refresh().then(
      () => undefined,
      (error: unknown) => (isUserError(error) ? error.message : Promise.reject(error)),
    );
    const { revision, outsideChanges, document } = this.file;
    const accepted = this.acceptedEntries();
    return {
      ...{ revision, outsideChanges, fault, sentences: document.entries.length, accepted: accepted.length },
      corrections: accepted.flatMap(({ sentence }) => correctionsOf(sentence) ?? []),
      learning: this.learner.state,
    };
  }

  async list({ from, count }: RequestOf<"list">): Promise<ListedSentence[]> {
    return this.file.document.entries
      .slice(from, from + Math.min(count, MOST_LISTED))
      .map(({ sentence, status }, i) => ({
        index: from + i,
        text: [...textOf(sentence).trim()].slice(0, LISTED_CHARACTERS).join(""),
        status,
        hasNote: commentOf(sentence, NOTE) !== undefined,
      }));
  }

  async open({ index, stored, orNextOpen }: RequestOf<"open">): Promise<View> {
    const { document } = this.file;
    const { entries } = document;
    const wanted = Math.min(
      (stored === undefined ? undefined : document.locate(index, [stored])) ?? index,
      entries.length - 1,
    );
    const firstOpen = (from: number): number =>
      entries.findIndex(({ status }, i) => i >= from && status === "open");
    const place = (orNextOpen ? [firstOpen(index), firstOpen(0)] : []).find((found) => found >= 0) ?? wanted;
    const { text, sentence } = entries[place];
    // A sentence that the user has corrected comes back as it was left, even if the model is newer.
    const isAsLeft =
      correctionsOf(sentence) !== undefined && sentence.words.every(({ head }) => head !== null);
    return { index: place, stored: text, ...(isAsLeft ? { sentence } : await this.guessed(sentence, place)) };
  }

  save(request: RequestOf<"save">): Promise<Saved> {
    return this.once(request.id, () => this.parseAndReplace(request));
  }

  private async parseAndReplace({ index, expected, conllu, parses }: RequestOf<"save">): Promise<Saved> {
    const parts: Pick<View, "sentence" | "warning">[] = [];
    for (const sentence of parseConll(conllu, EDITED_SENTENCE))
      parts.push(parses ? await this.guessed(sentence, index) : { sentence });
    if (parts.length === 0) throw new InputError("there is no sentence to save");
    const sentences = parts.map(({ sentence }) => sentence);
    const change = await this.replace(index, expected, (place) =>
      this.file.document.changeTo(place, expected.length, sentences),
    );
    return { change, view: { index: change.index, stored: change.after[0], ...parts[0] } };
  }

  restore({ id, index, before, after }: RequestOf<"restore">): Promise<Saved> {
    return this.once(id, async () => {
      const change = await this.replace(index, before, (place) => ({ index: place, before, after }));
      return { change, view: await this.open({ index: change.index }) };
    });
  }

  async search({ pattern, by }: RequestOf<"search">): Promise<SearchResults> {
    const sentences = this.sentences();
    const { groups, ...counts } = await countMatches(pattern, sentences, {
      by: by.split(/[,\s]+/).filter(Boolean),
    });
    const shown: SearchResults["shown"] = [];
    for await (const { sentence, position, matches } of search(pattern, sentences)) {
      for (const match of matches.slice(0, MOST_LISTED - shown.length))
        shown.push({
          index: position - 1,
          forms: formsOf(sentence),
          words: Object.values(match).map(({ id }) => id),
        });
      if (shown.length === MOST_LISTED) break;
    }
    return { ...counts, groups: groups.slice(0, MOST_LISTED), shown };
  }

  /** Only trees that are wholly the user's are checked. */
  async check(): Promise<ListedSuspect[]> {
    const sentences = this.sentences();
    const own = sentences.map((sentence) => (hasGuesses(sentence) ? { ...sentence, words: [] } : sentence));
    if (!own.some(({ words }) => words.some(({ head }) => head !== null)))
      throw new InputError("there are no trees to check yet; accept some first");
    const worker = new URL("./check-worker.js", import.meta.url);
    const suspects = await runOnThread<Sentence[], Suspect[]>(worker, own, this.stopping.signal);
    return suspects
      .slice(0, MOST_LISTED)
      .map((suspect) => ({ ...suspect, checked: sentences[suspect.sentence - 1] }));
  }

  /** Resolves to a model that has learnt from all accepted trees. */
  async finishedModel(): Promise<Model> {
    await this.progress();
    await this.learner.catchUp();
    const { error } = this.learner.state;
    if (error) throw new InputError(`the model could not learn from the accepted trees: ${error}`);
    return this.learner.model;
  }

  async close(): Promise<void> {
    this.stopping.abort();
    await this.learner.close();
  }

  /** A page that never got its answer asks again, and must not be told that its own change is in the way. */
  private once(id: string, work: () => Promise<Saved>): Promise<Saved> {
    const { answers } = this;
    const answer = answers.get(id) ?? work();
    answer.catch(() => answers.delete(id));
    if (answers.set(id, answer).size > REMEMBERED_ANSWERS) answers.delete([...answers.keys()][0]);
    return answer;
  }

  private sentences(): Sentence[] {
    return this.file.document.entries.map(({ sentence }) => sentence);
  }

  /** The learner hears of every change to these. */
  private acceptedEntries(): Entry[] {
    const { revision, document } = this.file;
    if (this.accepted.revision !== revision) {
      this.accepted = { revision, entries: document.entries.filter(({ status }) => status === "accepted") };
      this.learner.update(this.accepted.entries);
    }
    return this.accepted.entries;
  }

  private async replace(
    index: number,
    expected: string[],
    changeAt: (index: number) => Change,
  ): Promise<Change> {
    const change = await this.file.replace(index, expected, changeAt).catch((error: unknown) => {
      throw isUserError(error) ? new StorageError(error.message) : error;
    });
    this.acceptedEntries();
    return change;
  }

  /** The user's work must be shown and saved even if the model fails. */
  private async guessed(sentence: Sentence, index: number): Promise<Pick<View, "sentence" | "warning">> {
    const { model } = this.learner;
    const preceding = this.file.document.entries.slice(
      Math.max(0, index - model.pipeline.contextSentences),
      index,
    );
    // A fine-tuned model has one language, and takes no code.
    const lang = isMultilingual(model.content.info) ? this.lang : undefined;
    try {
      return {
        sentence: await guess(model, sentence, { preceding: preceding.map((entry) => entry.sentence), lang }),
      };
    } catch (error) {
      return { sentence, warning: `The model could not parse this sentence: ${(error as Error).message}` };
    }
  }
}
