import type { Command } from "commander";
import { buildClusters, CLUSTER_OPTIONS } from "../../features/similarity/clusters.js";
import { defineTextCommand } from "../flags/plain-text.js";

export function define(command: Command): void {
  defineTextCommand(command, CLUSTER_OPTIONS, buildClusters);
}
