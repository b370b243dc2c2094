/** Downloads a file of any size into `PATH.partial`, and renames it once it is complete and checked. */
import { type FileHandle, open, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { describeFault, type Fault, InputError } from "../errors/errors.js";
import { sha256Of } from "./checksum.js";
import { type RequestOptions, requestOnce, StatusError, withRetries } from "./http.js";
import { withLock } from "./lock.js";
import { makeFolder } from "./make-folder.js";
import { renameWithRetries } from "./rename.js";
import { explainFileError } from "./system-errors.js";

export interface FileDownloadOptions extends Omit<RequestOptions, "method" | "range"> {
  size?: number;
  /**
   * The expected sum, in hexadecimal. An earlier run's partial file is resumed only if this is given, since the file
   * may have changed.
   */
  sha256?: string;
  /** Says what is wrong with the content, as in "is a web page". It is called before the file is renamed. */
  findFault?: (path: string) => Promise<string | undefined>;
  /** Downloads the file even if `path` exists. The old file stays until the new one has been checked. */
  replace?: boolean;
  /** The file's name in errors; its path by default. */
  name?: string;
  /** `bytes` counts from the start of the file, and falls if the download must start over. */
  onProgress?: (bytes: number, total: number | undefined) => void;
  /** Called once if another process is downloading the same file. */
  onWait?: () => void;
}

/** The downloaded content is not the file that was asked for. */
export class RefusedDownload extends InputError {
  /** The SHA-256 of what arrived, if nothing else is wrong with it. */
  readonly sha256?: string;

  constructor(fault: Fault, sha256?: string) {
    super(describeFault(fault), [fault]);
    this.sha256 = sha256;
  }
}

function sizeOf(path: string): Promise<number | undefined> {
  return stat(path).then(
    ({ size }) => size,
    () => undefined,
  );
}

/** Downloads the bytes that `file` still lacks. The file must be open for appending. */
function complete(
  url: string,
  file: FileHandle,
  path: string,
  options: FileDownloadOptions,
  isHeld: () => boolean,
): Promise<void> {
  let [version, furthest]: [string | undefined, number] = [undefined, 0];
  return withRetries(url, options, async function attempt(onHeadway): Promise<void> {
    let { size: bytes } = await file.stat();
    if (bytes > 0 && bytes >= (options.size ?? Infinity)) return;
    const answer = await requestOnce(url, { ...options, range: bytes > 0 ? [bytes] : undefined });
    const { status, headers, body } = answer;
    try {
      if (status !== 200 && !(bytes > 0 && (status === 206 || status === 416)))
        throw new StatusError(url, answer);
      const [, first, whole] = /^bytes (\d+)-\d+\/(\d+)/.exec(headers.get("content-range") ?? "") ?? [];
      const total = Number(status === 200 ? headers.get("content-length") : whole) || options.size;
      const earlier = version;
      version = options.sha256 ?? `${total} ${headers.get("etag") ?? headers.get("last-modified")}`;
      if (status === 200 || Number(first) !== bytes || version !== (earlier ?? version)) {
        await file.truncate(0);
        bytes = 0;
        if (status !== 200) {
          body.destroy();
          return await attempt(onHeadway);
        }
      }
      options.onProgress?.(bytes, total);
      for await (const chunk of body) {
        if (!isHeld() || bytes > (options.size ?? Infinity)) return;
        await file.appendFile(chunk).catch((error) => {
          throw explainFileError(error, path, "write");
        });
        bytes += chunk.length;
        if (bytes > furthest) onHeadway();
        furthest = Math.max(furthest, bytes);
        options.onProgress?.(bytes, total);
      }
      // A server may send less of a range than was asked for.
      if (status === 206 && bytes > Number(first) && bytes < Number(whole)) await attempt(onHeadway);
    } finally {
      body.destroy();
    }
  });
}

/** The reason to refuse what has arrived in `partial`, if there is one. */
async function refusalOf(
  url: string,
  partial: string,
  name: string,
  { size, sha256, findFault }: FileDownloadOptions,
): Promise<InputError | undefined> {
  const refusal = (fault: string, found?: string): InputError =>
    new RefusedDownload(
      { file: name, message: `what ${new URL(url).host} sent ${fault}, and was not kept; try again` },
      found,
    );
  const fault = await findFault?.(partial);
  const including = (other: string): string => (fault ? `${other} and ${fault}` : other);
  if (size !== undefined && (await sizeOf(partial)) !== size)
    return refusal(including(`is not ${size} bytes long`));
  const found = sha256 && (await sha256Of(partial));
  if (!found || found === sha256.toLowerCase()) return fault ? refusal(fault) : undefined;
  return refusal(including("has the wrong SHA-256"), fault ? undefined : found);
}

/**
 * Resolves to whether it downloaded anything. An existing file at `path` is kept, unless it has the wrong size. A
 * status such as 404 throws a `StatusError`, and any other failure an `InputError`.
 */
export async function downloadFile(
  url: string,
  path: string,
  options: FileDownloadOptions = {},
): Promise<boolean> {
  const partial = `${path}.partial`;
  const isThere = (): Promise<boolean> =>
    sizeOf(path).then((size) => !options.replace && size !== undefined && size === (options.size ?? size));

  async function fetchWhole(isHeld: () => boolean): Promise<boolean | undefined> {
    if (await isThere()) return false;
    if (options.sha256 === undefined) await rm(partial, { force: true });
    const wasBegun = Boolean(await sizeOf(partial));
    const file = await open(partial, "a");
    try {
      await complete(url, file, path, options, isHeld);
      await file.sync();
    } catch (error) {
      if (isHeld() && (options.sha256 === undefined || !(await sizeOf(partial))))
        await rm(partial, { force: true });
      throw error;
    } finally {
      await file.close();
    }
    const refusal = isHeld() ? await refusalOf(url, partial, options.name ?? path, options) : undefined;
    if (!isHeld()) return undefined;
    if (refusal === undefined) return renameWithRetries(partial, path).then(() => true);
    await rm(partial);
    // The fault may lie in the part that an earlier run left.
    if (wasBegun) return undefined;
    throw refusal;
  }

  if (await isThere()) return false;
  try {
    await makeFolder(dirname(path));
    return await withLock(path, fetchWhole, options.onWait);
  } catch (error) {
    throw explainFileError(error, path, "write");
  }
}
