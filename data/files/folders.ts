/** Expands a folder to the files in it and in its subfolders that have the format being read. */
import { readdir, realpath, stat } from "node:fs/promises";
import { basename, join, relative } from "node:path";
import { InputError } from "../errors/errors.js";
import { openBytes } from "./input.js";
import { listPaths, type Paths, STANDARD_STREAM } from "./paths.js";
import { explainFileError } from "./system-errors.js";

export interface FileFormat {
  /** The format's name in messages, as in "found no CoNLL files". */
  name: string;
  /** Matches a file's name, without any `.gz`. */
  extension: RegExp;
  /** Matches the first bytes of a file whose extension does not match. */
  start?: Pick<RegExp, "test">;
}

export const CONLL_FILES = {
  name: "CoNLL",
  extension: /\.(conll[\w-]*|cupt)$/i,
  start: /^\W*(global\.columns|1"?(\t[^\t\n]*){5})/m,
} satisfies FileFormat;

export const TEXT_FILES: FileFormat = { name: "text", extension: /\.te?xt$/i };

export const START_BYTES = 2 ** 14;

/** Matches hidden files, backups, a treebank's documentation, and the drafts in UD's repositories. */
const NOT_DATA =
  /^([.#]|~\$|(readme|licen[cs]e|copying|contributing|changelog)\b|(__MACOSX|not-to-release|thumbs\.db|desktop\.ini|stats\.xml|eval\.log)$)|(~|\.(bak|orig|md))$/i;
const COMPRESSED = /\.(gz|xz|bz2|zst|lz4|lzma|zip|z)$/i;
const NAMED_IN_WARNING = 3;

/** Sorts names so that `2` comes before `10`. */
function inNaturalOrder(names: string[]): string[] {
  const keyOf = (name: string): string =>
    `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"))}\0${name}`;
  return names
    .map(keyOf)
    .sort()
    .map((key) => key.slice(key.indexOf("\0") + 1));
}

export async function isFolder(path: string): Promise<boolean> {
  return (
    path !== STANDARD_STREAM &&
    stat(path).then(
      (file) => file.isDirectory(),
      () => false,
    )
  );
}

/** Follows links, and yields no file twice. With `onFault`, a path that cannot be read is reported and left out. */
export async function* filesBelow(
  path: string,
  seen: Set<string>,
  onFault?: (path: string, error: InputError) => void,
): AsyncGenerator<string> {
  try {
    const [real, file] = await Promise.all([realpath(path), stat(path)]);
    if (seen.size === seen.add(real).size) return;
    if (file.isFile()) yield path;
    for (const name of file.isDirectory() ? inNaturalOrder(await readdir(path)) : [])
      if (!NOT_DATA.test(name)) yield* filesBelow(join(path, name), seen, onFault);
  } catch (error) {
    const fault = explainFileError(error, path, "read");
    if (!onFault || !(fault instanceof InputError)) throw fault;
    onFault(path, fault);
  }
}

/** A file's start as text, to detect its format. Without its zero bytes, UTF-16 looks enough like ASCII. */
export function asAscii(start: Uint8Array): string {
  return Buffer.from(start.subarray(0, START_BYTES)).toString("latin1").replaceAll("\0", "");
}

export async function startOfFile(path: string): Promise<string> {
  for await (const chunk of openBytes(path, { chunkBytes: START_BYTES, isGuarded: false }))
    return asAscii(chunk);
  return "";
}

export async function isOfFormat(path: string, { extension, start }: FileFormat): Promise<boolean> {
  return extension.test(path.replace(COMPRESSED, "")) || (start?.test(await startOfFile(path)) ?? false);
}

export async function hasFiles(folder: string, format: FileFormat): Promise<boolean> {
  for await (const path of filesBelow(folder, new Set())) if (await isOfFormat(path, format)) return true;
  return false;
}

export function describeLeftOut(folder: string, others: readonly string[], format: string): string {
  const names = others.slice(0, NAMED_IN_WARNING).map((path) => relative(folder, path));
  const more = others.length > names.length ? ` and ${others.length - names.length} more` : "";
  return `${folder}: left out what is not ${format}: ${names.join(", ")}${more}`;
}

async function filesInFolder(
  folder: string,
  format: FileFormat,
  warn?: (message: string) => void,
): Promise<string[]> {
  const [files, others]: string[][] = [[], []];
  for await (const path of filesBelow(folder, new Set()))
    ((await isOfFormat(path, format)) ? files : others).push(path);
  if (files.length === 0)
    throw InputError.at(
      { file: folder },
      `found no ${format.name} files in this folder; check the path, or name the files`,
    );
  if (others.length > 0) warn?.(describeLeftOut(folder, others, format.name));
  const [train, test] = [/(\b|_)train(\b|_)/, /(\b|_)(test|dev)(\b|_)/].map((part) =>
    files.find((path) => part.test(relative(folder, path))),
  );
  if (train && test && train !== test)
    warn?.(
      `${folder}: ${basename(train)} and ${basename(test)} are read as one treebank; to keep them apart, name the files`,
    );
  return files;
}

/** The paths, with each folder replaced by its files. */
export async function listFiles(
  paths: Paths,
  format: FileFormat,
  onWarning?: (message: string) => void,
): Promise<string[]> {
  const files: string[][] = [];
  for (const path of listPaths(paths))
    files.push((await isFolder(path)) ? await filesInFolder(path, format, onWarning) : [path]);
  return files.flat();
}
