/** A document on disk. Each change replaces the whole file at once, and never what another program has written. */
import { statSync } from "node:fs";
import { open, realpath } from "node:fs/promises";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { readWholeFile } from "../files/input.js";
import { withLock } from "../files/lock.js";
import { writeOutput } from "../files/output.js";
import { explainFileError } from "../files/system-errors.js";
import { AnnotationDocument, type Change, type Entry } from "./document.js";

/** The whole file is held in memory, and written at each change. */
const MOST_BYTES = 2 ** 28;

/** A file that another program has changed must stay as it is for this long, or that program may not have finished. */
const SETTLING_MILLISECONDS = 700;

/** The sentences that a change is meant for are no longer in the file. */
export class ConflictError extends Error {}

class FileChanged extends Error {}

/** Returns a text that changes whenever the file does. */
function stampOf(path: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return [ino, size, mtimeNs, ctimeNs].join();
  } catch (error) {
    throw explainFileError(error, path, "read");
  }
}

async function readDocument(path: string, maxWords?: number): Promise<AnnotationDocument> {
  const bytes = await readWholeFile(path, { mostBytes: MOST_BYTES });
  let text: string;
  try {
    text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw InputError.at(
      { file: path },
      msg`this is not UTF-8, so it cannot be edited in place; name a new file with ${flag("output")}`,
    );
  }
  return AnnotationDocument.parse(text, path, maxWords);
}

/** Makes a rename survive a power cut. Windows cannot open a folder, and needs no such step. */
async function flushFolderOf(path: string): Promise<void> {
  const folder = await open(dirname(await realpath(path)), "r").catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

export class AnnotationFile {
  readonly path: string;
  document: AnnotationDocument;
  /** How often the document has changed, and how often another program changed it. */
  revision = 0;
  outsideChanges = 0;
  private readonly maxWords: number | undefined;
  private stamp: string;
  private fault: { stamp: string; error: unknown } | undefined;
  private readonly bytes = new WeakMap<Entry, Buffer>();
  private last: Promise<unknown> = Promise.resolve();

  private constructor(path: string, stamp: string, document: AnnotationDocument, maxWords?: number) {
    this.path = path;
    this.maxWords = maxWords;
    this.stamp = stamp;
    this.document = document;
  }

  static async open(path: string, maxWords?: number): Promise<AnnotationFile> {
    return new AnnotationFile(path, stampOf(path), await readDocument(path, maxWords), maxWords);
  }

  /** Reads the file again if another program has changed it. It throws as long as the file is missing or broken. */
  refresh(): Promise<void> {
    return this.inTurn(() => this.readIfChanged());
  }

  /**
   * Finds the sentences that have the texts `expected`, and replaces them. It resolves once the change is on disk. If it
   * fails, neither the file nor the document has changed.
   */
  replace(index: number, expected: readonly string[], changeAt: (index: number) => Change): Promise<Change> {
    // The lock keeps out another Stemma. Other programs are noticed by the stamp, up to the moment of the rename.
    return this.inTurn(() => withLock(this.path, () => this.tryToReplace(index, expected, changeAt)));
  }

  private async tryToReplace(
    index: number,
    expected: readonly string[],
    changeAt: (index: number) => Change,
  ): Promise<Change | undefined> {
    await this.readIfChanged();
    const place = this.document.locate(index, expected);
    if (place === undefined) throw new ConflictError();
    const change = changeAt(place);
    const next = this.document.with(change);
    let written = "";
    try {
      await writeOutput(this.path, [this.bytesOf(next)], {
        beforeReplacing: (temporary) => {
          written = stampOf(temporary).replace(/\d+$/, "");
          if (stampOf(this.path) !== this.stamp) throw new FileChanged();
        },
      });
    } catch (error) {
      if (error instanceof FileChanged) return undefined;
      throw error;
    }
    // The rename changes only the last part of the stamp. Any other difference is a later change, which must be read.
    const stamp = stampOf(this.path);
    [this.stamp, this.document] = [stamp.startsWith(written) ? stamp : written, next];
    this.revision++;
    await flushFolderOf(this.path);
    return {
      ...change,
      after: next.entries.slice(place, place + change.after.length).map(({ text }) => text),
    };
  }

  private async readIfChanged(): Promise<void> {
    const stamp = stampOf(this.path);
    if (stamp === this.stamp) return;
    if (stamp === this.fault?.stamp) throw this.fault.error;
    await sleep(SETTLING_MILLISECONDS);
    if (stampOf(this.path) !== stamp)
      throw InputError.at({ file: this.path }, "another program is writing the file");
    const document = await readDocument(this.path, this.maxWords).catch((error: unknown) => {
      this.fault = { stamp, error };
      throw error;
    });
    this.stamp = stamp;
    if (String(document) === String(this.document)) return;
    this.document = document;
    this.revision++;
    this.outsideChanges++;
  }

  private bytesOf({ entries, margins }: AnnotationDocument): Buffer {
    const parts = entries.map((entry) => {
      if (!this.bytes.has(entry)) this.bytes.set(entry, Buffer.from(entry.text));
      return this.bytes.get(entry) as Buffer;
    });
    return Buffer.concat([Buffer.from(margins[0]), ...parts, Buffer.from(margins[1])]);
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(work);
    this.last = result.catch(() => {});
    return result;
  }
}
