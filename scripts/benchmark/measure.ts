/** Runs a program as a user would, and measures the whole process. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export interface Measurement {
  seconds: number;
  /** Peak resident memory; NaN for a program other than Stemma. */
  megabytes: number;
}

export const STEMMA = fileURLToPath(new URL("../stemma.js", import.meta.url));
const REPORT_MEMORY = fileURLToPath(new URL("./report-memory.js", import.meta.url));
export const WITHOUT_ONNXRUNTIME = fileURLToPath(new URL("./without-onnxruntime.js", import.meta.url));

/** The cores that this process may use, which in a container or a batch job need not start at 0. */
function allowedCores(): number[] {
  const { status, stdout } = spawnSync("taskset", ["-p", String(process.pid)], { encoding: "utf8" });
  const mask = status === 0 ? /[\da-f]+$/.exec(stdout.trim()) : null;
  const bits = mask ? [...BigInt(`0x${mask[0]}`).toString(2)].reverse() : [];
  return bits.flatMap((bit, core) => (bit === "1" ? [core] : []));
}

const CORES = allowedCores();

/** Unless a program is pinned to its cores, its runtime's compiler and garbage collector use the others for free. */
export const canPinCores = CORES.length > 0;

export function measure(command: readonly string[], { cores = 1, cwd = "." } = {}): Measurement {
  const [program, ...args] = canPinCores
    ? ["taskset", "-c", CORES.slice(0, cores).join(), ...command]
    : command;
  const start = performance.now();
  const run = spawnSync(program, args, {
    cwd,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(`${command.join(" ")} failed:\n${run.error ?? run.stderr}`);
  return { seconds, megabytes: Number.parseFloat(String(run.output[3])) / 1024 };
}

/** `program` is the entry point of a build of Stemma, and `imports` are modules to load before it. */
export function runStemma(
  program: string,
  args: readonly string[],
  { imports = [], ...options }: { imports?: string[]; cores?: number; cwd?: string } = {},
): Measurement {
  const preloads = [REPORT_MEMORY, ...imports].flatMap((module) => ["--import", module]);
  return measure([process.execPath, ...preloads, program, ...args], options);
}

export function stemma(args: readonly string[], cores = 1, cwd = "."): Measurement {
  return runStemma(STEMMA, args, { cores, cwd });
}

/** Runs a command of Stemma's in two processes at once, on two cores. */
export function twiceAtOnce(args: readonly string[]): Measurement {
  const script = '"$@" & first=$!; "$@" && wait $first';
  return measure(["sh", "-c", script, "sh", process.execPath, STEMMA, ...args], { cores: 2 });
}

/** Runs the programs in turn, round after round, so that other load on the machine slows all alike. Returns each program's median. */
export function measureInterleaved(programs: readonly (() => Measurement)[], rounds: number): Measurement[] {
  const results = Array.from({ length: rounds }, () => programs.map((run) => run()));
  return programs.map(
    (_, i) => results.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds)[rounds >> 1],
  );
}
