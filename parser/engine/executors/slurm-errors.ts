/**
 * Tells which of Slurm's errors are transient. The messages are those of slurm_errno.c and sbatch.c, from 22.05 to
 * 26.05.
 */
import { setTimeout } from "node:timers/promises";
import { InputError } from "../../../data/errors/errors.js";

/** The errors on which sbatch itself tries again, and what it says meanwhile. 22.05 reports a full MaxJobCount as EAGAIN. */
const CLUSTER_FULL = [
  "MaxJobCount limit reached",
  "Resource temporarily unavailable",
  "Unable to create job record, try again",
  "Requested nodes are busy",
  "Required ports are in use",
  "sleeping and retrying",
];

/** The controller is overloaded, restarting or handing over to its backup. */
const UNANSWERED = [
  "Socket timed out on send/recv operation",
  "Zero Bytes were transmitted or received",
  "Unable to contact slurm controller",
  "Communication connection failure",
  "Message send failure",
  "Message receive failure",
  "Unexpected missing socket error",
  "Connection timed out",
  "Connection reset by peer",
  "Connection forced closed by quiesce timeout",
  "Rate limit exceeded",
  "in standby mode",
  "Unable to connect to database",
];

const FIRST_PAUSE = 1000;
const LONGEST_PAUSE = 60_000;
const MAX_MINUTES_OF_RETRIES = 30;

/** A final error, although its message quotes a transient one. */
class GaveUpError extends InputError {}

function saysAnyOf(error: unknown, messages: readonly string[]): boolean {
  if (error instanceof GaveUpError) return false;
  return error instanceof InputError && messages.some((message) => error.message.includes(message));
}

/** Whether the cluster has no room just now, whoever's jobs fill it. */
export function isClusterFull(error: unknown): boolean {
  return saysAnyOf(error, CLUSTER_FULL);
}

/** Whether no answer came. The controller may have carried out the request all the same. */
export function isUnanswered(error: unknown): boolean {
  return saysAnyOf(error, UNANSWERED);
}

/**
 * Whether sbatch might accept fewer tasks, or these tasks later. Each task counts towards MaxSubmitJobs and similar
 * limits. One message serves for every accounting limit, and the line before it, if any, names the limit.
 */
export function isTooMany(error: unknown): error is InputError {
  if (!(error instanceof InputError)) return false;
  if (isClusterFull(error) || /(Max|Grp)Submit|Invalid job array spec/.test(error.message)) return true;
  return /job submit limit/.test(error.message) && !/\b(Assoc|QOS|Max)[A-Z]/.test(error.message);
}

/** Repeats `request` for half an hour, at growing intervals, while it fails with a temporary error. */
export async function untilAnswered<Answer>(
  request: () => Promise<Answer>,
  onWarning: (message: string) => void,
  isTemporary: (error: unknown) => boolean = isUnanswered,
): Promise<Answer> {
  const deadline = Date.now() + 60_000 * MAX_MINUTES_OF_RETRIES;
  for (let pause = FIRST_PAUSE; ; pause = Math.min(LONGEST_PAUSE, 2 * pause)) {
    try {
      return await request();
    } catch (error) {
      if (!(error instanceof InputError && isTemporary(error))) throw error;
      if (Date.now() >= deadline)
        throw new GaveUpError(
          `Slurm has not answered for ${MAX_MINUTES_OF_RETRIES} minutes (${error.message}); run the same command again later, and it goes on from here`,
        );
      onWarning(`${error.message}; trying again in ${pause / 1000} s`);
    }
    await setTimeout(pause);
  }
}
