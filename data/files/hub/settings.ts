/** The environment variables that Python's `huggingface_hub` reads, with the same meanings. */
import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { UsageError } from "../../errors/errors.js";

function setting(name: string): string | undefined {
  return process.env[name]?.replace(/^~(?=$|[/\\])/, homedir()) || undefined;
}

const isOn = (value = ""): boolean => /^(1|on|yes|true)$/i.test(value);

const home = (): string =>
  setting("HF_HOME") ?? join(setting("XDG_CACHE_HOME") ?? join(homedir(), ".cache"), "huggingface");

export const cacheFolder = (): string =>
  resolve(setting("HF_HUB_CACHE") ?? setting("HUGGINGFACE_HUB_CACHE") ?? join(home(), "hub"));

/** The folder that `huggingface_hub` sets aside for a library's own files. */
export const assetsFolder = (): string =>
  resolve(setting("HF_ASSETS_CACHE") ?? join(home(), "assets"), "stemma");

export const isOffline = (): boolean => isOn(setting("HF_HUB_OFFLINE"));
export const areSymlinksDisabled = (): boolean => isOn(setting("HF_HUB_DISABLE_SYMLINKS"));

export function endpoint(): string {
  const address = (setting("HF_ENDPOINT") ?? "https://huggingface.co").replace(/\/+$/, "");
  if (/^https?:\/\//.test(address) && URL.canParse(address)) return address;
  throw new UsageError("HF_ENDPOINT is not an http or https address");
}

export interface Token {
  value: string;
  /** The environment variable or file that holds the token. */
  source: string;
}

export async function findToken(): Promise<Token | undefined> {
  if (isOn(setting("HF_HUB_DISABLE_IMPLICIT_TOKEN"))) return undefined;
  const variable = ["HF_TOKEN", "HUGGING_FACE_HUB_TOKEN"].find((name) => setting(name)?.trim());
  const source = variable ?? setting("HF_TOKEN_PATH") ?? join(home(), "token");
  const value = (variable ? setting(variable) : await readFile(source, "utf8").catch(() => ""))?.trim();
  if (!value) return undefined;
  if (/^[!-~]+$/.test(value)) return { value, source };
  throw new UsageError(`${source} has spaces or other characters that no token has; copy it again`);
}
