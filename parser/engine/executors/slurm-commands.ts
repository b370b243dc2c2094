/** Talks to Slurm through its own commands. */

import { execFile } from "node:child_process";
import { userInfo } from "node:os";
import { InputError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { errorCode } from "../../../data/files/system-errors.js";
import type { SlurmSettings } from "./executor.js";

const SBATCH_SLEEPS = /sleeping and retrying/;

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
        if (errorCode(error) === "ENOENT") {
          const advice = msg`run this where Slurm is installed, or leave out ${flag("executor")}`;
          return reject(new InputError(msg`${command}: not found; ${advice}`));
        }
        const cause = stderr.trim();
        reject(new InputError(cause.startsWith(command) ? cause : `${command}: ${cause || error.message}`));
      },
    );
    // sbatch would retry the same array for two minutes, whereas a smaller one may fit at once.
    child.stderr?.on("data", (text: string) => SBATCH_SLEEPS.test(text) && child.kill());
    child.stdin?.on("error", () => {}).end(input);
  });
}

const on = (clusters: string | undefined): string[] => (clusters ? [`--clusters=${clusters}`] : []);

/** The clusters that sbatch may choose from, separated by commas, or undefined for the local one. */
export function clustersOf({ options = [] }: SlurmSettings): string | undefined {
  const named = [...options.join(" ").matchAll(/(?:^| )--clusters?[= ](\S+)/g)].at(-1)?.[1];
  return named ?? process.env.SLURM_CLUSTERS ?? process.env.SBATCH_CLUSTERS;
}

export async function largestArray(settings: SlurmSettings): Promise<number> {
  // scontrol takes one cluster at a time. With `all`, the local one's limit is a first guess.
  const clusters = (clustersOf(settings) ?? "").replace(/^all$/i, "").split(",");
  const configs = await Promise.all(
    clusters.map((name) => call("scontrol", [...on(name), "show", "config"])),
  );
  const limits = [...configs.join("\n").matchAll(/^MaxArraySize\s*=\s*(\d+)|max_array_tasks=(\d+)/gm)].map(
    ([, a, b]) => Number(a ?? b),
  );
  if (limits.includes(0))
    throw new InputError("this cluster allows no job arrays; run the local executor within one job");
  return Math.min(...limits);
}

export function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Identifies an array. Ids are unique only within a cluster. */
export interface ArrayId {
  id: string;
  /** The cluster's name, unless it is the local one. */
  cluster?: string;
}

export async function submitArray(
  name: string,
  tasks: number,
  script: string,
  settings: SlurmSettings,
): Promise<ArrayId> {
  const { partition, time, memory, parallel, options = [] } = settings;
  const array = `0-${tasks - 1}${parallel === undefined ? "" : `%${parallel}`}`;
  const named = { partition, time, mem: memory, array, "job-name": name, output: "/dev/null" };
  const args = Object.entries(named).flatMap(([flag, value]) =>
    value === undefined ? [] : `--${flag}=${value}`,
  );
  const answer = await call("sbatch", ["--parsable", ...options, ...args], script);
  const [, id, cluster] = /^(\d+)(?:;(\S+))?/m.exec(answer) ?? [];
  if (id === undefined) throw new InputError(`sbatch gave no job id, but said: ${answer.trim()}`);
  return { id, cluster };
}

/** Each task's state, such as `RUNNING`, keyed by its id, such as `123_4`. */
export type States = Map<string, string>;

function parseStates(table: string): States {
  return new Map([...table.matchAll(/^\s*(\d+_\d+)\|([A-Z_]+)/gm)].map(([, task, state]) => [task, state]));
}

/** Queries by name, since an id that Slurm has forgotten would be an error. */
export async function queuedStates(names: readonly string[], cluster?: string): Promise<States> {
  return parseStates(
    await call("squeue", [
      ...on(cluster),
      "--noheader",
      "--all",
      "--array",
      "--states=all",
      "--format=%i|%T",
      `--name=${names.join()}`,
    ]),
  );
}

/** The array of that name, if Slurm has one. */
export async function findArray(name: string, settings: SlurmSettings): Promise<ArrayId | undefined> {
  for (const cluster of clustersOf(settings)?.split(",") ?? [undefined]) {
    const [task] = (await queuedStates([name], cluster)).keys();
    if (task) return { id: task.split("_")[0], cluster };
  }
  return undefined;
}

/** Whether the user has any job in the queue, even one that Stemma did not submit. */
export async function hasQueuedJobs(settings: SlurmSettings): Promise<boolean> {
  const args = [
    ...on(clustersOf(settings)),
    "--noheader",
    "--all",
    "--format=%i",
    `--user=${userInfo().uid}`,
  ];
  return /^\s*\d/m.test(await call("squeue", args));
}

/** The states of tasks that have left the queue, or none if the cluster keeps no accounts. */
export function accountedStates({ id, cluster }: ArrayId): Promise<States> {
  return call("sacct", [
    ...on(cluster),
    "--noheader",
    "--parsable2",
    "--allocations",
    "--format=JobID,State",
    `--jobs=${id}`,
  ]).then(parseStates, () => new Map());
}
