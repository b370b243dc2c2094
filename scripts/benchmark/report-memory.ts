/** A measured process loads this module, which writes the process's peak memory in kilobytes to descriptor 3 on exit. */
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));
