/** Files of a model on the Hugging Face hub, through the cache that its Python client keeps. */
import { createHash, randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { copyFile, mkdir, open, readdir, readFile, rename, rm, symlink } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join, relative } from "node:path";
import { InputError, UsageError } from "../errors/errors.js";
import { downloadFile } from "./download-file.js";
import type { OnDownload } from "./download-progress.js";
import { request, StatusError } from "./http.js";
import { writeOutput } from "./output.js";
import { explainFileError } from "./system-errors.js";

const NAME = /^(?!.*(\.\.|--))\w[\w.-]*(\/\w[\w.-]*)?$/;
const [SHA1, SHA256] = [/^[\da-f]{40}$/, /^[\da-f]{64}$/];

export const isHubName = (name: string): boolean => NAME.test(name);

function setting(name: string): string | undefined {
  return process.env[name]?.replace(/^~(?=$|[/\\])/, homedir()) || undefined;
}

const home = (): string =>
  setting("HF_HOME") ?? join(setting("XDG_CACHE_HOME") ?? join(homedir(), ".cache"), "huggingface");

const cacheFolder = (): string =>
  setting("HF_HUB_CACHE") ?? setting("HUGGINGFACE_HUB_CACHE") ?? join(home(), "hub");
const assetsFolder = (): string => join(setting("HF_ASSETS_CACHE") ?? join(home(), "assets"), "stemma");
const entriesOf = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

/** The names of all that have a folder in the cache. */
export async function cachedModels(): Promise<string[]> {
  const folders = [...(await entriesOf(cacheFolder())), ...(await entriesOf(assetsFolder()))];
  const names = folders.flatMap((folder) => /^models--(.+)/.exec(folder)?.[1].replace("--", "/") ?? []);
  return [...new Set(names)].filter(isHubName).sort();
}

async function contentOf(path: string): Promise<string | undefined> {
  return (await readFile(path, "utf8").catch(() => "")).trim() || undefined;
}

async function authorization(): Promise<Record<string, string>> {
  const token =
    setting("HF_TOKEN")?.trim() ?? (await contentOf(setting("HF_TOKEN_PATH") ?? join(home(), "token")));
  if (token === undefined) return {};
  if (/^[!-~]+$/.test(token)) return { authorization: `Bearer ${token}` };
  throw new UsageError("HF_TOKEN has spaces or other characters that no token has; copy it again");
}

async function write(path: string, text: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeOutput(path, [text]);
}

/** Where links are forbidden, as on Windows, a copy serves. */
async function link(blob: string, path: string): Promise<void> {
  const draft = `${path}.${randomUUID()}`;
  await mkdir(dirname(path), { recursive: true });
  await symlink(relative(dirname(path), blob), draft).catch(() => copyFile(blob, draft));
  await rename(draft, path);
}

/** The hub names a small file by its hash in git. */
async function checkGitHash(blob: string, expected: string, name: string): Promise<void> {
  const bytes = await readFile(blob);
  if (createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex") === expected) return;
  await rm(blob, { force: true });
  throw InputError.at(
    { file: name },
    "what the hub sent has the wrong checksum, and was not kept; try again",
  );
}

/** Where there is no checksum, this at least keeps a proxy's page of errors out of the cache. */
async function checkNoPage(path: string, name: string): Promise<void> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(200)).finally(() => file.close());
  if (!/^\s*<(!doctype|html)/i.test(String(buffer))) return;
  await rm(path, { force: true });
  throw InputError.at({ file: name }, "a web page came in its place; check HF_ENDPOINT and your proxy");
}

export interface HubListeners {
  onDownload?: OnDownload;
  onWarning?: (message: string) => void;
}

/** The main branch of one model. */
export class HubModel {
  private readonly name: string;
  private readonly cache: string;
  /** For the files of a mirror that names no commit, which have no place in the cache. */
  private readonly assets: string;
  private readonly listeners: HubListeners;

  constructor(name: string, listeners: HubListeners = {}) {
    const folder = `models--${name.replace("/", "--")}`;
    this.name = name;
    this.cache = join(cacheFolder(), folder);
    this.assets = join(assetsFolder(), folder);
    this.listeners = listeners;
  }

  /** The one that the cache takes for main. */
  commit(): Promise<string | undefined> {
    return contentOf(join(this.cache, "refs", "main"));
  }

