/** Finds the exact files that a stored model was trained on, by the checksums that it records. */

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../data/errors/errors.js";
import { flag, joinMessages, type Message, msg } from "../../data/errors/message.js";
import { rememberedSha256 } from "../../data/files/checksum.js";
import { RefusedDownload } from "../../data/files/download-file.js";
import { StatusError } from "../../data/files/http.js";
import { HubCache } from "../../data/files/hub/cache.js";
import { firstWithChecksum } from "../../data/files/hub/content.js";
import { downloadToCache } from "../../data/files/hub/download.js";
import { formatHubName, isCommit, MAIN } from "../../data/files/hub/names.js";
import { type HubListeners, HubServer } from "../../data/files/hub/server.js";
import { isOffline } from "../../data/files/hub/settings.js";
import { guard } from "../../data/files/input-guard.js";
import { explainFileError } from "../../data/files/system-errors.js";
import { findFault } from "./faults.js";
import { type EncoderFiles, WEIGHT_FILES } from "./files.js";
import { pinnedCommit } from "./pinned.js";
import { hubNameOf, isFolder, OFFLINE_ADVICE, revisionOf } from "./sources.js";

/** What a model's manifest says of its encoder. */
export interface EncoderRecord {
  name: string;
  revision?: string;
  /** The SHA-256 of each file. */
  files: Record<string, string>;
}

/** The weights come last, so that a small file that differs costs no large download. */
function smallFirst({ files }: EncoderRecord): string[] {
  const isLarge = (file: string): number => Number(WEIGHT_FILES.includes(file));
  return Object.keys(files).sort((a, b) => isLarge(a) - isLarge(b));
}

/** `found` is the SHA-256 of the file that is there instead, if any. */
function describeMismatch(record: EncoderRecord, file: string, found: string | undefined): string {
  if (found === undefined) return `it has no ${file}, which the model was trained on`;
  const sums = `SHA-256 ${found.slice(0, 12)}, not ${record.files[file].slice(0, 12)}`;
  return `its ${file} is not the one that the model was trained on (${sums})`;
}

function adviceFor(record: EncoderRecord): Message {
  return msg`name a folder with the original ${formatHubName(record)} in ${flag("encoder")}, or train again`;
}

async function findInFolder(record: EncoderRecord, folder: string): Promise<EncoderFiles> {
  const paths: Record<string, string> = {};
  for (const file of smallFirst(record)) {
    const path = resolve(folder, file);
    const found = !existsSync(path)
      ? undefined
      : await rememberedSha256(path).catch((error: unknown) => {
          throw explainFileError(error, path, "read");
        });
    if (found !== record.files[file])
      throw InputError.at(
        { file: folder },
        msg`${describeMismatch(record, file, found)}; ${adviceFor(record)}`,
      );
    paths[file] = path;
  }
  return { name: resolve(folder), paths };
}

/** Resolves to the file's path if the revision has the right file, and otherwise to what is wrong. */
async function fetchFrom(
  record: EncoderRecord,
  file: string,
  revision: string,
  cache: HubCache,
  server: HubServer,
): Promise<{ path: string } | { mismatch: string }> {
  const expected = record.files[file];
  const mismatch = (found?: string): { mismatch: string } => ({
    mismatch: describeMismatch(record, file, found),
  });
  const remote = await server.describe(file, revision);
  if (!remote.exists) return mismatch();
  if (remote.sha256 && remote.sha256 !== expected) return mismatch(remote.sha256);
  try {
    const path = await downloadToCache(cache, remote, { ...server.listeners, findFault, expected });
    const found = await rememberedSha256(path);
    if (found !== expected) return mismatch(found);
    // `models remove` treats weights as Stemma's only if the cache knows that there are none in a preferred format.
    for (const preferred of WEIGHT_FILES.slice(0, Math.max(0, WEIGHT_FILES.indexOf(file)))) {
      const other = await server.describe(preferred, revision);
      if (!other.exists) await cache.noteAbsence(other, revision);
    }
    return { path };
  } catch (error) {
    if (error instanceof RefusedDownload && error.sha256 && !remote.sha256) return mismatch(error.sha256);
    throw error;
  }
}

