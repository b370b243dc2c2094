/**
 * The page's state, apart from how it is drawn. An edit shows at once, and then waits its turn to be saved. Nothing
 * overtakes it, so the user cannot leave a sentence whose changes are not on disk.
 */
import type { Change } from "../../../data/annotation/document.js";
import { applyEdit, type Edit } from "../../../data/annotation/edits.js";
import { guessedCells } from "../../../data/annotation/guesses.js";
import { isAccepted } from "../../../data/annotation/status.js";
import type { Sentence, Word } from "../../../data/conll/sentence.js";
import { formatSentence } from "../../../data/conll/writer.js";
import { InputError } from "../../../data/errors/errors.js";
import type { Calls, Overview, Progress, RequestOf, Saved, View } from "../protocol.js";
import { CallError, CONFLICT } from "./client.js";

interface Step {
  /** The edit that the step saves. A step without one leads to another view, and no edit is taken until it has. */
  edit?: Edit;
  /** Whether the step writes to the file. Such a step is tried again while the server or the disk fails. */
  writes: boolean;
  /** `id` is the same at each try, so that the server does nothing twice. */
  run(id: string): Promise<void>;
  id?: string;
  hasFailed?: boolean;
}

const MOST_SENTENCES_TO_REREAD = 3000;

/** The edits that a change from elsewhere has made impossible, as the user last saw their sentence. */
export interface DroppedWork {
  edits: number;
  conllu: string;
}

const analysisOfWord = ({ form, lemma, upos, feats, head, deprel }: Word): string =>
  [form, lemma, upos, feats, head, deprel].join("\t");

/** Returns what a person judges when accepting a tree. */
const analysisOf = ({ words }: Sentence): string => words.map(analysisOfWord).join("\n");

const reversed = ({ index, before, after }: Change): Change => ({ index, before: after, after: before });

export class Editor {
  overview: Overview;
  progress: Progress;
  /** What the user should know of the last action. */
  notice: string | undefined;
  /** Why changes cannot be saved at present. */
  failure: string | undefined;
  /** It stays until the user dismisses it. */
  dropped: DroppedWork | undefined;
  /** Whether a field holds text that is not an edit yet. Nothing else can be done until it is taken or given up. */
  isTyping = false;
  onChange: () => void = () => {};
  private readonly calls: Calls;
  private view: View;
  private selection = 1;
  private steps: Step[] = [];
  private shown: { view: View; steps: Step[]; sentence: Sentence } | undefined;
  private running: Promise<void> | undefined;
  private readonly history: Record<"undo" | "redo", Change[]> = { undo: [], redo: [] };

  private constructor(calls: Calls, overview: Overview, progress: Progress, view: View) {
    this.calls = calls;
    this.overview = overview;
    this.progress = progress;
    this.view = view;
    this.notice = view.warning;
  }

  /** Without an index, it starts at the first sentence that is still open. */
  static async start(calls: Calls, index?: number): Promise<Editor> {
    // This reads any change to the file, so it comes first.
    const progress = await calls.progress({});
    const view = await calls.open({ index: index ?? 0, orNextOpen: index === undefined });
    return new Editor(calls, await calls.overview({}), progress, view);
  }

  /** The id of the selected word. */
  get selected(): number {
    return Math.min(this.selection, this.sentence.words.length);
  }

  get index(): number {
    return this.view.index;
  }

  /** The sentence with the edits that are not saved yet. */
  get sentence(): Sentence {
    const { view, steps } = this;
    if (this.shown?.view !== view || this.shown.steps !== steps) {
      const sentence = steps.reduce(
        (result, { edit }) => (edit && editedIfPossible(result, edit)) || result,
        view.sentence,
      );
      this.shown = { view, steps, sentence };
    }
    return this.shown.sentence;
  }

  get isSaved(): boolean {
    return !this.steps.some(({ writes }) => writes);
  }

  can(direction: "undo" | "redo"): boolean {
    return this.history[direction].length > 0 || (direction === "undo" && !this.isSaved);
  }

  select(id: number): void {
    if (this.isTyping) return;
    this.selection = Math.max(1, Math.min(this.sentence.words.length, id));
    this.onChange();
  }

  tell(notice: string | undefined): void {
    this.notice = notice;
    this.onChange();
  }

  dismiss(): void {
    this.dropped = undefined;
    this.onChange();
  }

