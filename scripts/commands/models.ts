import type { Command } from "commander";
import {
  fetchModel,
  listModels,
  type RemovedModel,
  removeModel,
  type StoredModel,
} from "../../parser/engine/model/catalogue.js";
import { showDownloads } from "../terminal/downloads.js";
import { groupDigits, note, print, warn } from "../terminal/messages.js";
import { formatTable } from "../terminal/table.js";

function describeSize(bytes: number): string {
  if (bytes < 1e3) return `${bytes} bytes`;
  return bytes < 1e6 ? `${groupDigits(bytes / 1e3)} kB` : `${groupDigits(bytes / 1e6)} MB`;
}

function rowOf(
  { name, kind, bytes, licence, languages, path, needs }: StoredModel,
  models: StoredModel[],
): string[] {
  // A ready model fetches the version that it was trained on, which may not be the encoder's latest.
  const user = models.find((model) => model.needs === name);
  const place = path ?? `not fetched yet; run \`stemma models fetch ${user?.name ?? name}\``;
  const size = bytes === undefined ? "" : describeSize(bytes);
  return [
    name,
    needs ? `${kind}, on ${needs}` : kind,
    size,
    licence ?? "see its page",
    languages ?? "",
    place,
  ];
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const models = await listModels();
  const rows = [
    ["Name", "Kind", "Size", "Licence", "Languages", "Place"],
    ...models.map((model) => rowOf(model, models)),
  ];
  await print(json ? JSON.stringify(models, null, 2) : formatTable(rows, rows[0].length));
}

async function fetchEach(names: string[]): Promise<void> {
  for (const name of names) {
    await fetchModel(name, { onDownload: showDownloads(), onWarning: warn });
    note(`${name} is ready, and needs no network`);
  }
}

function describeRemoval({ name, bytes = 0, sharedBytes, keptFiles }: RemovedModel): string {
  const parts = [`removed ${name}, which freed ${describeSize(bytes)}`];
  if (sharedBytes > 0)
    parts.push(
      `${describeSize(sharedBytes)} stay on disk, as other models or versions may use the same files`,
    );
  if (keptFiles.length > 0) parts.push(`kept ${keptFiles.join(", ")}, which other programs may need`);
  return parts.join("; ");
}

async function removeEach(names: string[]): Promise<void> {
  for (const name of names) {
    const removed = await removeModel(name);
    note(
      removed
        ? describeRemoval(removed)
        : `removed nothing: Stemma has no files of its own for ${name} in the cache`,
    );
  }
}

export function define(command: Command): void {
  const names = "ready models, or encoders on Hugging Face as NAME or NAME@REVISION";
  command
    .command("list", { isDefault: true })
    .description("list the ready models and cached encoders, with size, licence, languages and location")
    .option("--json", "print the list as JSON")
    .allowExcessArguments(false)
    .action(list);
  command
    .command("fetch")
    .description("download the files that these models or encoders need")
    .argument("<names...>", names)
    .action(fetchEach);
  command
    .command("remove")
    .description(
      "delete these encoders, or these models' encoders, from the cache; it is shared with Python's huggingface_hub, so only the files that Stemma uses are deleted",
    )
    .argument("<names...>", names)
    .action(removeEach);
}
