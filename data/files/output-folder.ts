/** A folder that Stemma shares with its user. A record of checksums tells Stemma's files from the user's. */
import { createHash } from "node:crypto";
import { lstat, readFile, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import * as v from "valibot";
import { InputError } from "../errors/errors.js";
import { sha256Of } from "./checksum.js";
import { withLock } from "./lock.js";
import { makeFolder } from "./make-folder.js";
import { writeOutput } from "./output.js";
import { explainFileError } from "./system-errors.js";

const RECORD = ".stemma-files.json";
const INSIDE = /^(\w[\w.-]*\/)?\w[\w.-]*$/;
const RECORD_SCHEMA = v.object({
  formatVersion: v.literal(1),
  files: v.record(v.string(), v.array(v.string())),
});

type Checksums = Map<string, string[]>;
export type FolderFiles = ReadonlyMap<string, Iterable<string | Uint8Array>>;

function checksumOf(chunks: Iterable<string | Uint8Array>): string {
  const hash = createHash("sha256");
  for (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}

/** Returns undefined if the file is missing, or does not match the schema. */
export async function readJsonIfAny<Value>(
  path: string,
  schema: v.GenericSchema<unknown, Value>,
): Promise<Value | undefined> {
  const result = v.safeParse(
    v.pipe(v.string(), v.parseJson(), schema),
    await readFile(path, "utf8").catch(() => ""),
  );
  return result.success ? result.output : undefined;
}

export function notOurs(paths: readonly string[]): InputError {
  const message =
    "Stemma did not write this, or it has changed since; move it away, or choose another folder";
  const faults = paths.map((file) => ({ file, message }));
  return new InputError(faults.map(({ file }) => `${file}: ${message}`).join("\n"), faults);
}

export class OutputFolder {
  private readonly root: string;
  private readonly unrecorded: () => Promise<readonly string[]>;

  /** `unrecorded` lists Stemma's files in a folder that has no record, such as one that release 0.1.0 wrote. */
  constructor(root: string, unrecorded: () => Promise<readonly string[]>) {
    this.root = root;
    this.unrecorded = unrecorded;
  }

  /** The file's checksum, or undefined if nothing is at its path. A link always counts as the user's. */
  private async checksumAt(name: string): Promise<string | undefined> {
    const path = join(this.root, name);
    const file = await lstat(path).catch(() => undefined);
    return file && (file.isFile() ? sha256Of(path).catch(() => "unreadable") : "no file");
  }

  private async recorded(): Promise<Checksums> {
    const record = await readJsonIfAny(join(this.root, RECORD), RECORD_SCHEMA);
    const checksums: Checksums = new Map();
    for (const name of record ? Object.keys(record.files) : await this.unrecorded()) {
      const checksum = INSIDE.test(name) ? await this.checksumAt(name) : undefined;
      if (checksum?.length === 64 && (record?.files[name].includes(checksum) ?? true))
        checksums.set(name, [checksum]);
    }
    return checksums;
  }

  private async refuseOthers(names: Iterable<string>, ours: Checksums): Promise<void> {
    const others: string[] = [];
    for (const name of names) {
      const checksum = await this.checksumAt(name);
      if (checksum !== undefined && !ours.get(name)?.includes(checksum)) others.push(join(this.root, name));
    }
    if (others.length > 0) throw notOurs(others);
  }

  private record(checksums: Checksums): Promise<void> {
    const record = { formatVersion: 1, files: Object.fromEntries(checksums) };
    return writeOutput(join(this.root, RECORD), [`${JSON.stringify(record, null, 1)}\n`]);
  }

  private async locked(work: () => Promise<void>): Promise<void> {
    await withLock(join(this.root, "stemma-files"), () => work().then(() => true));
  }

  /** Fails now if one of these files could not be written later, after long work. */
  async check(names: readonly string[]): Promise<void> {
    const check = async (): Promise<void> => this.refuseOthers(names, await this.recorded());
    // Another run may be in the middle of writing them.
    await check().catch(() => this.locked(check));
  }

  /** Writes all the files in their order, or none. With `replacesAll`, it deletes Stemma's other files in the folder. */
  async write(files: FolderFiles, { replacesAll = false } = {}): Promise<void> {
    const ensureFolder = (path: string): Promise<unknown> =>
      makeFolder(path).catch((error) => {
        throw explainFileError(error, path, "write");
      });
    await ensureFolder(this.root);
    await this.locked(async () => {
      const ours = await this.recorded();
      for (const [name, chunks] of files) ours.set(name, [...(ours.get(name) ?? []), checksumOf(chunks)]);
      await this.refuseOthers(files.keys(), ours);
      // Record both the old and the new checksums, so that the record stays true if the process is killed.
      await this.record(ours);
      for (const name of ours.keys())
        if (replacesAll && !files.has(name)) await rm(join(this.root, name), { force: true });
      for (const [name, chunks] of files) {
        await ensureFolder(dirname(join(this.root, name)));
        await writeOutput(join(this.root, name), chunks);
      }
      await this.record(await this.recorded());
    });
  }
}
