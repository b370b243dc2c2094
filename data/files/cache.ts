import { homedir } from "node:os";
import { join } from "node:path";

/** Stemma's cache folder, for files that can be downloaded or computed again. */
export function defaultCache(): string {
  const { STEMMA_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return STEMMA_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "stemma");
}