  /** Returns whether the edit was taken. If not, the notice says why. */
  edit(given: Edit): boolean {
    const { sentence } = this;
    if (this.isTyping || this.steps.some(({ edit }) => !edit)) {
      if (this.isStuck) this.tell("the earlier changes must be saved first");
      return false;
    }
    const edit = withShownHead(given, sentence);
    let result: Sentence;
    try {
      [result] = applyEdit(sentence, edit);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.tell(error.message);
      return false;
    }
    const run = async (id: string): Promise<void> => {
      if (
        edit.kind === "status" &&
        edit.status === "accepted" &&
        analysisOf(this.view.sentence) !== analysisOf(sentence)
      ) {
        this.steps = [];
        throw new InputError(
          "the model changed the tree after your last correction; look at it again, and accept it",
        );
      }
      await this.save(id, edit);
    };
    this.add({ edit, writes: true, run });
    if (edit.kind === "attach" && displacesOwnArc(sentence, result, edit.word))
      this.tell("an arc of yours was in the way, and is now left to the model");
    return true;
  }

  /** Accepts or skips the sentence, and goes on to the next that is open. */
  finish(status: "accepted" | "skipped"): void {
    if (status === "skipped" && isAccepted(this.sentence))
      this.tell("this sentence is accepted; reopen it first");
    else if (this.edit({ kind: "status", status }))
      this.add({
        writes: false,
        run: async () => {
          const { index } = this;
          await this.show({ index: index + 1, orNextOpen: true });
          if (this.index <= index) this.notice = "no later sentence is open";
        },
      });
  }

  goTo(index: number, word = 1): void {
    if (index >= 0 && index < this.progress.sentences)
      this.add({ writes: false, run: () => this.show({ index }, word) });
  }

  move(offset: number): void {
    this.add({ writes: false, run: () => this.show({ index: Math.max(0, this.index + offset) }) });
  }

  /** Goes to a word, and edits it if it is still as it was in the sentence that was checked. */
  editAt(index: number, checked: Sentence, edit: Edit & { word: number }, onSaved: () => void): void {
    let isFound = false;
    this.add({
      writes: true,
      run: async (id) => {
        if (!isFound) await this.show({ index }, edit.word);
        const [now, then] = [this.view.sentence.words, checked.words];
        isFound =
          now.length === then.length &&
          analysisOfWord(now[edit.word - 1]) === analysisOfWord(then[edit.word - 1]);
        if (!isFound) throw new InputError("the word has changed since it was checked; check again");
        await this.save(id, edit);
        onSaved();
      },
    });
  }

  joinWithNext(): void {
    let next: View | undefined;
    this.add({
      writes: true,
      run: async (id) => {
        next ??= await this.calls.open({ index: this.index + 1 });
        if (next.index === this.index) throw new InputError("this is the last sentence");
        await this.save(id, { kind: "join-sentences", next: next.sentence }, next.stored);
      },
    });
  }

  /** A change that cannot be saved is taken back without the server. */
  undoOrRedo(direction: "undo" | "redo"): void {
    if (this.isStuck && direction === "undo") {
      // An attempt that is under way may yet succeed.
      void Promise.resolve(this.running).then(() => {
        if (this.isSaved) return this.undoOrRedo(direction);
        this.steps = this.steps.slice(
          0,
          this.steps.findLastIndex(({ writes }) => writes),
        );
        return this.select(this.selected);
      });
      return;
    }
    this.add({
      writes: true,
      run: async (id) => {
        const [from, to] =
          direction === "undo"
            ? [this.history.undo, this.history.redo]
            : [this.history.redo, this.history.undo];
        const change = from.at(-1);
        if (!change) return;
        const saved = await this.calls.restore({ id, ...reversed(change) }).catch((error: unknown) => {
          if (error instanceof CallError && error.status === CONFLICT) from.pop();
          throw error;
        });
        from.pop();
        to.push(saved.change);
        this.setView(saved.view, saved.view.index === this.index ? this.selected : 1);
      },
    });
  }

  /** Asks how things stand, tries again what could not be saved, and follows what others did to the file. */
  async poll(): Promise<void> {
    const before = this.progress;
    try {
      this.progress = await this.calls.progress({});
      if (this.isSaved) this.failure = this.progress.fault;
      // A large file is read for its inventory only when a round of training has ended.
      const isSmall = this.progress.sentences <= MOST_SENTENCES_TO_REREAD;
      if (
        this.progress.learning.trees !== before.learning.trees ||
        (isSmall && this.progress.revision !== before.revision)
      )
        this.overview = await this.calls.overview({});
    } catch (error) {
      this.failure = (error as Error).message;
    }
    if (this.progress.revision !== before.revision)
      await this.follow(this.progress.outsideChanges > before.outsideChanges);
    this.onChange();
    await this.settle();
  }

