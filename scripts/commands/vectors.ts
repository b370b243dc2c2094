import type { Command } from "commander";
import { trainVectors, VECTOR_OPTIONS } from "../../models/vectors/train-vectors.js";
import { defineTextCommand } from "../flags/plain-text.js";

export function define(command: Command): void {
  defineTextCommand(command, VECTOR_OPTIONS, trainVectors);
}
