/** A folder of records in JSON. Each file is written whole, so the runs that share the folder may be killed or overlap. */
import { readFile, rm } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../errors/errors.js";
import { makeFolder } from "./make-folder.js";
import { type Chunks, writeOutput } from "./output.js";
import { errorCode, explainFileError } from "./system-errors.js";

export const FOLDER_VERSION = 1;

/** Makes the folder in which a file is to be written. */
export function makeFolderFor(path: string): Promise<unknown> {
  return makeFolder(dirname(path)).catch((error: unknown) => {
    if (errorCode(error) !== "EEXIST") throw explainFileError(error, dirname(path), "write");
    throw InputError.at({ file: dirname(path) }, "cannot write: this is a file; name a folder");
  });
}

export class RecordFolder {
  readonly root: string;

  constructor(root: string) {
    this.root = resolve(root);
  }

  path(name: string): string {
    return join(this.root, name);
  }

  async write(name: string, chunks: Chunks): Promise<void> {
    await makeFolderFor(this.path(name));
    await writeOutput(this.path(name), chunks);
  }

  remove(name: string): Promise<void> {
    return rm(this.path(name), { force: true });
  }

  save(name: string, record: object): Promise<void> {
    return this.write(name, [`${JSON.stringify({ formatVersion: FOLDER_VERSION, ...record })}\n`]);
  }

  /** Returns undefined if the file is missing or damaged, since its content can be made again. */
  async load<Record>(name: string): Promise<Record | undefined> {
    const file = this.path(name);
    let stored: { formatVersion?: number } | null;
    try {
      stored = JSON.parse(await readFile(file, "utf8"));
    } catch (error) {
      if (error instanceof SyntaxError || ["ENOENT", "ENOTDIR"].includes(errorCode(error) ?? ""))
        return undefined;
      throw explainFileError(error, file, "read");
    }
    const { formatVersion, ...record } = stored ?? {};
    if (formatVersion === undefined) return undefined;
    if (formatVersion <= FOLDER_VERSION) return record as Record;
    throw InputError.at(
      { file },
      `the folder is from a newer Stemma (format version ${formatVersion}); upgrade Stemma`,
    );
  }
}
