/** Fetches a Universal Dependencies treebank from its GitHub repository into a cache. */
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { unzipSync } from "fflate";
import { InputError, UsageError } from "../errors/errors.js";
import { defaultCache } from "./cache.js";
import { downloadFile } from "./download-file.js";
import { type RequestOptions, requestBytes, StatusError } from "./http.js";
import { openBytes, peek } from "./input.js";
import { withLock } from "./lock.js";
import { makeFolder } from "./make-folder.js";
import { renameWithRetries } from "./rename.js";
import { explainFileError } from "./system-errors.js";

/** The default release is fixed, so that a command gives the same trees every year. */
export const DEFAULT_RELEASE = "2.18";
const GITHUB = "https://github.com/UniversalDependencies";
const LANGUAGE_LIST = "docs-automation/raw/master/codes_and_flags.yaml";
/**
 * Each row has a former code, and then the repository's names from new to old. The source is valdan/releases.json in
 * docs-automation.
 */
const RENAMED = [
  ["pl_sz", "UD_Polish-PDB", "UD_Polish-SZ"],
  ["fr_spoken", "UD_French-Rhapsodie", "UD_French-Spoken"],
  ["fro_srcmf", "UD_Old_French-PROFITEROLE", "UD_Old_French-SRCMF"],
  ["otk_tonqq", "UD_Old_Turkish-Clausal", "UD_Old_Turkish-Tonqq"],
  ["bej_nsc", "UD_Beja-Autogramm", "UD_Beja-NSC"],
  ["cs_pdt", "UD_Czech-PDTC", "UD_Czech-PDT"],
  ["kmr_mg", "UD_Northern_Kurdish-Kurmanji", "UD_Kurmanji-MG"],
  ["oc_corag", "UD_Old_Occitan-CorAG", "UD_Occitan-CorAG"],
  ["nhi_itml", "UD_Western_Sierra_Puebla_Nahuatl-MesoTree", "UD_Western_Sierra_Puebla_Nahuatl-ITML"],
  ["egy_ujaen", "UD_Egyptian-PC", "UD_Egyptian-UJaen"],
];

/** The options of `download`. */
export interface DownloadOptions {
  /** The UD release, such as "2.16". */
  release?: string;
  /** The cache folder. By default it is STEMMA_CACHE, or else `stemma` in the user's cache folder. */
  cache?: string;
  /** A mirror of https://github.com/UniversalDependencies. */
  mirror?: string;
  /** Called when waiting for a busy server, and when a treebank comes without its text. */
  onWarning?: (message: string) => void;
}

function unlessMissing(error: unknown): undefined {
  if (error instanceof StatusError && error.status === 404) return undefined;
  throw error;
}

/** The names that the repository may have. GitHub ignores case, so `en_ewt` needs only its language's name. */
async function repositoriesOf(treebank: string, base: string, options: RequestOptions): Promise<string[]> {
  const renamed = RENAMED.find((names) => names.includes(treebank));
  if (renamed) return renamed.slice(1);
  if (treebank.startsWith("UD_")) return [treebank];
  const [code, corpus] = treebank.split("_");
  const list = await requestBytes(`${base}/${LANGUAGE_LIST}`, options).catch(unlessMissing);
  const { isMap, parseDocument } = await import("yaml");
  // A fault in one entry does not hide the others, and every value is text.
  const { contents } = parseDocument(String(list ?? ""), { schema: "failsafe" });
  const entries = isMap(contents) ? contents.items : [];
  const language = entries.find(({ value }) => isMap(value) && String(value.get("lcode")) === code)?.key;
  if (language) return [`UD_${String(language).replaceAll(" ", "_")}-${corpus}`];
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

/** Creates the folder whole or not at all. The caller holds its lock, so anything in `work` was left by a killed run. */
async function fetchInto(folder: string, url: string, options: RequestOptions): Promise<boolean> {
  const work = `${folder}.partial`;
  const [zip, unpacked] = [join(work, "archive.zip"), join(work, "files")];
  try {
    await rm(work, { recursive: true, force: true });
    if (!(await downloadFile(url, zip, options).catch(unlessMissing))) return false;
    await mkdir(unpacked);
    for (const [name, parts] of treebankFiles(await readFile(zip), url))
      await writeFile(join(unpacked, name), parts);
    await renameWithRetries(unpacked, folder);
    return true;
  } finally {
    await rm(work, { recursive: true, force: true });
  }
}

async function treebanksIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names
    .filter((name) => name.endsWith(".conllu"))
    .sort()
    .map((name) => join(folder, name));
}

/**
 * Downloads a UD treebank, given a code such as `en_ewt` or a repository's name. Resolves to the paths of its CoNLL-U
 * files.
 */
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
  const base = mirror.replace(/\/+$/, "");

  async function fetchTreebank(): Promise<string[]> {
    // Another run may have been quicker.
    const fetched = await treebanksIn(folder);
    if (fetched.length > 0) return fetched;
    const requesting = { onRetry: options.onWarning };
    const repositories = await repositoriesOf(treebank, base, requesting);
    for (const repository of repositories) {
      const url = `${base}/${repository}/archive/refs/tags/r${release}.zip`;
      if (await fetchInto(folder, url, requesting)) return treebanksIn(folder);
    }
    throw new InputError(
      `found no release ${release} of ${repositories[0]}; universaldependencies.org lists the treebanks`,
    );
  }

  let paths = await treebanksIn(folder);
  if (paths.length === 0) {
    paths = await makeFolder(dirname(folder))
      .then(() => withLock(folder, fetchTreebank))
      .catch((error) => {
        throw explainFileError(error, folder, "write");
      });
  }
  if (options.onWarning && (await lacksText(paths[0])))
    options.onWarning(describeMissingText(treebank, folder));
  return paths;
}

/**
 * Whether a licence withholds the text, so that the forms are underscores. The README's "Includes text" is not always
 * right.
 */
export async function lacksText(path: string): Promise<boolean> {
  const chunks = openBytes(path);
  const [start] = await peek(chunks);
  await chunks.return(undefined);
  const forms = String(start).match(/(?<=^\d+\t)[^\t\n]*(?=\t)/gm) ?? [];
  return forms.filter((form) => /^_+$/.test(form)).length > forms.length / 2;
}

export function describeMissingText(treebank: string, folder: string): string {
  return `${treebank} is published without its text, and has _ for its words; the README in ${folder} says how to get them`;
}
