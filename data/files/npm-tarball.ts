/** Gets a package's tarball from the user's own registry, with their npm if they have it, and otherwise directly. */
import { exec } from "node:child_process";
import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { InputError } from "../errors/errors.js";
import { downloadFile } from "./download-file.js";

/** Without `--force`, npm refuses to run in a project whose `devEngines` names another package manager. */
const PACK_FLAGS = "--ignore-scripts --force --no-update-notifier --no-audit --no-fund --loglevel error";
/** Without `--location`, pnpm 10 would ask npm. Yarn 1 and later Yarns name the setting differently. */
const REGISTRY_QUERIES = [
  ["pnpm", "config get registry --location project"],
  ["yarn", "config get npmRegistryServer"],
  ["yarn", "config get registry"],
];
const NETWORK_FAULT = /\bcode (ENOTFOUND|EAI_AGAIN|ECONN\w+|E\w*TIME\w*OUT|E\w+UNREACH)\b/;

/** An editor or a scheduler may start Node without its folder on the PATH, so npm is looked for there too. */
function programFolders(): string[] {
  return [...(process.env.PATH ?? "").split(delimiter).filter(Boolean), dirname(process.execPath)];
}

function isInstalled(program: string): boolean {
  const endings = process.platform === "win32" ? [".cmd", ".exe", ".bat"] : [""];
  return programFolders().some((folder) => endings.some((end) => existsSync(join(folder, program + end))));
}

/** On Windows only a shell finds a package manager. Paths go in `variables`, so that the shell never reads them. */
async function run(command: string, variables: NodeJS.ProcessEnv = {}): Promise<string> {
  const env = {
    ...process.env,
    PATH: programFolders().join(delimiter),
    // Corepack must neither refuse a tool that the project does not name, nor download one.
    COREPACK_ENABLE_STRICT: "0",
    COREPACK_ENABLE_NETWORK: "0",
    ...variables,
  };
  return (await promisify(exec)(command, { env })).stdout;
}

/** npm brings the user's proxy, certificates and credentials. It runs in the current folder, to read the project's .npmrc. */
async function packWithNpm(name: string, version: string, folder: string): Promise<string> {
  const variables = { npm_config_pack_destination: folder, npm_config_dry_run: "false" };
  await run(`npm pack ${name}@${version} ${PACK_FLAGS}`, variables).catch(
    (error: Error & { stderr?: string }) => {
      const lines = (error.stderr?.trim() || error.message).split(/\r?\n/);
      const cause = lines
        .slice(0, 3)
        .join("; ")
        .replaceAll(/npm (error|ERR!) /g, "");
      const suspect = NETWORK_FAULT.test(cause) ? "the network and npm's settings" : "npm's settings";
      throw new InputError(`npm cannot fetch ${name} (${cause}); check ${suspect}`);
    },
  );
  return join(folder, (await readdir(folder))[0] ?? "");
}

/** The registry that the environment or another package manager names. */
async function findRegistry(): Promise<string | undefined> {
  const addressIn = (text = ""): string | undefined => /^(https?:\/\/\S+?)\/*\s*$/m.exec(text)?.[1];
  let registry = addressIn(process.env.npm_config_registry ?? process.env.NPM_CONFIG_REGISTRY);
  for (const [program, query] of REGISTRY_QUERIES)
    if (isInstalled(program)) registry ??= addressIn(await run(`${program} ${query}`).catch(() => ""));
  return registry;
}

/** Saves the tarball in `folder`, which is empty, and returns its path. */
export async function fetchTarball(name: string, version: string, folder: string): Promise<string> {
  if (isInstalled("npm")) return packWithNpm(name, version, folder);
  const registry = await findRegistry();
  if (registry === undefined)
    throw new InputError(
      `cannot fetch ${name}, as none of npm, pnpm and Yarn was found; install one, or set the variable npm_config_registry to a registry's address`,
    );
  const file = `${name}-${version}.tgz`;
  await downloadFile(`${registry}/${name}/-/${file}`, join(folder, file)).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `cannot fetch ${name} without npm (${error.message}); if the registry needs a login, install npm`,
    );
  });
  return join(folder, file);
}
