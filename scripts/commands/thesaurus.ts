import type { Command } from "commander";
import { buildThesaurus, THESAURUS_OPTIONS } from "../../features/similarity/thesaurus.js";
import { defineTextCommand } from "../flags/plain-text.js";

export function define(command: Command): void {
  defineTextCommand(command, THESAURUS_OPTIONS, buildThesaurus);
}
