/**
 * One model's part of the cache that Python's `huggingface_hub` keeps:
 *
 *     models--ORG--NAME/refs/REVISION          the commit of a branch or tag
 *                      /snapshots/COMMIT/FILE  a link to a blob, or the file itself where there are no links
 *                      /blobs/CHECKSUM
 *                      /.no_exist/COMMIT/FILE  an empty marker: the commit has no such file
 *
 * What a mirror says without naming a commit has no place there, and goes to Stemma's folder of assets:
 *
 *     models--ORG--NAME/snapshots/FILE and /.no_exist/FILE for main, and the same under /revisions/REVISION
 */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { makeFolder } from "../make-folder.js";
import { writeOutput } from "../output.js";
import { isCommit, MAIN, parseHubName } from "./names.js";
import type { MissingFile } from "./server.js";
import { assetsFolder, cacheFolder } from "./settings.js";

/** How long a 404 that names no commit is trusted. This saves the runs of one experiment from each asking again. */
const ABSENCE_TTL_MILLISECONDS = 3_600_000;

/** The sorted paths in a folder, or none if it cannot be read. */
export function pathsIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((entry) => join(folder, entry));
  } catch {
    return [];
  }
}

/** The names of all models that have a folder in the cache. */
export function cachedModels(): string[] {
  const folders = [cacheFolder(), assetsFolder()].flatMap(pathsIn);
  const names = folders.flatMap((path) => /^models--(.+)/.exec(basename(path))?.[1].replace("--", "/") ?? []);
  return [...new Set(names)].filter((name) => parseHubName(name)?.name === name).sort();
}

/** References and markers only save requests, so a failure to write one is ignored. */
async function writeIfPossible(path: string, text: string): Promise<void> {
  await makeFolder(dirname(path))
    .then(() => writeOutput(path, [text]))
    .catch(() => {});
}

export class HubCache {
  readonly name: string;
  readonly folder: string;
  readonly assets: string;

  constructor(name: string) {
    const folder = `models--${name.replace("/", "--")}`;
    this.name = name;
    this.folder = join(cacheFolder(), folder);
    this.assets = join(assetsFolder(), folder);
  }

  snapshot(commit: string): string {
    return join(this.folder, "snapshots", commit);
  }

  blob(checksum: string): string {
    return join(this.folder, "blobs", checksum);
  }

  /** Where the files of a revision go if the server names no commit. */
  assetsSnapshot(revision: string): string {
    const root =
      revision === MAIN ? this.assets : join(this.assets, "revisions", encodeURIComponent(revision));
    return join(root, "snapshots");
  }

  /** The commit that the cache has recorded for a revision. */
  commitOf(revision: string): string | undefined {
    if (isCommit(revision)) return revision;
    try {
      return [readFileSync(join(this.folder, "refs", revision), "utf8").trim()].find(isCommit);
    } catch {
      return undefined;
    }
  }

  async setCommit(revision: string, commit: string): Promise<void> {
    if (!isCommit(revision) && this.commitOf(revision) !== commit)
      await writeIfPossible(join(this.folder, "refs", revision), commit);
  }

  /** The commits in whose snapshots these files lie. */
  commitsOf(paths: readonly string[]): string[] {
    const commits = paths.map((path) => [basename(dirname(path)), dirname(path)]);
    return [
      ...new Set(
        commits.filter(([commit, folder]) => folder === this.snapshot(commit)).map(([commit]) => commit),
      ),
    ].filter(isCommit);
  }

  /** The folders that may hold a revision's files, whether or not they exist. */
  snapshotsOf(revision: string): string[] {
    const commit = this.commitOf(revision);
    return [...(commit ? [this.snapshot(commit)] : []), this.assetsSnapshot(revision)];
  }

  /** The folders of all versions. Those of the preferred revisions come first, and then main's. */
  snapshots(...preferred: (string | undefined)[]): string[] {
    const folders = [
      ...[...preferred, MAIN].flatMap((revision) => (revision ? this.snapshotsOf(revision) : [])),
      ...pathsIn(join(this.folder, "snapshots")),
      ...pathsIn(join(this.assets, "revisions")).map((root) => join(root, "snapshots")),
    ];
    return [...new Set(folders)].filter((folder) => existsSync(folder));
  }

  /** Every version's copy of a file, in the order of `snapshots`. */
  copiesOf(file: string, ...preferred: (string | undefined)[]): string[] {
    return this.snapshots(...preferred)
      .map((folder) => join(folder, file))
      .filter((path) => existsSync(path));
  }

  /** Whether a server has said that the revision lacks the file, and whether that answer has expired. */
  absenceOf(file: string, revision: string): "known" | "expired" | undefined {
    const commit = this.commitOf(revision);
    if (commit && existsSync(this.marker(file, commit))) return "known";
    const marker = this.assetsMarker(file, revision);
    if (!existsSync(marker)) return undefined;
    return Date.now() - statSync(marker).mtimeMs < ABSENCE_TTL_MILLISECONDS ? "known" : "expired";
  }

  /** Whether a server has ever said that some version lacks the file. */
  wasEverAbsent(file: string): boolean {
    const roots = [this.assets, ...pathsIn(join(this.assets, "revisions"))];
    const folders = [
      ...pathsIn(join(this.folder, ".no_exist")),
      ...roots.map((root) => join(root, ".no_exist")),
    ];
    return folders.some((folder) => existsSync(join(folder, file)));
  }

  /** Python trusts its markers forever, so one is written to its cache only where it would write one itself. */
  noteAbsence({ file, commit }: MissingFile, revision: string): Promise<void> {
    return writeIfPossible(commit ? this.marker(file, commit) : this.assetsMarker(file, revision), "");
  }

  /** Removes the file's markers, since Python trusts a marker even when the file exists. */
  async forgetAbsence(file: string, revision: string, commit: string | undefined): Promise<void> {
    const markers = [this.assetsMarker(file, revision), ...(commit ? [this.marker(file, commit)] : [])];
    for (const marker of markers) await rm(marker, { force: true }).catch(() => {});
  }

  private marker(file: string, commit: string): string {
    return join(this.folder, ".no_exist", commit, file);
  }

  private assetsMarker(file: string, revision: string): string {
    return join(dirname(this.assetsSnapshot(revision)), ".no_exist", file);
  }
}
