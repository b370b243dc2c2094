/** Runs shell scripts in a Linux network namespace of their own, which has a loopback device and no way out. */
import { execFile, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const RECORDER = fileURLToPath(new URL("./network-recorder.mjs", import.meta.url));
const PATH = [dirname(process.execPath), process.env.PATH, "/usr/sbin", "/sbin"].join(delimiter);

/** `$0` is the new resolv.conf. /run is hidden, as the sockets of nscd and systemd there would pass look-ups outside. */
const SET_UP =
  'ip link set lo up && mount --bind "$0" /etc/resolv.conf && mount -t tmpfs none /run && exec "$@"';
const UNSHARE = ["--map-root-user", "--net", "--mount", "sh", "-c", SET_UP];

export const canMakeNamespaces =
  spawnSync("unshare", [...UNSHARE, "/dev/null", "true"], { env: { PATH } }).status === 0;

/** Inside the namespace, this address serves the files in the folder `served` of the working folder. */
export const LOCAL_SERVER = "http://127.0.0.1";

/**
 * Gives the script's exit status, the names that it looked up, the paths that it asked of the local server, the number
 * of its other attempts to connect or send, and the files that it left in its empty home folder. The script finds
 * programs in `cwd/bin` first. It inherits no variables, since onnxruntime and npm both keep quiet where `CI` is set.
 */
export async function runInNamespace(script: string, cwd: string) {
  const own = mkdtempSync(join(cwd, "namespace-"));
  const [HOME, TMPDIR, resolver] = ["home", "tmp", "resolv.conf"].map((name) => join(own, name));
  for (const folder of [HOME, TMPDIR]) mkdirSync(folder);
  writeFileSync(resolver, "nameserver 127.0.0.1\nsearch .\n");
  const env = {
    PATH: join(cwd, "bin") + delimiter + PATH,
    HOME,
    TMPDIR,
    STEMMA_CACHE: join(own, "cache"),
    HF_HOME: join(own, "hub"),
    npm_config_cache: join(own, "npm", "cache"),
  };
  const args = [...UNSHARE, resolver, process.execPath, RECORDER, script, join(cwd, "served")];
  const { stdout, stderr } = await promisify(execFile)("unshare", args, { cwd, env });
  return { ...JSON.parse(stdout), homeFiles: readdirSync(HOME, { recursive: true }), stderr };
}