  /** The folder of each commit in the cache. */
  private async snapshots(): Promise<string[]> {
    const folder = join(this.cache, "snapshots");
    return (await entriesOf(folder)).map((commit) => join(folder, commit));
  }

  /** Each folder in the cache that has all these files of one version. */
  async foldersWith(files: readonly string[]): Promise<string[]> {
    const folders = [...(await this.snapshots()), join(this.assets, "snapshots")];
    return folders.filter((folder) => files.every((file) => existsSync(join(folder, file))));
  }

  async remove(): Promise<void> {
    for (const folder of [this.cache, this.assets]) {
      await rm(folder, { recursive: true, force: true }).catch((error: unknown) => {
        throw explainFileError(error, folder, "write");
      });
    }
  }

  /** The path of a file, which is downloaded unless the cache has it. Undefined if the model has no such file. */
  async file(file: string, isOptional = false): Promise<string | undefined> {
    const commit = await this.commit();
    const places = (kind: string): string[] => [
      ...(commit ? [join(this.cache, kind, commit, file)] : []),
      join(this.assets, kind, file),
    ];
    const cached = places("snapshots").find((path) => existsSync(path));
    if (cached || places(".no_exist").some((path) => existsSync(path))) return cached;
    if (/^(1|on|yes|true)$/i.test(setting("HF_HUB_OFFLINE") ?? "")) {
      if (isOptional) return undefined;
      const cause = `${file} is not in ${this.cache}, and HF_HUB_OFFLINE forbids a download`;
      throw InputError.at({ file: this.name }, `${cause}; unset that for one run, or name a folder`);
    }
    return this.download(file).catch((error: unknown) => {
      throw explainFileError(error, this.cache, "write");
    });
  }

  private async download(file: string): Promise<string | undefined> {
    const endpoint = (setting("HF_ENDPOINT") ?? "https://huggingface.co").replace(/\/+$/, "");
    if (!/^https?:\/\//.test(endpoint) || !URL.canParse(endpoint))
      throw new UsageError("HF_ENDPOINT is not an http or https address");
    const url = `${endpoint}/${this.name}/resolve/main/${file}`;
    const headers = await authorization();
    const { onDownload, onWarning: onRetry } = this.listeners;
    const answer = await request(url, { method: "HEAD", headers, onRetry });
    answer.body.destroy();
    const said = (header: string): string | undefined => answer.ownHeaders.get(header) ?? undefined;
    const commit = said("x-repo-commit")?.match(SHA1)?.[0];
    const placeOf = (kind: string): string =>
      commit ? join(this.cache, kind, commit, file) : join(this.assets, kind, file);
    if (answer.status === 404 && said("x-error-code") !== "RepoNotFound") {
      // Without a commit, only a file that was found shows that the model exists.
      if (commit || existsSync(this.assets)) await write(placeOf(".no_exist"), "");
      return undefined;
    }
    if ([401, 403, 404].includes(answer.status))
      throw new StatusError(
        url,
        answer,
        "; check the model's name, and if it is private or gated, set HF_TOKEN",
      );
    if (answer.status !== 200) throw new StatusError(url, answer);

    const etag = (said("x-linked-etag") ?? said("etag"))?.match(/^(?:W\/)?"?([\da-f]+)"?$/)?.[1] ?? "";
    const sha256 = etag.match(SHA256)?.[0];
    const path = placeOf("snapshots");
    const blob = commit && (sha256 || SHA1.test(etag)) ? join(this.cache, "blobs", etag) : path;
    const name = `${this.name}/${file}`;
    await downloadFile(url, blob, {
      headers,
      sha256,
      onRetry,
      onWait: () => onRetry?.(`waiting for another process, which is downloading ${name}`),
      size: Number(said("x-linked-size") ?? answer.headers.get("content-length")) || undefined,
      onProgress: (bytes, total) => onDownload?.({ file: name, bytes, total }),
    });
    if (blob === path) await checkNoPage(path, name);
    if (blob !== path && !sha256) await checkGitHash(blob, etag, name);
    if (blob !== path) await link(blob, path);
    if (commit && commit !== (await this.commit())) await write(join(this.cache, "refs", "main"), commit);
    return path;
  }
}
