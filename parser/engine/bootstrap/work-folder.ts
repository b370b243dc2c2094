/** The folder in which a run keeps the encoder's vectors and the self-trained model, so that it can resume. */
import { mkdtemp, readdir, rm, rmdir } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { makeFolder } from "../../../data/files/make-folder.js";
import { isOrdinaryFile } from "../../../data/files/output.js";
import { explainFileError } from "../../../data/files/system-errors.js";
import type { BootstrapOptions } from "./options.js";

/** Matches the vectors, the models and their checkpoints, and the temporary files that an interruption left. */
const OWN_FILE = /^(vectors$|\.?model-[\w-]+\.stemma)/;

export class WorkFolder {
  private readonly path: string;
  /** A folder beside the output outlasts a failed run, and a temporary one does not. */
  readonly isTemporary: boolean;

  private constructor(path: string, isTemporary: boolean) {
    this.path = path;
    this.isTemporary = isTemporary;
  }

  static async open({ output, checkpoint }: BootstrapOptions): Promise<WorkFolder> {
    if (output === undefined || checkpoint === false || !(await isOrdinaryFile(output)))
      return new WorkFolder(await mkdtemp(join(tmpdir(), "stemma-")), true);
    const path = `${output}.bootstrap`;
    await makeFolder(path).catch((error: unknown) => {
      throw explainFileError(error, path, "write");
    });
    return new WorkFolder(path, false);
  }

  get vectorCache(): string {
    return join(this.path, "vectors");
  }

  modelPath(name: string): string {
    return join(this.path, `model-${name}.stemma`);
  }

  /** Removes the run's files, and the folder if nothing else is in it. */
  async discard(): Promise<void> {
    for (const name of await readdir(this.path).catch(() => []))
      if (OWN_FILE.test(name)) await rm(join(this.path, name), { recursive: true, force: true });
    await rmdir(this.path).catch(() => {});
  }
}