  /** Resolves once all steps are done, or one has failed. */
  settle(): Promise<void> {
    this.running ??= this.runSteps().then(() => {
      this.running = undefined;
      // A step may have come between the end of the loop and this moment.
      return this.steps.length > 0 && !this.isStuck ? this.settle() : undefined;
    });
    return this.running;
  }

  /** Whether the first step has failed, and waits for the next poll. */
  private get isStuck(): boolean {
    return this.steps[0]?.hasFailed ?? false;
  }

  private async follow(isOutside: boolean): Promise<void> {
    const { view } = this;
    if (isOutside) this.notice = "Another program changed the file, and it has been read again.";
    if (this.steps.length > 0 || this.isTyping) return;
    const found = await this.calls.open({ index: view.index, stored: view.stored }).catch(() => view);
    if (this.view !== view || this.steps.length > 0 || this.isTyping) return;
    if (found.stored === view.stored) this.view = { ...view, index: found.index };
    else {
      this.setView(found, this.selected);
      this.notice =
        "The file was changed in another tab or program. This is the sentence that is now at this place.";
    }
  }

  private add(step: Step): void {
    if (this.isTyping) return;
    this.notice = undefined;
    this.steps = [...this.steps, step];
    this.select(this.selected);
    if (!this.isStuck) void this.settle();
  }

  private async runSteps(): Promise<void> {
    while (this.steps.length > 0) {
      const [step] = this.steps;
      try {
        step.id ??= crypto.randomUUID();
        await step.run(step.id);
        if (step.writes) this.failure = undefined;
      } catch (error) {
        const isConflict = error instanceof CallError && error.status === CONFLICT;
        if (error instanceof CallError && error.isTransient && step.writes) {
          [this.failure, step.hasFailed] = [error.message, true];
          this.onChange();
          return;
        }
        if (isConflict) await this.giveWay();
        else this.notice = (error as Error).message;
      }
      this.steps = this.steps.filter((other) => other !== step);
      this.onChange();
    }
  }

  /** The edits were made on a sentence that is no longer there, so they are dropped. */
  private async giveWay(): Promise<void> {
    const edits = this.steps.filter(({ edit }) => edit).length;
    if (edits > 0) this.dropped = { edits, conllu: formatSentence(this.sentence) };
    else this.notice = "nothing was done, as the sentence was changed in another tab or program";
    this.steps = [];
    this.failure = undefined;
    await this.show({ index: this.index }, this.selected).catch(() => {});
  }

  private async save(id: string, edit: Edit, ...others: string[]): Promise<void> {
    const { index, stored, sentence } = this.view;
    const conllu = applyEdit(sentence, edit).map(formatSentence).join("");
    const isRemark = edit.kind === "note" || edit.kind === "status";
    const { change, view }: Saved = await this.calls.save({
      id,
      index,
      expected: [stored, ...others],
      conllu,
      parses: !isRemark,
    });
    if (change.before.join("") !== change.after.join("")) {
      this.history.undo.push(change);
      this.history.redo.length = 0;
    }
    // The edit is in the new view, so it must leave the steps in the same moment.
    this.steps = this.steps.filter((step) => step.edit !== edit);
    this.setView(view, this.selected);
  }

  private async show(request: RequestOf<"open">, word = 1): Promise<void> {
    this.setView(await this.calls.open(request), word);
  }

  private setView(view: View, word: number): void {
    this.view = view;
    this.selection = word;
    this.notice = view.warning ?? this.notice;
  }
}

/** A label fixes the head that the user sees, although a parse that is under way may move it. */
function withShownHead(edit: Edit, { words }: Sentence): Edit {
  if (edit.kind !== "set" || edit.field !== "deprel" || /^\s*_?\s*$/.test(edit.text)) return edit;
  return { kind: "mend", word: edit.word, head: words[edit.word - 1]?.head || undefined, deprel: edit.text };
}

function displacesOwnArc(before: Sentence, after: Sentence, moved: number): boolean {
  return before.words.some(
    (word, i) =>
      word.id !== moved && word.head !== after.words[i].head && !guessedCells(word).includes("head"),
  );
}

/** The model's new parse can make a waiting edit impossible. Its step then says so. */
function editedIfPossible(sentence: Sentence, edit: Edit): Sentence | undefined {
  try {
    return applyEdit(sentence, edit)[0];
  } catch {
    return undefined;
  }
}
