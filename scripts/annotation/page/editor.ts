/**
 * The page's state, apart from how it is drawn. An edit shows at once, and then waits its turn to be saved. Nothing
 * overtakes it, so the user cannot leave a sentence whose changes are not on disk.
 */
import type { Change } from "../../../data/annotation/document.js";
import { applyEdit, type Edit } from "../../../data/annotation/edits.js";
import type { Sentence } from "../../../data/conll/sentence.js";
import { formatSentence } from "../../../data/conll/writer.js";
import { InputError } from "../../../data/errors/errors.js";
import type { Calls, Overview, Progress, RequestOf, Saved, View } from "../protocol.js";
import { CallError, CONFLICT } from "./client.js";

interface Step {
  /** The edit that the step saves. A step without one leads to another view, and no edit is taken until it has. */
  edit?: Edit;
  /** Whether the step writes to the file, and so is tried again until it succeeds. */
  writes: boolean;
  run(): Promise<void>;
  hasFailed?: boolean;
}

const reversed = ({ index, before, after }: Change): Change => ({ index, before: after, after: before });

export class Editor {
  overview: Overview;
  progress: Progress;
  /** The id of the selected word. */
  selected = 1;
  /** What the user should know of the last action. */
  notice: string | undefined;
  /** Why changes cannot be saved at present. */
  failure: string | undefined;
  onChange: () => void = () => {};
  private readonly calls: Calls;
  private view: View;
  private steps: Step[] = [];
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
    const view = await calls.open({ index: index ?? 0, orNextOpen: index === undefined });
    return new Editor(calls, await calls.overview({}), await calls.progress({}), view);
  }

  get index(): number {
    return this.view.index;
  }

  /** The sentence with the edits that are not saved yet. */
  get sentence(): Sentence {
    return this.steps.reduce(
      (sentence, { edit }) => (edit && tried(sentence, edit)) || sentence,
      this.view.sentence,
    );
  }

  get isSaved(): boolean {
    return !this.steps.some(({ writes }) => writes);
  }

  /** Whether the view is about to be replaced. */
  get isLeaving(): boolean {
    return this.steps.some(({ edit }) => !edit);
  }

  can(direction: "undo" | "redo"): boolean {
    return this.history[direction].length > 0 || (direction === "undo" && !this.isSaved);
  }

  select(id: number): void {
    this.selected = Math.max(1, Math.min(this.sentence.words.length, id));
    this.onChange();
  }

  tell(notice: string | undefined): void {
    this.notice = notice;
    this.onChange();
  }

  /** Returns whether the edit was taken. If not, the notice says why. */
  edit(edit: Edit): boolean {
    if (this.isLeaving) return false;
    try {
      applyEdit(this.sentence, edit);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.tell(error.message);
      return false;
    }
    this.add({ edit, writes: true, run: () => this.save(edit) });
    return true;
  }

  /** Accepts or skips the sentence, and goes on to the next that is open. */
  finish(status: "accepted" | "skipped"): void {
    if (!this.edit({ kind: "status", status })) return;
    this.add({
      writes: false,
      run: async () => {
        const { index } = this;
        await this.show({ index: index + 1, orNextOpen: true });
        if (this.index <= index) this.notice = "That was the last open sentence up to the end of the file.";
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

  /** Goes to a word, and edits it if its sentence still has these forms. */
  editAt(index: number, forms: readonly string[], edit: Edit & { word: number }): void {
    this.add({
      writes: true,
      run: async () => {
        await this.show({ index }, edit.word);
        if (this.view.sentence.words.map(({ form }) => form).join("\t") !== forms.join("\t"))
          throw new InputError("the sentence has changed since it was checked; check again");
        await this.save(edit);
      },
    });
  }

  joinWithNext(): void {
    this.add({
      writes: true,
      run: async () => {
        const next = await this.calls.open({ index: this.index + 1 });
        if (next.index === this.index) throw new InputError("this is the last sentence");
        await this.save({ kind: "join-sentences", next: next.sentence }, next.stored);
      },
    });
  }

  /** A change that cannot be saved is taken back without the server. */
  travel(direction: "undo" | "redo"): void {
    if (this.isStuck && direction === "undo") {
      // An attempt that is under way may yet succeed.
      void Promise.resolve(this.running).then(() => {
        if (this.isSaved) return this.travel(direction);
        this.steps.length = this.steps.findLastIndex(({ writes }) => writes);
        return this.select(this.selected);
      });
      return;
    }
    this.add({
      writes: true,
      run: async () => {
        const [from, to] =
          direction === "undo"
            ? [this.history.undo, this.history.redo]
            : [this.history.redo, this.history.undo];
        const change = from.at(-1);
        if (!change) return;
        const saved = await this.calls.restore(reversed(change)).catch((error: unknown) => {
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
      if (this.progress.learning.trees !== before.learning.trees)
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
    if (this.steps.length > 0) return;
    const found = await this.calls.open({ index: view.index, stored: view.stored }).catch(() => view);
    if (this.view !== view || this.steps.length > 0) return;
    if (found.stored === view.stored) this.view = { ...view, index: found.index };
    else {
      this.setView(found, this.selected);
      this.notice = "This sentence was changed in another tab or program. It is shown as it is now.";
    }
  }

  private add(step: Step): void {
    this.notice = undefined;
    this.steps.push(step);
    this.select(this.selected);
    if (!this.isStuck) void this.settle();
  }

  private async runSteps(): Promise<void> {
    while (this.steps.length > 0) {
      const [step] = this.steps;
      try {
        await step.run();
        if (step.writes) this.failure = undefined;
      } catch (error) {
        const isConflict = error instanceof CallError && error.status === CONFLICT;
        if (error instanceof CallError && !isConflict && step.writes) {
          [this.failure, step.hasFailed] = [error.message, true];
          this.onChange();
          return;
        }
        if (isConflict) await this.giveWay();
        else this.notice = (error as Error).message;
      }
      this.steps = this.steps.filter((other) => other !== step);
      this.select(this.selected);
    }
  }

  /** The edits were made on a sentence that is no longer there, so they are dropped. */
  private async giveWay(): Promise<void> {
    this.steps = [];
    this.failure = undefined;
    await this.show({ index: this.index }, this.selected).catch(() => {});
    this.notice =
      "Your last change was not saved, as the sentence was changed in another tab or program. It is shown as it is now.";
  }

  private async save(edit: Edit, ...others: string[]): Promise<void> {
    const { index, stored, sentence } = this.view;
    const conllu = applyEdit(sentence, edit).map(formatSentence).join("");
    const isRemark = edit.kind === "note" || edit.kind === "status";
    const { change, view }: Saved = await this.calls.save({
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
    this.selected = word;
    this.notice = view.warning ?? this.notice;
  }
}

/** The model's new parse can make a waiting edit impossible. Its step then says so. */
function tried(sentence: Sentence, edit: Edit): Sentence | undefined {
  try {
    return applyEdit(sentence, edit)[0];
  } catch {
    return undefined;
  }
}
