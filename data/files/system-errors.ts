import { InputError } from "../errors/errors.js";

const CAUSES = new Map([
  ["ENOENT", "no such file or folder; check the path"],
  ["ENOTDIR", "a part of the path is not a folder; check the path"],
  ["EEXIST", "this is a file; name a folder"],
  ["EISDIR", "this is a folder; name a file"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EROFS", "the file system is read-only; choose another place"],
  ["ENOSPC", "the disk is full; free some space, or choose another place"],
  ["EDQUOT", "the disk quota is used up; free some space, or choose another place"],
  ["EFBIG", "the file would pass the size limit of this system; choose another place"],
  ["Z_BUF_ERROR", "the gzip data ends too early; copy or download the file again"],
  ["Z_DATA_ERROR", "the gzip data is damaged; copy or download the file again"],
]);

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Puts a failed file operation into the user's terms. Other errors, and a closed pipe, pass unchanged. */
export function explainFileError(error: unknown, file: string, action: "read" | "write"): unknown {
  const code = errorCode(error);
  if (code === undefined || code === "EPIPE" || !(error instanceof Error)) return error;
  const cause = CAUSES.get(code) ?? ("errno" in error ? error.message : undefined);
  return cause === undefined ? error : InputError.at({ file }, `cannot ${action}: ${cause}`);
}
