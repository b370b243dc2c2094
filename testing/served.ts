/** Runs `stemma serve` on a free port of the loopback address. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { STEMMA } from "./command-line.js";

export async function startServer(args: string[], cwd = ".") {
  const child = spawn(process.execPath, [STEMMA, "serve", ...args, "--port", "0"], { cwd });
  const exited = once(child, "exit");
  const [line] = await once(child.stderr, "data");
  const url = /http:\S+/.exec(String(line))?.[0];
  if (!url) throw new Error(`the server did not start: ${line}`);
  return { child, exited, url };
}
