/** Fetches a Universal Dependencies treebank from its GitHub repository into a cache. */
import { mkdir, mkdtemp, readdir, rename, rm, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { unzipSync } from "fflate";
import { concatenate } from "../conll/encoding.js";
import { InputError, UsageError } from "../errors/errors.js";
import { errorCode, explainFileError } from "./system-errors.js";

/** Fixed, so that one command gives the same trees every year. */
export const DEFAULT_RELEASE = "2.18";
const GITHUB = "https://github.com/UniversalDependencies";
const LANGUAGE_LIST = "docs-automation/raw/master/codes_and_flags.yaml";
const SILENCE_MILLISECONDS = 30_000;

export interface DownloadOptions {
  /** Such as "2.16". */
  release?: string;
  /** By default STEMMA_CACHE, or else `stemma` in the user's cache folder. */
  cache?: string;
  /** Stands in for https://github.com/UniversalDependencies. */
  mirror?: string;
}

function defaultCache(): string {
  const { STEMMA_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return STEMMA_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "stemma");
}

/** Undefined if the server has no such file. */
async function fetchBytes(url: string): Promise<Uint8Array | undefined> {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), SILENCE_MILLISECONDS);
  try {
    const response = await fetch(url, { signal: abort.signal });
    if (response.status === 404) return undefined;
    if (!response.ok) throw new InputError(`${url} answered ${response.status}; try again later`);
    const chunks: Uint8Array[] = [];
    for await (const chunk of response.body ?? []) {
      chunks.push(chunk);
      timer.refresh();
    }
    return concatenate(chunks);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = abort.signal.aborted ? "no answer" : (errorCode((error as Error).cause) ?? "no connection");
    throw new InputError(
      `cannot download from ${new URL(url).host} (${cause}); are you offline? Nothing was saved.`,
    );
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
}

/** GitHub ignores case, so `en_ewt` needs only its language's name to become `UD_English-ewt`. */
async function repositoryOf(treebank: string, base: string): Promise<string> {
  if (treebank.startsWith("UD_")) return treebank;
  const [code, corpus] = treebank.split("_");
  const list = new TextDecoder().decode(await fetchBytes(`${base}/${LANGUAGE_LIST}`));
  const { isMap, parseDocument } = await import("yaml");
  // A fault in one entry does not hide the others, and every value is text.
  const { contents } = parseDocument(list, { schema: "failsafe" });
  const entries = isMap(contents) ? contents.items : [];
  const language = entries.find(({ value }) => isMap(value) && String(value.get("lcode")) === code)?.key;
  if (language) return `UD_${String(language).replaceAll(" ", "_")}-${corpus}`;
  throw new InputError(
    `found no language with the code "${code}" in UD's list; check it, or name the repository, as in UD_English-EWT`,
  );
}

/** The files to keep, by name. The parts into which GitHub's size limit cuts a large training set are joined. */
function treebankFiles(zip: Uint8Array, url: string): Map<string, Uint8Array[]> {
  const wanted = /^[^/]+\/([\w-]+\.conllu|LICENSE\.txt|README\.(?:md|txt))$/;
  let entries: Record<string, Uint8Array>;
  try {
    entries = unzipSync(zip, { filter: ({ name }) => wanted.test(name) });
  } catch {
    throw new InputError(`${url} is not a whole zip file; try again later`);
  }
  const files = new Map<string, Uint8Array[]>();
  for (const path of Object.keys(entries).sort()) {
    const name = path.slice(path.indexOf("/") + 1).replace(/(-ud-(?:train|dev|test))-.+/, "$1.conllu");
    files.set(name, [...(files.get(name) ?? []), entries[path]]);
  }
  if ([...files.keys()].some((name) => name.endsWith(".conllu"))) return files;
  throw new InputError(`${url} has no CoNLL-U files; try another release`);
}

/** The folder appears whole or not at all. */
async function store(files: Map<string, Uint8Array[]>, folder: string): Promise<void> {
  await mkdir(dirname(folder), { recursive: true });
  const temporary = await mkdtemp(`${folder}.temporary-`);
  try {
    for (const [name, parts] of files) await writeFile(join(temporary, name), parts);
    await rename(temporary, folder);
  } catch (error) {
    // Another run may have been quicker.
    if ((await treebanksIn(folder)).length === 0) throw error;
  } finally {
    await rm(temporary, { recursive: true, force: true });
  }
}

async function treebanksIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names
    .filter((name) => name.endsWith(".conllu"))
    .sort()
    .map((name) => join(folder, name));
}

/** Takes a code such as `en_ewt`, or a repository's name. Resolves to the paths of the CoNLL-U files. */
export async function download(treebank: string, options: DownloadOptions = {}): Promise<string[]> {
  const { release = DEFAULT_RELEASE, cache = defaultCache(), mirror = GITHUB } = options;
  if (!/^([a-z]{2,3}_[a-z\d]+|UD_\w+-\w+)$/.test(treebank)) {
    throw new UsageError(
      `"${treebank}" names no treebank; give a code such as en_ewt, or a name such as UD_English-EWT`,
    );
  }
  if (!/^\d+\.\d+$/.test(release))
    throw new UsageError(`"${release}" names no release; give one such as 2.16`);
  if (!/^https?:/.test(mirror) || !URL.canParse(mirror))
    throw new UsageError(`the mirror "${mirror}" is not an http or https address`);
  const folder = resolve(cache, "ud", release, treebank);
  const cached = await treebanksIn(folder);
  if (cached.length > 0) return cached;

  const base = mirror.replace(/\/+$/, "");
  const repository = await repositoryOf(treebank, base);
  const url = `${base}/${repository}/archive/refs/tags/r${release}.zip`;
  const zip = await fetchBytes(url);
  if (!zip)
    throw new InputError(
      `found no release ${release} of ${repository}; universaldependencies.org lists the treebanks`,
    );
  await store(treebankFiles(zip, url), folder).catch((error) => {
    throw explainFileError(error, folder, "write");
  });
  return treebanksIn(folder);
}
