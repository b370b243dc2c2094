/**
 * Keeps a command from overwriting a file that it reads. Files are identified by their inodes, so no other name, link
 * or redirection hides one. The guard is off in a program, which may well read a file and then replace it.
 */
import { type BigIntStats, fstatSync, statSync } from "node:fs";
import { UsageError } from "../errors/errors.js";
import { displayName, STANDARD_STREAM } from "./paths.js";

const [STANDARD_INPUT, STANDARD_OUTPUT] = [0, 1];

/** Returns undefined for anything but an ordinary file. The path `-` stands for the descriptor `stream`. */
function inodeOf(path: string, stream: number): string | undefined {
  let file: BigIntStats;
  try {
    file = path === STANDARD_STREAM ? fstatSync(stream, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
  return file.isFile() && file.ino !== 0n ? `${file.dev}:${file.ino}` : undefined;
}

export function isSameFile(input: string, output: string): boolean {
  const inode = inodeOf(input, STANDARD_INPUT);
  return inode !== undefined && inode === inodeOf(output, STANDARD_OUTPUT);
}

class Guard {
  private readonly inputs = new Map<string, string>();
  private readonly outputs = new Map<string, string>();
  readonly replaceable = new Set<string>();

  reads(path: string): void {
    this.add(this.inputs, inodeOf(path, STANDARD_INPUT), path);
  }

  writes(path: string): void {
    this.add(this.outputs, inodeOf(path, STANDARD_OUTPUT), path);
  }

  private add(files: Map<string, string>, inode: string | undefined, path: string): void {
    if (inode === undefined) return;
    // Standard output is written before all input is read, so it takes precedence over a named output.
    if (files.get(inode) !== STANDARD_STREAM) files.set(inode, path);
    const [input, output] = [this.inputs.get(inode), this.outputs.get(inode)];
    if (input === undefined || output === undefined) return;
    if (output === STANDARD_STREAM)
      throw new UsageError(
        `the output is redirected into the input, ${displayName(input)}; send it to another file`,
      );
    if (!this.replaceable.has(input))
      throw new UsageError(
        `the output would overwrite ${input === STANDARD_STREAM ? `${output}, which is standard input` : input}; name another file`,
      );
  }
}

/** Every read and write of a file is reported to this guard. Only the command line sets it. */
export let guard: Guard | undefined;

/** Turns the guard on. `files` are inputs that may not be opened until some output has been written. */
export function guardInputs(output: string | undefined, files: readonly string[]): void {
  guard = new Guard();
  guard.writes(STANDARD_STREAM);
  for (const file of files) if (isSameFile(file, STANDARD_STREAM)) guard.reads(file);
  if (output !== undefined) guard.writes(output);
}

/** Lets the output replace this input, whose content the output keeps. */
export function allowReplacing(input: string): void {
  guard?.replaceable.add(input);
}
