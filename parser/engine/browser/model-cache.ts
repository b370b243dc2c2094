/** Keeps models in the browser's Cache Storage, which, unlike its HTTP cache, takes large files and works offline. */
import type { OnDownload } from "../../../data/files/download-progress.js";
import type { Model } from "../model/model.js";
import { download, modelIn } from "./download.js";

const CACHE_NAME = "stemma-models-1";
/** The header in which a cached copy records the version that the server named. */
const VERSION_HEADER = "x-stemma-version";
/** A server that is slower than this to say whether the model has changed counts as absent. */
const CHECK_MILLISECONDS = 3000;

const versionIn = (headers: Headers): string =>
  headers.get("etag") ?? headers.get("last-modified") ?? headers.get("content-length") ?? "";

/** Whether the server now has another version. If it cannot say, the cached copy stays in use. */
async function hasChanged(url: string, cached: Response): Promise<boolean> {
  const request: RequestInit = {
    method: "HEAD",
    cache: "no-store",
    signal: AbortSignal.timeout(CHECK_MILLISECONDS),
  };
  const answer = await fetch(url, request).catch(() => undefined);
  const version = answer?.ok ? versionIn(answer.headers) : "";
  return version !== "" && version !== cached.headers.get(VERSION_HEADER);
}

async function cachedModel(cache: Cache, url: string): Promise<Model | undefined> {
  const cached = await cache.match(url);
  if (!cached || (await hasChanged(url, cached))) return undefined;
  return modelIn(new Uint8Array(await cached.arrayBuffer()), { file: url });
}

/** A cache that is forbidden, full or damaged only costs a download. */
export async function loadThroughCache(url: string, onDownload: OnDownload): Promise<Model> {
  const cache = await globalThis.caches?.open(CACHE_NAME).catch(() => undefined);
  const cached = cache && (await cachedModel(cache, url).catch(() => undefined));
  if (cached) return cached;
  const { bytes, headers } = await download(url, onDownload, { cache: "no-cache" });
  const model = modelIn(bytes, { file: url });
  const copy = new Response(bytes as BodyInit, { headers: { [VERSION_HEADER]: versionIn(headers) } });
  await cache?.put(url, copy).catch(() => {});
  return model;
}