/** Tries each revision in turn. */
async function fetchFromAny(
  record: EncoderRecord,
  file: string,
  revisions: readonly string[],
  cache: HubCache,
  server: HubServer,
): Promise<{ path: string; revision: string }> {
  const causes: Message[] = [];
  const errors: InputError[] = [];
  for (const revision of revisions) {
    try {
      const fetched = await fetchFrom(record, file, revision, cache, server);
      if ("path" in fetched) return { path: fetched.path, revision };
      causes.push(`at ${revision}, ${fetched.mismatch}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(error);
      causes.push(error.content);
      // Another revision does not help against a broken network or cache.
      if (!(error instanceof RefusedDownload || (error instanceof StatusError && error.status === 404)))
        break;
    }
  }
  if (errors.length === causes.length) throw errors[0];
  const advice = revisions.some(isCommit)
    ? adviceFor(record)
    : msg`the model records no commit, so give ${flag("encoder", `${cache.name}@COMMIT`)}, or ${adviceFor(record)}`;
  throw InputError.at({ file: cache.name }, joinMessages([...causes, advice], ";\n  "));
}

async function offlineError(record: EncoderRecord, file: string, cache: HubCache): Promise<InputError> {
  const [copy] = cache.copiesOf(file);
  const fault = copy && (await findFault(copy, file));
  const cause = !copy
    ? `${file} is not in ${cache.folder}`
    : fault
      ? `${copy} ${fault}`
      : `in the cache, ${describeMismatch(record, file, await rememberedSha256(copy))}`;
  return InputError.at({ file: cache.name }, `${cause}, and ${OFFLINE_ADVICE}`);
}

async function findOnHub(
  record: EncoderRecord,
  name: string,
  listeners: HubListeners,
): Promise<EncoderFiles> {
  const { name: model, revision: given } = hubNameOf(name);
  const [cache, server] = [new HubCache(model), new HubServer(model, listeners)];
  const recorded = record.revision ?? pinnedCommit(record.name, record.files);
  const wanted = given ?? recorded;
  // Main is tried before a commit, since every mirror serves it, and the checksums show whether it is right.
  const first = given && !isCommit(given) ? given : MAIN;
  let revisions = [...new Set([first, given, recorded])].filter((revision) => revision !== undefined);

  const paths: Record<string, string> = {};
  for (const file of smallFirst(record)) {
    const cached = await firstWithChecksum(cache.copiesOf(file, wanted), record.files[file]);
    if (cached) {
      paths[file] = cached;
      continue;
    }
    if (isOffline()) throw await offlineError(record, file, cache);
    const { path, revision } = await fetchFromAny(record, file, revisions, cache, server);
    paths[file] = path;
    // The revision that had this file most likely has the other files too.
    revisions = [...new Set([revision, ...revisions])];
    const [commit, ...others] = cache.commitsOf(Object.values(paths));
    const isWhole = Object.keys(paths).length === Object.keys(record.files).length;
    // This lets training find the same files offline. An existing reference is left for Python to update.
    if (isWhole && commit && others.length === 0 && !cache.commitOf(revision))
      await cache.setCommit(revision, commit);
  }
  const isAsRecorded = model === record.name && given === undefined;
  return { name: model, paths, revision: isAsRecorded ? record.revision : revisionOf(cache, paths, given) };
}

/** `encoder` says where to look instead of under the recorded name: a folder, or `NAME` or `NAME@REVISION` on the hub. */
export async function findRecordedEncoder(
  record: EncoderRecord,
  { encoder: name = record.name, ...listeners }: HubListeners & { encoder?: string } = {},
): Promise<EncoderFiles> {
  const files = await (isFolder(name) ? findInFolder(record, name) : findOnHub(record, name, listeners));
  for (const path of Object.values(files.paths)) guard?.reads(path);
  return files;
}
