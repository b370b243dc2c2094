/**
 * Records what each file of an output folder was made from. A line is added before its file takes its place, so the
 * journal knows every file that Stemma wrote, whenever the run was killed.
 */

import { closeSync, fsyncSync, openSync, writeFileSync } from "node:fs";
import { lstat, open } from "node:fs/promises";
import { join } from "node:path";
import * as v from "valibot";
import { InputError } from "../../../data/errors/errors.js";
import { sha256Of } from "../../../data/files/checksum.js";
import { type Chunks, writeOutput } from "../../../data/files/output.js";
import { notOurs } from "../../../data/files/output-folder.js";
import { makeFolderFor } from "../../../data/files/record-folder.js";
import { errorCode, explainFileError } from "../../../data/files/system-errors.js";

const JOURNAL = ".stemma-parsed.jsonl";
const FORMAT_VERSION = 1;

const LINE = v.pipe(v.string(), v.parseJson(), v.looseObject({ formatVersion: v.number() }));
const ENTRY = v.object({
  formatVersion: v.literal(FORMAT_VERSION),
  output: v.string(),
  /** The output's checksum. */
  sha256: v.string(),
  /** The hash of the input, the model and the options. */
  source: v.string(),
});

type Entry = v.InferOutput<typeof ENTRY>;

async function* linesOf(file: string): AsyncGenerator<string> {
  try {
    yield* (await open(file)).readLines();
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw explainFileError(error, file, "read");
  }
}

export class Journal {
  private readonly root: string;
  /** The entries that may describe each output. A kill leaves it open whether the file is the old one or the new. */
  private readonly entries = new Map<string, Entry[]>();

  private constructor(root: string) {
    this.root = root;
  }

  static async open(root: string): Promise<Journal> {
    const [journal, file] = [new Journal(root), join(root, JOURNAL)];
    for await (const text of linesOf(file)) {
      const line = v.safeParse(LINE, text);
      // A kill may have cut the last line short.
      if (!line.success) continue;
      if (line.output.formatVersion > FORMAT_VERSION)
        throw InputError.at({ file }, "the folder is from a newer Stemma; upgrade Stemma");
      if (v.is(ENTRY, line.output)) journal.note(line.output);
    }
    return journal;
  }

  /** Whether the output is there, and was made from this source. Throws if a file of the user's is in its place. */
  async isCurrent(output: string, source: string): Promise<boolean> {
    const path = join(this.root, output);
    const file = await lstat(path).catch(() => undefined);
    if (!file) return false;
    const sha256 = file.isFile() && (await sha256Of(path).catch(() => undefined));
    const entries = (this.entries.get(output) ?? []).filter((entry) => entry.sha256 === sha256);
    if (entries.length === 0) throw notOurs([path]);
    const current = entries.find((entry) => entry.source === source);
    this.entries.set(output, [current ?? entries[entries.length - 1]]);
    return current !== undefined;
  }

  async write(output: string, source: string, chunks: Chunks): Promise<void> {
    const path = join(this.root, output);
    await makeFolderFor(path);
    await writeOutput(path, chunks, {
      beforeReplacing: async (temporary): Promise<void> => {
        // The user may have changed the old output during the run.
        await this.isCurrent(output, source);
        this.append({ formatVersion: FORMAT_VERSION, output, sha256: await sha256Of(temporary), source });
      },
    });
    this.entries.set(output, this.entries.get(output)?.slice(-1) ?? []);
  }

  /** Drops the entries of replaced files, and sorts the rest, so that the journal does not depend on the runs that made it. */
  async tidy(): Promise<void> {
    const entries = [...this.entries.keys()].sort().flatMap((output) => this.entries.get(output) ?? []);
    if (entries.length > 0)
      await writeOutput(
        join(this.root, JOURNAL),
        entries.map((entry) => `${JSON.stringify(entry)}\n`),
      );
  }

  private note(entry: Entry): void {
    this.entries.set(entry.output, [...(this.entries.get(entry.output) ?? []), entry]);
  }

  private append(entry: Entry): void {
    const file = openSync(join(this.root, JOURNAL), "a");
    try {
      // The first line break ends any line that a kill cut short.
      writeFileSync(file, `\n${JSON.stringify(entry)}\n`);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    this.note(entry);
  }
}
