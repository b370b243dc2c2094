import type { Command } from "commander";
import { buildClusters } from "../../features/similarity/clusters.js";
import { integer } from "../flags/common.js";
import { defineTextCommand } from "../flags/plain-text.js";

export function define(command: Command): void {
  command
    .option("--clusters <n>", "how many to make (default: 256)", integer(2))
    .option("--epochs <n>", "the most passes over the words (default: 10)", integer(1));
  defineTextCommand(command, buildClusters);
}
