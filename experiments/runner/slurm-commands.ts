/** Talks to Slurm through its own commands. */
import { execFile } from "node:child_process";
import { InputError } from "../../data/errors/errors.js";
import { errorCode } from "../../data/files/system-errors.js";
import type { SlurmSettings } from "../spec/schema.js";

/** A user's defaults for `squeue` and `sacct` could hide our jobs. */
function environment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SACCT)_/.test(name)));
}

function call(command: string, args: readonly string[], input = ""): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(
      command,
      args,
      { env: environment(), maxBuffer: 2 ** 28 },
      (error, stdout, stderr) => {
        if (!error) return resolve(stdout);
        const isMissing = errorCode(error) === "ENOENT";
        const cause = isMissing
          ? "not found; run this where Slurm is installed, or leave out --executor"
          : stderr.trim();
        reject(new InputError(cause.startsWith(command) ? cause : `${command}: ${cause || error.message}`));
      },
    );
    child.stdin?.on("error", () => {}).end(input);
  });
}

export async function largestArray(): Promise<number> {
  const config = await call("scontrol", ["show", "config"]);
  const limits = [...config.matchAll(/^MaxArraySize\s*=\s*(\d+)|max_array_tasks=(\d+)/gm)].map(([, a, b]) =>
    Number(a ?? b),
  );
  if (limits.includes(0))
    throw new InputError("this cluster allows no job arrays; run the local executor within one job");
  return Math.min(...limits);
}

export function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Gives the array's id. */
export async function submitArray(
  name: string,
  tasks: number,
  script: string,
  settings: SlurmSettings,
): Promise<string> {
  const { partition, time, memory, parallel, options = [] } = settings;
  const array = `0-${tasks - 1}${parallel === undefined ? "" : `%${parallel}`}`;
  const named = { partition, time, mem: memory, array, "job-name": name, output: "/dev/null" };
  const args = Object.entries(named).flatMap(([flag, value]) =>
    value === undefined ? [] : `--${flag}=${value}`,
  );
  const answer = await call("sbatch", ["--parsable", ...options, ...args], script);
  const id = /^\d+/m.exec(answer)?.[0];
  if (id === undefined) throw new InputError(`sbatch gave no job id, but said: ${answer.trim()}`);
  return id;
}

/** By task, as in `123_4`: its state, as in `RUNNING`. */
export type States = Map<string, string>;

function parseStates(table: string): States {
  return new Map([...table.matchAll(/^\s*(\d+_\d+)\|([A-Z_]+)/gm)].map(([, task, state]) => [task, state]));
}

/** Asks by name, as an id that Slurm has forgotten would be an error. */
export async function queuedStates(names: readonly string[]): Promise<States> {
  return parseStates(
    await call("squeue", [
      "--noheader",
      "--all",
      "--array",
      "--states=all",
      "--format=%i|%T",
      `--name=${names.join()}`,
    ]),
  );
}

/** For tasks that have left the queue. Not every cluster keeps accounts. */
export function accountedStates(id: string): Promise<States> {
  return call("sacct", [
    "--noheader",
    "--parsable2",
    "--allocations",
    "--format=JobID,State",
    `--jobs=${id}`,
  ]).then(parseStates, () => new Map());
}
